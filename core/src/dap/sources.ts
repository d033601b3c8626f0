/** Converts between the names of files in debug data and the editor's paths on this computer. */
import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { sameBytes } from '../abi/memory';
import type { SourceFinder } from '../checks/report/source-finder';
import { identityOf } from '../host/file-identity';
import { readProgramFile } from '../host/host-files';
import { type HostSources, hostSources } from '../host/source-folders';
import type { PartialFrame } from '../inspect/debug/modules';
import { StartError } from '../session/program';
import type { Client } from './client';
import type { LaunchOptions } from './launch/options';

export interface Place {
  readonly source: DebugProtocol.Source;
  readonly line: number;
  readonly column: number;
}

/** A path may be from any computer, an Amiga included. */
function namesOf(path: string): string[] {
  return path
    .normalize('NFC')
    .split(/[/\\:]/)
    .filter((name) => name !== '' && name !== '.');
}

/** Counts the names that two lists share at their start, in any letter case. */
function sharedCount(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((name, index) => name.toLowerCase() !== b[index]?.toLowerCase());
  return differing < 0 ? a.length : differing;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function isSameText(a: string, b: string): boolean {
  try {
    return sameBytes(readProgramFile(a).bytes, readProgramFile(b).bytes);
  } catch (error) {
    if (error instanceof StartError) return false;
    throw error;
  }
}

export class Sources {
  readonly folders: HostSources;
  /** Findings quote a line only from the folders that `execscope run` would read. */
  readonly findLines: SourceFinder;
  /** The longest folder comes first. */
  private readonly map: readonly (readonly [from: string[], to: string])[];
  private readonly paths = new Map<string, string | null>();

  /** Throws a StartError if a source folder is not there. */
  constructor(
    private readonly options: LaunchOptions,
    private readonly client: Client,
  ) {
    const { program, flags, sourceMap = {} } = options;
    this.map = Object.entries(sourceMap)
      .map(([from, to]) => [namesOf(from), resolve(to)] as const)
      .sort(([a], [b]) => b.length - a.length);
    this.folders = hostSources([...(flags.source ?? []), ...Object.values(sourceMap)], program);
    this.findLines = this.folders.find;
  }

  /** Returns where a file of the debug data is on this computer, or null. */
  pathOf(file: string): string | null {
    if (!this.paths.has(file)) this.paths.set(file, this.search(file));
    return this.paths.get(file) ?? null;
  }

  /**
   * Picks those of the debug data's files that the editor means by a path. From then on they go by
   * that path, so the editor stops in the file that it has open and not in a link or a copy.
   */
  filesAt(path: string, all: readonly string[]): string[] {
    const names = namesOf(path).reverse();
    const likeness = (file: string): number => sharedCount(namesOf(file).reverse(), names);
    const namesakes = all.filter((file) => likeness(file) > 0);
    const identity = identityOf(path);
    const same = namesakes.filter((file) => {
      const found = this.pathOf(file);
      return found === path || (found !== null && identityOf(found) === identity);
    });
    const possible = namesakes.filter((file) => {
      const found = this.pathOf(file);
      return found === null || isSameText(found, path);
    });
    const best = Math.max(...possible.map(likeness));
    const files = same.length > 0 ? same : possible.filter((file) => likeness(file) === best);
    if (isFile(path)) for (const file of files) this.paths.set(file, path);
    return files;
  }

  sourceOf(file: string): DebugProtocol.Source {
    const path = this.pathOf(file);
    return {
      name: namesOf(file).at(-1) ?? file,
      path: this.client.pathToClient(path ?? resolve(file)),
      ...(path === null && { presentationHint: 'deemphasize', origin: 'the file was not found' }),
    };
  }

  /** Returns null for code without a source line. */
  placeOf({ file, line = 0 }: PartialFrame): Place | null {
    if (file === undefined || line < 1) return null;
    const { client } = this;
    const column = client.firstColumn;
    return { source: this.sourceOf(file), line: client.lineToClient(line), column };
  }

  private search(file: string): string | null {
    const names = namesOf(file);
    const mapped = this.map
      .filter(([from]) => sharedCount(from, names) === from.length)
      .map(([from, to]) => join(to, ...names.slice(from.length)));
    const { program, flags } = this.options;
    const bases = isAbsolute(file) ? ['.'] : [...(flags.source ?? []), dirname(program), '.'];
    // On Windows, even looking for a network path would contact the server that it names.
    const asNamed = /^[/\\]{2}/.test(file) ? [] : bases.map((base) => resolve(base, file));
    return [...mapped, ...asNamed].find(isFile) ?? this.folders.pathOf(file);
  }
}
