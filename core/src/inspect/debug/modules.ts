/**
 * Describes modules for the debugger, loaded or not, and locations that do not depend on a load
 * address.
 */
import type { StackFrame } from '../../checks/report/report';
import { type DebugInfo, debugInfoOf } from '../../debuginfo/debug-info';
import type { Executable } from '../../formats/executable';
import { type LoadedModule, locate, MODULE_FILES } from '../../os/kernel/loaded-modules';

export interface KnownModule {
  readonly name: string;
  readonly hunks: readonly { readonly size: number }[];
  readonly debugInfo: DebugInfo;
  /**
   * The file is null for code that a program loaded by itself and registered with debug.library.
   */
  readonly file: Executable | null;
  /** This is null while the module is not in memory. */
  readonly loaded: LoadedModule | null;
}

/** A location is one byte of a module. It stays the same wherever the module is loaded. */
export interface Location {
  readonly module: KnownModule;
  readonly hunk: number;
  readonly offset: number;
}

/** This is a location as plain data. It has an address only while its module is loaded. */
export type PartialFrame = Partial<StackFrame>;

export function moduleInMemory(loaded: LoadedModule): KnownModule {
  const file = MODULE_FILES.get(loaded) ?? null;
  const debugInfo = debugInfoOf(loaded.symbolFile);
  return { name: loaded.name, hunks: loaded.segments, debugInfo, file, loaded };
}

export function moduleInFile(name: string, file: Executable): KnownModule {
  return { name, hunks: file.sections, debugInfo: debugInfoOf(file), file, loaded: null };
}

export function locationAt(loaded: readonly LoadedModule[], address: number): Location | null {
  const found = locate(loaded, address);
  return found && { module: moduleInMemory(found.module), hunk: found.hunk, offset: found.offset };
}

/** Returns undefined while the module is not loaded. */
export function addressOf({ module, hunk, offset }: Location): number | undefined {
  const segment = module.loaded?.segments[hunk];
  return segment && segment.address + offset;
}

/** Returns the frames of an instruction, innermost first. All but the last were inlined. */
export function framesOfLocation(location: Location): PartialFrame[] {
  const { module, hunk, offset } = location;
  const place = { address: addressOf(location), module: module.name, hunk, offset };
  return module.debugInfo.framesAt(hunk, offset).map((frame) => ({ ...place, ...frame }));
}

/** Returns the innermost frame. */
export function frameOfLocation(location: Location): PartialFrame {
  return framesOfLocation(location)[0] ?? {};
}

/** Counts the bytes from a location to the next symbol, or to the end of its hunk. */
export function bytesToNextSymbol({ module, hunk, offset }: Location): number {
  return module.debugInfo.nextSymbolOffset(hunk, offset) - offset;
}

/** Lists every file that the debug data names. */
export function sourceFiles(modules: readonly KnownModule[]): string[] {
  return [...new Set(modules.flatMap(({ debugInfo }) => debugInfo.sourceFiles()))].sort();
}
