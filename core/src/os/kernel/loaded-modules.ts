/** Describes the executables in memory, with their debug data. */
import { type DebugInfo, debugInfoOf } from '../../debuginfo/debug-info';
import type { LineEntry } from '../../debuginfo/model';
import type { SymbolFile } from '../../debuginfo/readers';
import type { Executable, SymbolEntry } from '../../formats/executable';

export interface LoadedSegment {
  readonly address: number;
  readonly size: number;
}

/** These are the addresses of what the loader has made for an overlay manager. */
export interface OverlayParts {
  readonly file: number;
  readonly overlayTable: number;
  readonly segmentTable: number;
}

export interface LoadedModule {
  readonly name: string;
  readonly segList: number;
  /** It was loaded as a library or a device, and stays until it is expunged. */
  readonly isLibrary?: boolean;
  /** The root of an overlaid executable has these. Each node names its root's segment list. */
  readonly overlay?: OverlayParts;
  readonly nodeOf?: number;
  readonly segments: readonly LoadedSegment[];
  /** It has one section for each segment. */
  readonly symbolFile: SymbolFile;
}

/** This maps each module to the file that it was loaded from. It is not machine state. */
export const MODULE_FILES = new WeakMap<LoadedModule, Executable>();

/**
 * A code location is an address in a loaded module. Its symbol and line are looked up only if they
 * are read.
 */
export class CodeLocation {
  constructor(
    readonly module: LoadedModule,
    readonly hunk: number,
    readonly offset: number,
  ) {}

  get debugInfo(): DebugInfo {
    return debugInfoOf(this.module.symbolFile);
  }

  get symbol(): SymbolEntry | undefined {
    return this.debugInfo.symbolAt(this.hunk, this.offset);
  }

  /** Returns the best base for writing the address as a name and an offset. */
  get label(): SymbolEntry | undefined {
    return this.debugInfo.labelAt(this.hunk, this.offset);
  }

  get line(): LineEntry | undefined {
    return this.debugInfo.lineAt(this.hunk, this.offset);
  }
}

function holds(segment: LoadedSegment, address: number): boolean {
  return address >= segment.address && address < segment.address + segment.size;
}

/** Returns the modules that contain any of these addresses. */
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
    if (segment) return new CodeLocation(module, hunk, address - segment.address);
  }
  return null;
}
