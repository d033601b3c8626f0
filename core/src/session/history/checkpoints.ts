import { MIB } from '../../machine/configuration';
import type { PageImages } from '../../machine/page-images';
import { Footprint } from './footprint';

export const HISTORY_BUDGET = 128 * MIB;
const MAX_CHECKPOINTS = 256;
/**
 * Up to this many checkpoints may use the whole budget, since they are large and each one matters.
 * More of them get only a share: many small ones hold mostly freed blocks, which cost the host more
 * than their estimate.
 */
const FEW_CHECKPOINTS = 32;
const SHARE_FOR_MANY = 0.7;

export interface Checkpoint {
  readonly position: number;
  readonly state: unknown;
}

/** Holds checkpoints in order of position, and thins them out, mostly far from the newest. */
export class Checkpoints {
  private readonly all: Checkpoint[] = [];
  private readonly footprint: Footprint;

  constructor(
    images: PageImages,
    private readonly budget = HISTORY_BUDGET,
  ) {
    this.footprint = new Footprint((part) => images.recycle(part));
  }

  get bytes(): number {
    return this.footprint.bytes;
  }

  /** Returns the last checkpoint at or before a position. */
  before(position: number): Checkpoint | undefined {
    return this.all.findLast((each) => each.position <= position);
  }

  add(checkpoint: Checkpoint): void {
    const { all } = this;
    const { position } = checkpoint;
    this.footprint.add(checkpoint.state);
    const index = all.findLastIndex((each) => each.position < position) + 1;
    if (all[index]?.position === position) this.drop(index);
    all.splice(index, 0, checkpoint);
    while (this.isOverfull) {
      const spare = this.leastUseful(position);
      if (spare === null) return;
      this.drop(spare);
    }
  }

  dropAfter(position: number): void {
    while ((this.all.at(-1)?.position ?? 0) > position) this.drop(this.all.length - 1);
  }

  private get isOverfull(): boolean {
    const { length } = this.all;
    const share = length > FEW_CHECKPOINTS ? SHARE_FOR_MANY : 1;
    return length > MAX_CHECKPOINTS || this.bytes > this.budget * share;
  }

  private drop(index: number): void {
    for (const { state } of this.all.splice(index, 1)) this.footprint.remove(state);
  }

  /**
   * Finds the checkpoint whose loss leaves the smallest gap for its distance from `focus`. The
   * first and the last always stay.
   */
  private leastUseful(focus: number): number | null {
    const positions = this.all.map(({ position }) => position);
    let [best, bestLoss] = [null as number | null, Infinity];
    positions.forEach((position, index) => {
      const gap = (positions[index + 1] ?? Infinity) - (positions[index - 1] ?? -Infinity);
      const loss = gap / Math.abs(position - focus);
      if (loss < bestLoss) [best, bestLoss] = [index, loss];
    });
    return best;
  }
}
