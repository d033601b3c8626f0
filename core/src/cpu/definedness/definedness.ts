/**
 * Every bit of memory and of the registers is either defined or undefined. A *mask* has a one for
 * each undefined bit of a value. An *origin* says where those bits were first left unwritten.
 */
import type { Memory } from '../../abi/memory';
import type { Size } from '../instruction';

/** An origin has the number of a *source* in its low word, and an offset into that above it. */
export const OFFSET_SHIFT = 16;
export const MAX_SOURCES = 1 << OFFSET_SHIFT;

export function originAt(source: number, offset: number): number {
  return source | (offset << OFFSET_SHIFT);
}

export function sourceOf(origin: number): number {
  return origin & (MAX_SOURCES - 1);
}

export function offsetOf(origin: number): number {
  return origin >>> OFFSET_SHIFT;
}

/** `operand` is for an instruction that cannot pass undefined bits on, and `read` for the host. */
export type Use = 'branch' | 'address' | 'jump' | 'stack pointer' | 'operand' | 'read';

/** This is what the CPU needs from a memory that tracks definedness. */
export interface Definedness {
  /** This has the mask of each byte, at the byte's address. */
  readonly masks: DataView;
  /**
   * This has the origin of each word, less `originAt(0, address)`. All the words of a new block
   * then hold the same number, and adding the address back gives the offset into the block.
   */
  readonly origins: Int32Array;
  /** Reads like the bus, but for a copy, which may be undefined. */
  readonly copying: Pick<Memory, 'read8' | 'read16' | 'read32'>;
  /** Returns the mask of a value in memory, sign-extended. */
  maskAt(address: number, size: Size): number;
  /** Returns the origin of the first undefined byte of a value with this mask. */
  originAt(address: number, size: Size, mask: number): number;
  /** Gives a mask that is not zero to a value that was just written. */
  setMask(address: number, size: Size, mask: number, origin: number): void;
  /** Makes the new part of a stack undefined. */
  reserveFrame(address: number, length: number, source: number): void;
  /**
   * Numbers the source that stands for the stack space which an instruction reserves. It returns
   * null if that space is to stay as it is.
   */
  frameSource(instructionAddress: number): number | null;
  /** Reports that undefined bits were used. */
  use(use: Use, origin: number): void;
}
