/** Says what a forbidden address in RAM is: part of a block, near one, or a free chunk's header. */
import { MemChunk } from '../abi/exec/memory';
import { GuestError } from '../abi/guest-error';
import { partitionPoint } from '../formats/search';
import { freeChunks } from '../os/exec/free-list';
import { memoryHeaders } from '../os/exec/heap';
import type { Os } from '../os/os';
import type { Block } from './blocks';
import type { Mungwall } from './mungwall';

/** Further from a block than this, and than its own size, an access has nothing to do with it. */
const NEAR = 4096;
/** With more, sorting the blocks again is quicker than moving each. */
const MAX_CHANGES = 1000;

function distance({ address: start, size }: Block, address: number): number {
  return Math.max(start - address, address - (start + size - 1), 0);
}

function covers({ extent }: Block, address: number): boolean {
  return address >= extent.start && address < extent.start + extent.length;
}

/** Faults come in long runs, so what one lookup works out is kept until the heap changes. */
export class HeapMap {
  /** In order of address, but for the addresses in `changed`. */
  private live: Block[] | null = null;
  private readonly changed: number[] = [];
  private freed: Block[] | null = null;
  private chunkStarts: Set<number> | null = null;

  constructor(
    private readonly os: Os,
    private readonly mungwall: Mungwall,
  ) {
    mungwall.events.on('released', () => (this.freed = this.chunkStarts = null));
    mungwall.events.on('added', ({ address }) => this.noteChange(address));
    mungwall.events.on('removed', ({ address }) => this.noteChange(address));
  }

  forget(): void {
    this.live = this.freed = this.chunkStarts = null;
    this.changed.length = 0;
  }

  /**
   * The block that an access here was most likely meant for, or else what kind of free memory it
   * is.
   */
  blockAt(address: number): Block | 'free list' | 'free memory' {
    const nearest = this.nearestLiveBlock(address);
    // A forbidden byte inside a live block is free memory that AddMemList made of it.
    const isDonated = nearest !== null && distance(nearest, address) === 0;
    if (nearest && !isDonated && covers(nearest, address)) return nearest;
    // Listing the chunks takes long, and a block that is held back has none.
    const held = this.chunkStarts ? null : this.mungwall.quarantine.holding(address);
    if (held) return held;
    if (this.isChunkHeader(address)) return 'free list';
    this.freed ??= this.mungwall.quarantine.blocks;
    const isNear =
      !isDonated && nearest && distance(nearest, address) <= Math.max(NEAR, nearest.size);
    return this.freed.find((block) => covers(block, address)) ?? (isNear ? nearest : 'free memory');
  }

  private noteChange(address: number): void {
    this.freed = this.chunkStarts = null;
    if (this.live && this.changed.push(address) > MAX_CHANGES) this.forget();
  }

  private sortedBlocks(): readonly Block[] {
    const { live } = this.mungwall;
    const sorted = (this.live ??= [...live.values()].sort((a, b) => a.address - b.address));
    for (const address of this.changed.splice(0)) {
      const at = partitionPoint(sorted, (block) => block.address < address);
      const now = live.get(address);
      sorted.splice(at, sorted[at]?.address === address ? 1 : 0, ...(now ? [now] : []));
    }
    return sorted;
  }

  private nearestLiveBlock(address: number): Block | null {
    const live = this.sortedBlocks();
    const after = partitionPoint(live, (block) => block.extent.start <= address);
    const [below, above] = [live[after - 1], live[after]];
    if (!below || !above) return below ?? above ?? null;
    return covers(below, address) || distance(below, address) <= distance(above, address)
      ? below
      : above;
  }

  private isChunkHeader(address: number): boolean {
    try {
      this.chunkStarts ??= new Set(
        memoryHeaders(this.os)
          .flatMap(freeChunks)
          .map(({ start }) => start),
      );
    } catch (error) {
      // Exec will say that its lists are broken when it next uses them.
      if (!(error instanceof GuestError)) throw error;
      this.chunkStarts = new Set();
    }
    return this.chunkStarts.has(address - (address % MemChunk.size));
  }
}
