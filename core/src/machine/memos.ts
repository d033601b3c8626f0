import type { Memory } from '../abi/memory';
import type { PagedMemory } from './paged-memory';
import { WriteWatch } from './write-watch';

/** Past this, all memos start afresh. */
const MAX_ENTRIES = 4096;

/** Works something out from what lies at an address, and from nothing but `memory`. */
export type Reading<T> = (memory: Memory, address: number) => T;

function readOnly(): never {
  throw new Error('A memo may only read');
}

/**
 * Remembers what is read often and changes seldom, such as names. A watch covers each byte that was
 * looked at, and a change to any of them, or to their permissions, drops all that is remembered.
 */
export class Memos {
  private readonly watch: WriteWatch;
  private readonly watchingMemory: Memory;
  private readonly tables: Map<number, unknown>[] = [];
  private entries = 0;
  private drops = 0;

  constructor(private readonly memory: PagedMemory) {
    this.watch = new WriteWatch(memory);
    this.watchingMemory = {
      read8: (address) => memory.read8(this.cover(address, 1)),
      read16: (address) => memory.read16(this.cover(address, 2)),
      read32: (address) => memory.read32(this.cover(address, 4)),
      write8: readOnly,
      write16: readOnly,
      write32: readOnly,
    };
  }

  /** While this stays the same, every memo would answer as it did. */
  get edition(): number {
    if (this.watch.isTriggered) this.drop();
    return this.drops;
  }

  memo<T extends string | null>(read: Reading<T>): (address: number) => T {
    const known = new Map<number, T>();
    this.tables.push(known);
    const learn = (address: number): T => {
      if (++this.entries > MAX_ENTRIES) this.drop();
      const value = read(this.watchingMemory, address);
      known.set(address, value);
      return value;
    };
    return (address) => {
      if (this.watch.isTriggered) this.drop();
      const value = known.get(address);
      return value === undefined ? learn(address) : value;
    };
  }

  private cover(address: number, length: number): number {
    for (let offset = 0; offset < length; offset++) {
      const at = this.memory.physical(address + offset);
      if (at < this.memory.size) this.watch.add(at, 1);
    }
    return address;
  }

  private drop(): void {
    for (const table of this.tables) table.clear();
    this.watch.reset();
    this.entries = 0;
    this.drops++;
  }
}
