/** Modules as the debugger knows them, in memory or not, and positions that do not depend on a load. */
import type { StackFrame } from '../../checks/report/report';
import { entryAt, type Executable, type Section } from '../../formats/executable';
import { partitionPoint } from '../../formats/search';
import { type LoadedModule, locate, MODULE_FILES } from '../../os/kernel/loaded-modules';

export type Hunk = Pick<Section, 'size' | 'symbols' | 'lines'>;

export interface KnownModule {
  readonly name: string;
  readonly hunks: readonly Hunk[];
  /** Null for code that a program has loaded by itself and registered with debug.library. */
  readonly file: Executable | null;
  /** Null while it is not in memory. */
  readonly loaded: LoadedModule | null;
}

/** A byte of a module. It stays the same wherever the module is loaded. */
export interface Location {
  readonly module: KnownModule;
  readonly hunk: number;
  readonly offset: number;
}

/** A location as plain data. It has an address only while its module is loaded. */
export type PartialFrame = Partial<StackFrame>;

export function moduleInMemory(loaded: LoadedModule): KnownModule {
  const file = MODULE_FILES.get(loaded) ?? null;
  return { name: loaded.name, hunks: file?.sections ?? loaded.segments, file, loaded };
}

export function moduleInFile(name: string, file: Executable): KnownModule {
  return { name, hunks: file.sections, file, loaded: null };
}

export function locationAt(loaded: readonly LoadedModule[], address: number): Location | null {
  const found = locate(loaded, address);
  return found && { module: moduleInMemory(found.module), hunk: found.hunk, offset: found.offset };
}

/** Undefined while its module is not loaded. */
export function addressOf({ module, hunk, offset }: Location): number | undefined {
  const segment = module.loaded?.segments[hunk];
  return segment && segment.address + offset;
}

export function frameOfLocation(location: Location): PartialFrame {
  const { module, hunk, offset } = location;
  const { symbols = [], lines = [] } = module.hunks[hunk] ?? {};
  const line = entryAt(lines, offset);
  return {
    address: addressOf(location),
    module: module.name,
    hunk,
    offset,
    symbol: entryAt(symbols, offset)?.name,
    file: line?.file,
    line: line?.line,
  };
}

/** How many bytes there are from a location to the next symbol, or to the end of its hunk. */
export function bytesToNextSymbol({ module, hunk, offset }: Location): number {
  const { symbols = [], size = 0 } = module.hunks[hunk] ?? {};
  const next = symbols[partitionPoint(symbols, (symbol) => symbol.offset <= offset)];
  return (next?.offset ?? size) - offset;
}

/** Every file that the debug data names. */
export function sourceFiles(modules: readonly KnownModule[]): string[] {
  const files = new Set<string>();
  for (const { lines } of modules.flatMap(({ hunks }) => hunks))
    for (const { file } of lines) files.add(file);
  return [...files].sort();
}
