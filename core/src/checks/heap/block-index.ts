/** Finds the live blocks on either side of an address, in a time that does not grow with the heap. */
import { partitionPoint } from '../../formats/search';
import type { Stateful } from '../../machine/checkpoint';
import type { Block } from './blocks';

/** A bucket covers 64K, which holds few enough blocks that inserting into its array is cheap. */
const BUCKET_SHIFT = 16;

/**
 * Most runs never use the index, so it is built at the first lookup and brought up to date only at
 * the next. It is derived data, so a restore drops it.
 */
export class BlockIndex implements Stateful<null> {
  /** Each bucket has the blocks in its address range, in order. Those in `changed` may be stale. */
  private buckets: (Block[] | undefined)[] | null = null;
  private readonly changed: number[] = [];

  constructor(private readonly live: ReadonlyMap<number, Block>) {}

  /** Records that a block at this address has come or gone. */
  noteChange(address: number): void {
    // Once there are more changes than blocks, rebuilding the index is cheaper than updating it.
    if (this.buckets && this.changed.push(address) > this.live.size) this.restore();
  }

  /** Returns the last block whose address is at most this one. */
  atOrBelow(address: number): Block | undefined {
    const buckets = this.update();
    for (let bucket = Math.min(address >>> BUCKET_SHIFT, buckets.length); bucket >= 0; bucket--) {
      const blocks = buckets[bucket];
      const count = blocks ? partitionPoint(blocks, (block) => block.address <= address) : 0;
      if (count > 0) return blocks?.[count - 1];
    }
    return undefined;
  }

  /** Returns the first block whose address is greater than this one. */
  above(address: number): Block | undefined {
    const buckets = this.update();
    for (let bucket = address >>> BUCKET_SHIFT; bucket < buckets.length; bucket++) {
      const blocks = buckets[bucket];
      const found = blocks?.[partitionPoint(blocks, (block) => block.address <= address)];
      if (found) return found;
    }
    return undefined;
  }

  save(): null {
    return null;
  }

  restore(): void {
    this.buckets = null;
    this.changed.length = 0;
  }

  private update(): readonly (Block[] | undefined)[] {
    const addresses = this.buckets ? this.changed.splice(0) : this.live.keys();
    const buckets = (this.buckets ??= []);
    for (const address of addresses) {
      const bucket = address >>> BUCKET_SHIFT;
      const blocks = (buckets[bucket] ??= []);
      const at = partitionPoint(blocks, (block) => block.address < address);
      const now = this.live.get(address);
      blocks.splice(at, blocks[at]?.address === address ? 1 : 0, ...(now ? [now] : []));
    }
    return buckets;
  }
}
