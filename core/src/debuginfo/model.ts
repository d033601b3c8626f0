/** The reader of each format of debug data produces these types, and DebugInfo queries them. */

/** The code from this offset up to the next entry's comes from this source line. */
export interface LineEntry {
  readonly file: string;
  readonly line: number;
  readonly offset: number;
  /** The offset at which the line's code stops at the latest, if that is known. */
  readonly end?: number;
}

/** Adds an entry to the line table of a segment. Entries may come in any order. */
export type AddLine = (segment: number, entry: LineEntry) => void;

/**
 * Decodes debug data of one format. Each kind of information has a method of its own, which
 * DebugInfo calls when that kind is first needed, so a run pays only for what it asks about.
 * AmigaOS ignores debug data, so a reader skips what is damaged and never throws.
 */
export interface DebugReader {
  readLineTable(add: AddLine): void;
}
