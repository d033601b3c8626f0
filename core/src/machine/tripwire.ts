import { PAGE_SHIFT, PAGE_SIZE } from '../cpu/bus';
import type { PagedMemory } from './paged-memory';

/**
 * Tells a cache of something in guest memory when it has gone stale: any write to the bytes that
 * it covers trips it, and so does a restore. Each has a shadow bit of its own.
 */
export class Tripwire {
  private readonly pages = new Set<number>();
  private lastPage = -1;

  constructor(
    private readonly memory: PagedMemory,
    private readonly bit: number,
  ) {}

  get isTripped(): boolean {
    return (this.memory.trippedBits & this.bit) !== 0;
  }

  /** The range must be shorter than a page. */
  cover(address: number, length: number): void {
    this.memory.setWires(address, length, this.bit, true);
    this.notePage(address >>> PAGE_SHIFT);
    this.notePage((address + length - 1) >>> PAGE_SHIFT);
  }

  uncover(address: number, length: number): void {
    this.memory.setWires(address, length, this.bit, false);
  }

  covers(address: number, length: number): boolean {
    return (this.memory.shadowBitsIn(address, length) & this.bit) !== 0;
  }

  /** For after the writes that the cache knows of. */
  rearm(): void {
    this.memory.trippedBits &= ~this.bit;
  }

  /** Covers nothing from now on. */
  reset(): void {
    for (const page of this.pages) this.uncover(page * PAGE_SIZE, PAGE_SIZE);
    this.pages.clear();
    this.lastPage = -1;
    this.rearm();
  }

  private notePage(page: number): void {
    if (page !== this.lastPage) this.pages.add((this.lastPage = page));
  }
}
