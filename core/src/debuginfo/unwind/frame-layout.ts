/** Describes a stack frame at one instruction, as debug data or the function's prologue tells. */
import { REGISTER, type RegisterValue } from '../frame';

export interface FrameLayout {
  /** The call frame address is this far above a register. The return address lies just below it. */
  readonly base: { readonly register: number; readonly offset: number } | undefined;
  /**
   * For each register that no longer has the caller's value, this says where that is saved,
   * counting from the call frame address. Null means that it cannot be had.
   */
  readonly saved: ReadonlyMap<number, number | null>;
}

/** The registers of a frame, by their numbers. One that is not known is undefined. */
export type RegisterSet = readonly (RegisterValue | undefined)[];

/** Returns undefined unless all the bytes are in memory. */
export type MemoryReader = (address: number, size: number) => Uint8Array | undefined;

export const RETURN_ADDRESS_SIZE = 4;

/** Every Amiga compiler lets a call change D0, D1, A0, A1, FP0 and FP1, and no others. */
export function isScratch(register: number): boolean {
  return register % REGISTER.A0 < 2;
}
