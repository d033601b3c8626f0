/** What the CPU needs from memory. */
import type { Memory } from '../abi/memory';
import type { WasmMemory } from './wasm/host';

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

/** The bits of a shadow byte. An access that they do not plainly allow takes the slow path. */
export const SHADOW = {
  readable: 1,
  writable: 2,
  /** Part of a cached instruction, which a write must drop. */
  code: 4,
  /** Unchanged since the last checkpoint, so a write must mark its page. */
  saved: 8,
  /** A debugger wants to hear of a write. */
  watched: 16,
  /** Exec keeps an index of what is here, which a write makes stale. */
  freeListWire: 32,
  readyListWire: 64,
  /** Likewise, something that was read from here is remembered. */
  memoWire: 128,
} as const;
export const READ_WRITE = SHADOW.readable | SHADOW.writable;
export const WIRES = SHADOW.freeListWire | SHADOW.readyListWire | SHADOW.memoWire;

/** A write is plain when, of these bits, only `writable` is set. */
export const WRITE_TEST = SHADOW.writable | SHADOW.code | SHADOW.saved | SHADOW.watched | WIRES;

/** Multiplies shadow bits to cover every byte of a word or a long. */
export const EACH_BYTE = { 1: 0x01, 2: 0x0101, 4: 0x01010101 } as const;

export interface Bus extends Memory {
  /** Holds the CPU's control area, and after it `data` and `shadow`. */
  readonly hostMemory: WasmMemory;
  /** Hot code tests `shadow` and uses `data` itself. Both extend a long past `size`. */
  readonly data: DataView;
  readonly shadow: DataView;
  readonly size: number;
  /** The address lines that exist. */
  readonly addressMask: number;
  /** An instruction word, or null where code cannot run. */
  fetch(address: number): number | null;
  /** Reads an exception vector, which programs themselves may not. */
  readVector(address: number): number;
  /** Asks for one `onCodeChange` when these bytes, or their permissions, next change. */
  watchCode(address: number, length: number): void;
  onCodeChange: (page: number) => void;
}
