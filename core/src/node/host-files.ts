import {
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename } from 'node:path';
import { getSystemErrorMap } from 'node:util';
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

/** Finds out before a long run whether its result can be saved. It leaves no file behind. */
export function checkWritable(path: string): void {
  orStartError(`cannot write ${path}`, () => {
    const existed = existsSync(path);
    closeSync(openSync(path, 'a'));
    if (!existed) rmSync(path);
  });
}

export function writeTextFile(path: string, text: string): void {
  orStartError(`cannot write ${path}`, () => writeFileSync(path, text));
}

/** Writes all of it before returning, so that a slow reader slows the guest and fills no queue. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
