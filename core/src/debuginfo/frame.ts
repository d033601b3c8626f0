/** What debug data needs to know of a running program, to say where a variable is. */
import type { SegmentOffset } from '../formats/executable';

/** Registers have DWARF's numbers: D0 to D7 are 0 to 7, A0 to A7 follow, and then FP0 to FP7. */
export const REGISTER = { D0: 0, A0: 8, A5: 13, A6: 14, SP: 15, FP0: 16, COUNT: 24 } as const;

export function registerName(register: number): string {
  if (register >= REGISTER.FP0) return `FP${register - REGISTER.FP0}`;
  return register >= REGISTER.A0 ? `A${register - REGISTER.A0}` : `D${register}`;
}

/** The value that a register has in one frame. */
export interface RegisterValue {
  /** These are 4 bytes, or the 12 of an extended number, as they would lie in memory. */
  readonly bytes: Uint8Array;
  /**
   * The value is still in the task's register, or was saved at an address, or was worked out, as
   * the stack pointer of an outer frame is.
   */
  readonly home: 'register' | 'computed' | { readonly address: number };
}

/** One call that has not returned. Functions that were inlined share the frame of their caller. */
export interface Frame {
  /**
   * This is the instruction that runs next, or in an outer frame the last byte of the call that is
   * under way. It is undefined where only globals are asked for.
   */
  readonly position?: SegmentOffset;
  /** The stack pointer before the call that made this frame, which DWARF calls the CFA. */
  readonly callFrameAddress?: number;
  /** Returns undefined if the value that the register had in this frame is not known. */
  register(register: number): RegisterValue | undefined;
  /** Returns undefined unless all the bytes are in memory. */
  read(address: number, size: number): Uint8Array | undefined;
  /** Returns where a segment of the variable's module is loaded. */
  segmentAddress(segment: number): number | undefined;
  /** Returns the frame that made the call, if its code is in the same module. */
  caller?(): Frame | undefined;
}
