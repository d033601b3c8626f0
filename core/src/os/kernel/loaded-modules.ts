/** The executables in memory, with their debug data. */
import {
  entryAt,
  type Executable,
  type LineEntry,
  type SymbolEntry,
} from '../../formats/executable';

export interface LoadedSegment {
  readonly address: number;
  readonly size: number;
  readonly symbols: readonly SymbolEntry[];
  readonly lines: readonly LineEntry[];
}

export interface LoadedModule {
  readonly name: string;
  readonly segList: number;
  /** It was loaded as a library or a device, and stays until it is expunged. */
  readonly isLibrary?: boolean;
  readonly segments: readonly LoadedSegment[];
}

/** The file that the loader made each module from. It is no part of the machine's state. */
export const MODULE_FILES = new WeakMap<LoadedModule, Executable>();

export interface CodeLocation {
  readonly module: LoadedModule;
  readonly hunk: number;
  readonly offset: number;
  readonly symbol: SymbolEntry | undefined;
  readonly line: LineEntry | undefined;
}

function holds(segment: LoadedSegment, address: number): boolean {
  return address >= segment.address && address < segment.address + segment.size;
}

/** Those that have one of these addresses in them. */
export function modulesAt(
  modules: readonly LoadedModule[],
  addresses: readonly number[],
): LoadedModule[] {
  return modules.filter(({ segments }) =>
    segments.some((segment) => addresses.some((address) => holds(segment, address))),
  );
}

export function locate(modules: readonly LoadedModule[], address: number): CodeLocation | null {
  for (const module of modules) {
    const hunk = module.segments.findIndex((segment) => holds(segment, address));
    const segment = hunk < 0 ? undefined : module.segments[hunk];
    if (!segment) continue;
    const offset = address - segment.address;
    const { symbols, lines } = segment;
    return { module, hunk, offset, symbol: entryAt(symbols, offset), line: entryAt(lines, offset) };
  }
  return null;
}
