/** The reader of each format of debug data produces these types, and DebugInfo queries them. */
import type { SegmentOffset } from '../formats/executable';
import type { FrameLayout } from './unwind/frame-layout';
import type { Symbols, VariableReader } from './variables';

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** The code from this offset up to the next entry's comes from this source line. */
export interface LineEntry extends SourceLine {
  readonly offset: number;
  /** The offset at which the line's code stops at the latest, if that is known. */
  readonly end?: number;
}

/** A function whose code the compiler has split has one entry for each part. */
export interface FunctionEntry {
  /** The name is spelt as a symbol would be, so in C++ it is mangled. */
  readonly name: string;
  readonly offset: number;
  /** The first offset after the code, if that is known. */
  readonly end?: number;
  /** This code was inlined into the function. Calls from inlined code are listed too. */
  readonly inlined?: readonly InlinedCode[];
}

/** A call that the compiler replaced with the code of the function. */
export interface InlinedCall {
  readonly name?: string;
  readonly callSite?: SourceLine;
  /** The code that makes the call may itself be inlined. */
  readonly caller?: InlinedCall;
}

/** Where two of these overlap, the later in the list is the more deeply inlined. */
export interface InlinedCode {
  readonly offset: number;
  readonly end: number;
  readonly call: InlinedCall;
}

/** One frame of a stack, as the source has it. An instruction has several if it was inlined. */
export interface SourceFrame extends Partial<SourceLine> {
  readonly symbol?: string;
  /** The name that the source uses, if it differs from the symbol by more than a prefix. */
  readonly function?: string;
  /** The function was inlined into that of the next frame. */
  readonly inlined?: true;
}

/** Adds an entry to the line table of a segment. Entries may come in any order. */
export type AddLine = (segment: number, entry: LineEntry) => void;
export type AddFunction = (segment: number, entry: FunctionEntry) => void;

/**
 * Decodes debug data of one format. Each kind of information has a method of its own, which
 * DebugInfo calls when that kind is first needed, so a run pays only for what it asks about.
 * AmigaOS ignores debug data, so a reader skips what is damaged and never throws.
 */
export interface DebugReader {
  readLineTable(add: AddLine): void;
  readFunctions?(add: AddFunction): void;
  frameLayoutAt?(position: SegmentOffset): FrameLayout | undefined;
  openVariables?(symbols: Symbols): VariableReader;
}
