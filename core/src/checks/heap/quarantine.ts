import type { Extent } from '../../os/kernel/allocator-seam';
import type { Backtrace } from '../backtraces';
import type { Block } from './blocks';

/** A full quarantine holds at least this much, and at most twice as much. */
const KEPT_BLOCKS = 2048;
const KEPT_BYTES = 4 * 1024 * 1024;
const NOTHING: readonly Extent[] = [];

interface State {
  readonly held: readonly Block[];
  readonly released: readonly Block[];
}

/** Keeps freed blocks from being reused for a while, so that a late use of one is noticed. */
export class Quarantine {
  /** This total includes the walls. */
  heldBytes = 0;
  /**
   * Both lists are oldest first. A released block is remembered, since its memory may well stay
   * free.
   */
  private held: Block[] = [];
  private released: Block[] = [];

  /** Returns the held and released blocks, newest first. */
  get blocks(): Block[] {
    return [...this.released, ...this.held].reverse();
  }

  /** Returns the newest block that had this address, if one is remembered. */
  freedAt(address: number): Block | undefined {
    const isIt = (block: Block): boolean => block.address === address;
    return this.held.findLast(isIt) ?? this.released.findLast(isIt);
  }

  /** Returns the block that is held back at this address, walls included. */
  holding(address: number): Block | undefined {
    for (let index = this.held.length - 1; index >= 0; index--) {
      const block = this.held[index];
      const offset = address - (block?.extent.start ?? 0);
      if (block && offset >= 0 && offset < block.extent.length) return block;
    }
    return undefined;
  }

  /** Takes a block in, and returns the ones that leave to make room. */
  admit(block: Block, freedAt: Backtrace, freedWhen: number, isWiped: boolean): readonly Extent[] {
    this.held.push({ ...block, freedAt, freedWhen, isWiped });
    this.heldBytes += block.extent.length;
    const isFull = this.held.length > 2 * KEPT_BLOCKS || this.heldBytes > 2 * KEPT_BYTES;
    // Many blocks leave together, which is cheaper than one at a time.
    return isFull ? this.releaseDownTo(KEPT_BLOCKS, KEPT_BYTES) : NOTHING;
  }

  releaseAll(): readonly Extent[] {
    return this.releaseDownTo(0, 0);
  }

  save(): State {
    return { held: [...this.held], released: [...this.released] };
  }

  restore({ held, released }: State): void {
    this.held = [...held];
    this.released = [...released];
    this.heldBytes = held.reduce((sum, { extent }) => sum + extent.length, 0);
  }

  private releaseDownTo(blocks: number, bytes: number): readonly Extent[] {
    const extents: Extent[] = [];
    for (const { extent } of this.held) {
      if (this.held.length - extents.length <= blocks && this.heldBytes <= bytes) break;
      this.heldBytes -= extent.length;
      extents.push(extent);
    }
    this.released.push(...this.held.splice(0, extents.length));
    this.released.splice(0, this.released.length - KEPT_BLOCKS);
    return extents;
  }
}
