/** A loadable program as plain data, whatever file format it came from. */
import type { ElfDebugData } from './elf/debug-sections';

export const MAX_FILE_SIZE = 256 * 1024 * 1024;

export interface SymbolEntry {
  readonly name: string;
  readonly offset: number;
}

/** A byte in one of an executable's sections, each of which is loaded as a segment. */
export interface SegmentOffset {
  readonly segment: number;
  readonly offset: number;
}

export function comparePositions(a: SegmentOffset, b: SegmentOffset): number {
  return a.segment - b.segment || a.offset - b.offset;
}

/** The address of section `target` is added to the long at `offset`. */
export interface Relocation {
  readonly offset: number;
  /** For a relative reference to a fixed address this is null, and nothing is added. */
  readonly target: number | null;
  /** Whether the long's own address is then subtracted. */
  readonly relative: boolean;
}

export interface Section {
  readonly kind: 'code' | 'data' | 'bss';
  /** The size is in bytes. Whatever `data` does not cover is zero. */
  readonly size: number;
  /** The MEMF_ flags of the memory that the section must be loaded into. */
  readonly requirements: number;
  readonly data: Uint8Array;
  readonly relocations: readonly Relocation[];
  /** The symbols are in order of offset. */
  readonly symbols: readonly SymbolEntry[];
}

/** A section that is still being read. */
export interface SectionDraft extends Section {
  kind: Section['kind'];
  data: Uint8Array;
  readonly relocations: Relocation[];
  readonly symbols: SymbolEntry[];
}

export function emptySection(size: number, requirements: number): SectionDraft {
  const data = new Uint8Array();
  return { kind: 'bss', size, requirements, data, relocations: [], symbols: [] };
}

/** The HUNK_DEBUG blocks of a hunk file, in the order of the file. */
export interface HunkDebugData {
  readonly format: 'hunk';
  readonly blocks: readonly { readonly hunk: number; readonly bytes: Uint8Array }[];
  /** The index of the first code hunk, or -1 if there is none. */
  readonly firstCodeHunk: number;
}

/** Debug data as the file stores it. The debuginfo layer decodes it when it is needed. */
export type DebugData = HunkDebugData | ElfDebugData;

/** Execution starts at the first byte of the first section. */
export interface Executable {
  readonly sections: readonly Section[];
  readonly debugData: DebugData;
  /** This file lay beside the executable as if it had its debug data, but could not be used. */
  readonly unusedDebugFile?: { readonly name: string; readonly reason: string };
  /** Only the root node of an overlaid executable has this. */
  readonly overlay?: Overlay;
}

/** This is what the program's overlay manager needs to load the other nodes. */
export interface Overlay {
  /** These are the contents of HUNK_OVERLAY, which only the manager understands. */
  readonly table: Uint8Array;
  /** The nodes that are in memory together never have more segments than this. */
  readonly segmentCount: number;
  readonly file: Uint8Array;
}

/** A node's relocations count the segments of all nodes, of which its own start at `first`. */
export interface OverlayNode extends Executable {
  readonly first: number;
}

export function byOffset(a: { offset: number }, b: { offset: number }): number {
  return a.offset - b.offset;
}
