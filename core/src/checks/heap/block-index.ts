/** Finds the live blocks on either side of an address, in a time that does not grow with the heap. */
import { partitionPoint } from '../../formats/search';
import type { Stateful } from '../../machine/checkpoint';
import type { Block } from './blocks';

/** A stretch of 64K has room for few enough blocks that moving them all up by one is cheap. */
const STRETCH_SHIFT = 16;

/**
 * Most runs never ask, so it is built at the first question, and brought up to date only at the
 * next. It is only an index, so a restore drops it.
 */
export class BlockIndex implements Stateful<null> {
  /** The blocks whose addresses lie in each stretch, in order, but for those in `changed`. */
  private stretches: (Block[] | undefined)[] | null = null;
  private readonly changed: number[] = [];

  constructor(private readonly live: ReadonlyMap<number, Block>) {}

  /** A block at this address has come or gone. */
  noteChange(address: number): void {
    // By then the changes have paid for building it again.
    if (this.stretches && this.changed.push(address) > this.live.size) this.restore();
  }

  /** The last block whose address is at most this one. */
  atOrBelow(address: number): Block | undefined {
    const stretches = this.update();
    for (
      let stretch = Math.min(address >>> STRETCH_SHIFT, stretches.length);
      stretch >= 0;
      stretch--
    ) {
      const blocks = stretches[stretch];
      const count = blocks ? partitionPoint(blocks, (block) => block.address <= address) : 0;
      if (count > 0) return blocks?.[count - 1];
    }
    return undefined;
  }

  /** The first block whose address is greater. */
  above(address: number): Block | undefined {
    const stretches = this.update();
    for (let stretch = address >>> STRETCH_SHIFT; stretch < stretches.length; stretch++) {
      const blocks = stretches[stretch];
      const found = blocks?.[partitionPoint(blocks, (block) => block.address <= address)];
      if (found) return found;
    }
    return undefined;
  }

  save(): null {
    return null;
  }

  restore(): void {
    this.stretches = null;
    this.changed.length = 0;
  }

  private update(): readonly (Block[] | undefined)[] {
    const addresses = this.stretches ? this.changed.splice(0) : this.live.keys();
    const stretches = (this.stretches ??= []);
    for (const address of addresses) {
      const stretch = address >>> STRETCH_SHIFT;
      // A gap in an array would make V8 keep it as a dictionary, which is slow to walk.
      while (stretches.length <= stretch) stretches.push(undefined);
      const blocks = (stretches[stretch] ??= []);
      const at = partitionPoint(blocks, (block) => block.address < address);
      const now = this.live.get(address);
      blocks.splice(at, blocks[at]?.address === address ? 1 : 0, ...(now ? [now] : []));
    }
    return stretches;
  }
}
