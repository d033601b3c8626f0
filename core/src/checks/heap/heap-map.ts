/** Says what a forbidden address in RAM is: part of a block, near one, or a free chunk's header. */
import { MemChunk } from '../../abi/exec/memory';
import { GuestError } from '../../abi/guest-error';
import { freeChunks } from '../../os/exec/memory/free-list';
import { memoryHeaders } from '../../os/exec/memory/heap';
import type { Os } from '../../os/kernel/os';
import { type Block, covers } from './blocks';
import type { Mungwall } from './mungwall';

/** An access is unrelated to a block if it is further away than both this and the block's size. */
const NEAR = 4096;

function distance({ address: start, size }: Block, address: number): number {
  return Math.max(start - address, address - (start + size - 1), 0);
}

/** Faults come in long runs, so what one lookup works out is kept until the heap changes. */
export class HeapMap {
  private freed: Block[] | null = null;
  private chunkStarts: Set<number> | null = null;

  constructor(
    private readonly os: Os,
    private readonly mungwall: Mungwall,
  ) {
    for (const change of ['released', 'added', 'removed'] as const)
      mungwall.events.on(change, () => this.forget());
    os.machine.state.onRestore(() => this.forget());
  }

  private forget(): void {
    this.freed = this.chunkStarts = null;
  }

  /**
   * Returns the block that an access here was most likely meant for, or else what kind of free
   * memory it is.
   */
  blockAt(address: number): Block | 'free list' | 'free memory' {
    const nearest = this.nearestLiveBlock(address);
    // A forbidden byte inside a live block is free memory that AddMemList made of it.
    const isDonated = nearest !== null && distance(nearest, address) === 0;
    if (nearest && !isDonated && covers(nearest, address)) return nearest;
    // Listing the free chunks is slow, and a block in quarantine contains none.
    const held = this.chunkStarts ? null : this.mungwall.quarantine.holding(address);
    if (held) return held;
    if (this.isChunkHeader(address)) return 'free list';
    this.freed ??= this.mungwall.quarantine.blocks;
    const isNear =
      !isDonated && nearest && distance(nearest, address) <= Math.max(NEAR, nearest.size);
    return this.freed.find((block) => covers(block, address)) ?? (isNear ? nearest : 'free memory');
  }

  private nearestLiveBlock(address: number): Block | null {
    const { index } = this.mungwall;
    const [below, above] = [index.atOrBelow(address), index.above(address)];
    // A block's front wall lies below its address.
    if (above && covers(above, address)) return above;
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
