import { PAGE_SIZE } from '../cpu/bus';
import { AddressSet } from './address-set';
import type { PagedMemory } from './paged-memory';

/**
 * Tells a cache when the guest memory that it was built from has changed. All watches share one
 * shadow bit, which sends a write to the slow path. There each watch looks the address up in its own
 * set. Addresses are physical, and must lie in memory.
 */
export class WriteWatch {
  /** A write to a watched byte sets this. So does a change of its permissions, and any restore. */
  isTriggered = false;
  private readonly watched: AddressSet;

  constructor(private readonly memory: PagedMemory) {
    this.watched = new AddressSet(memory.size);
    memory.writeWatches.push(this);
  }

  add(address: number, length: number): void {
    this.watched.add(address, address + length);
    this.memory.markWriteWatched(address, length, true);
  }

  remove(address: number, length: number): void {
    this.watched.delete(address, address + length);
    this.unmark(address, length);
  }

  /** Returns true if any byte of the range is watched. */
  overlaps(address: number, length: number): boolean {
    return this.watched.firstIn(address, address + length) < address + length;
  }

  /**
   * The owner calls this after writes of its own, which its cache already reflects. After any other
   * trigger it must call `reset`, because the shadow may have lost its marks.
   */
  rearm(): void {
    this.isTriggered = false;
  }

  /** Stops watching anything, and rearms the watch. */
  reset(): void {
    const { pages } = this.watched;
    this.watched.clear();
    for (const page of pages) this.unmark(page * PAGE_SIZE, PAGE_SIZE);
    this.rearm();
  }

  /** Clears the shadow bit in a range, except for the bytes that some watch still has. */
  private unmark(address: number, length: number): void {
    const { memory } = this;
    const end = address + length;
    memory.markWriteWatched(address, length, false);
    for (const { watched } of memory.writeWatches) {
      for (let at = watched.firstIn(address, end); at < end; at = watched.firstIn(at + 1, end))
        memory.markWriteWatched(at, 1, true);
    }
  }
}
