/** Declares what the CPU needs from memory. */
import type { Memory } from '../abi/memory';
import type { Definedness } from './definedness/definedness';
import type { WasmMemory } from './wasm/host';

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

/**
 * Each byte of memory has a shadow byte with these bits. One test of it decides whether an access
 * takes the fast path, which only moves the data, or the slow path, which handles everything else.
 */
export const SHADOW = {
  readable: 1,
  writable: 2,
  /** The byte is part of a cached instruction, which a write must invalidate. */
  code: 4,
  /** The page is unchanged since the last checkpoint, so a write must mark it dirty. */
  saved: 8,
  /** The debugger has a watchpoint for writes on the byte. */
  watchpoint: 16,
  /** At least one `WriteWatch` has the byte. */
  writeWatch: 32,
  /** A call has pushed its return address here. A longjmp leaves the bit behind. */
  returnAddress: 64,
  /** The debugger has a watchpoint for reads on the byte. */
  readWatchpoint: 128,
} as const;
export const READ_WRITE = SHADOW.readable | SHADOW.writable;

/** A read takes the fast path when, of these bits, only `readable` is set. */
export const READ_TEST = SHADOW.readable | SHADOW.readWatchpoint;

/** A write takes the fast path when, of these bits, only `writable` is set. */
export const WRITE_TEST =
  SHADOW.writable |
  SHADOW.code |
  SHADOW.saved |
  SHADOW.watchpoint |
  SHADOW.writeWatch |
  SHADOW.returnAddress;

/** Multiplies shadow bits to cover every byte of a word or a long. */
export const EACH_BYTE = { 1: 0x01, 2: 0x0101, 4: 0x01010101 } as const;

export interface Bus extends Memory {
  /** This holds the CPU's control area, and after it `data` and `shadow`. */
  readonly hostMemory: WasmMemory;
  /** Regions access these two directly. Both extend at least four bytes past `size`. */
  readonly data: DataView;
  readonly shadow: DataView;
  /** This is null unless undefined bits are tracked. Reading such a bit from the bus is then a use. */
  readonly definedness: Definedness | null;
  readonly size: number;
  /** This has a bit for each address line that exists. */
  readonly addressMask: number;
  /** Returns an instruction word, or null where code cannot run. */
  fetch(address: number): number | null;
  /** Reads an exception vector, which programs themselves may not. */
  readVector(address: number): number;
  /** Asks for one `onCodeChange` when these bytes, or their permissions, next change. */
  watchCode(address: number, length: number): void;
  /** Sets or clears the shadow bit of the return address in `slot`. */
  markReturnAddress(slot: number, on: boolean): void;
  onCodeChange: (page: number) => void;
}
