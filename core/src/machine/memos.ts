import type { Memory } from '../abi/memory';
import type { PagedMemory } from './paged-memory';
import { WriteWatch } from './write-watch';

/** All the memos are emptied when they hold this many entries together. */
const MAX_ENTRIES = 4096;

/** Computes a value from the data at an address. It must depend on nothing but `memory`. */
export type Reader<T> = (memory: Memory, address: number) => T;

function readOnly(): never {
  throw new Error('A memo may only read');
}

/**
 * Memoises functions of guest memory that are called often and seldom change, such as names. It
 * watches every byte that they read, and a change to any, or to its permissions, empties them all.
 */
export class Memos {
  private readonly watch: WriteWatch;
  private readonly watchingMemory: Memory;
  private readonly tables: Map<number, unknown>[] = [];
  private entries = 0;
  private invalidations = 0;

  constructor(private readonly memory: PagedMemory) {
    this.watch = new WriteWatch(memory);
    this.watchingMemory = {
      read8: (address) => memory.read8(this.watchBytes(address, 1)),
      read16: (address) => memory.read16(this.watchBytes(address, 2)),
      read32: (address) => memory.read32(this.watchBytes(address, 4)),
      write8: readOnly,
      write16: readOnly,
      write32: readOnly,
    };
  }

  /** While this number stays the same, every memo gives the same results as before. */
  get version(): number {
    if (this.watch.isTriggered) this.invalidate();
    return this.invalidations;
  }

  memo<T extends string | null>(read: Reader<T>): (address: number) => T {
    const results = new Map<number, T>();
    this.tables.push(results);
    const compute = (address: number): T => {
      if (++this.entries > MAX_ENTRIES) this.invalidate();
      const value = read(this.watchingMemory, address);
      results.set(address, value);
      return value;
    };
    return (address) => {
      if (this.watch.isTriggered) this.invalidate();
      const value = results.get(address);
      return value === undefined ? compute(address) : value;
    };
  }

  private watchBytes(address: number, length: number): number {
    for (let offset = 0; offset < length; offset++) {
      const at = this.memory.physical(address + offset);
      if (at < this.memory.size) this.watch.add(at, 1);
    }
    return address;
  }

  private invalidate(): void {
    for (const table of this.tables) table.clear();
    this.watch.reset();
    this.entries = 0;
    this.invalidations++;
  }
}
