import type { Extent } from '../os/allocator-seam';
import type { Block } from './blocks';

/** It holds at least this much, and at most twice as much. */
const KEPT_BLOCKS = 2048;
const KEPT_BYTES = 4 * 1024 * 1024;

interface State {
  readonly held: readonly Block[];
  readonly released: readonly Block[];
}

/** Keeps freed blocks from being reused for a while, so that a late use of one is noticed. */
export class Quarantine {
  /** Walls included. */
  heldBytes = 0;
  /** Both oldest first. A released block is remembered, since its memory may well stay free. */
  private held: Block[] = [];
  private released: Block[] = [];

  /** Newest first. */
  get blocks(): Block[] {
    return [...this.released, ...this.held].reverse();
  }

  /** The memory that is freed and not yet back on a free list. */
  get heldExtents(): Extent[] {
    return this.held.map(({ extent }) => extent);
  }

  /** Takes a block in, and returns the ones that leave to make room. */
  admit(block: Block): Extent[] {
    this.held.push(block);
    this.heldBytes += block.extent.length;
    const exceeds = (times: number): boolean =>
      this.held.length > times * KEPT_BLOCKS || this.heldBytes > times * KEPT_BYTES;
    // Many leave together, since each return to a free list walks it from its start.
    return exceeds(2) ? this.releaseWhile(() => exceeds(1)) : [];
  }

  releaseAll(): Extent[] {
    return this.releaseWhile(() => true);
  }

  save(): State {
    return { held: [...this.held], released: [...this.released] };
  }

  restore({ held, released }: State): void {
    this.held = [...held];
    this.released = [...released];
    this.heldBytes = held.reduce((sum, { extent }) => sum + extent.length, 0);
  }

  private releaseWhile(isTooFull: () => boolean): Extent[] {
    const extents: Extent[] = [];
    while (isTooFull()) {
      const oldest = this.held.shift();
      if (!oldest) break;
      this.heldBytes -= oldest.extent.length;
      if (this.released.push(oldest) > KEPT_BLOCKS) this.released.shift();
      extents.push(oldest.extent);
    }
    return extents;
  }
}
