import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { NeighbourReader } from '../formats/elf/pairing';
import { MAX_FILE_SIZE } from '../formats/executable';
import { formatSize } from '../machine/configuration';
import { StartError } from '../session/program';

/** Says what went wrong in the host's own words, without its codes and call names. */
export function startErrorFrom(what: string, error: unknown): StartError {
  const { errno, message } = error as NodeJS.ErrnoException;
  return new StartError(`${what}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`);
}

export function orStartError<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw startErrorFrom(what, error);
  }
}

export function readProgramFile(path: string): { name: string; bytes: Uint8Array } {
  return orStartError(path, () => {
    const file = statSync(path);
    if (!file.isFile())
      throw new Error(file.isDirectory() ? 'it is a folder' : 'it is not a regular file');
    if (file.size > MAX_FILE_SIZE)
      throw new Error(`it is larger than ${formatSize(MAX_FILE_SIZE)}`);
    return { name: basename(path), bytes: readFileSync(path) };
  });
}

/** A file that is missing or cannot be read counts as absent. */
export function neighboursOf(path: string): NeighbourReader {
  return (name) => {
    try {
      return readProgramFile(join(dirname(path), name)).bytes;
    } catch (error) {
      if (error instanceof StartError) return null;
      throw error;
    }
  };
}
