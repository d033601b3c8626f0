import { MIB } from '../../machine/configuration';
import type { PageImages } from '../../machine/page-images';
import { Footprint } from './footprint';

export const HISTORY_BUDGET = 96 * MIB;
const MAX_CHECKPOINTS = 256;

export interface Checkpoint {
  readonly position: number;
  readonly state: unknown;
}

/** Checkpoints in order of position. They thin out, most of all far from the newest. */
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

  /** The last one at or before a position. */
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
    while (all.length > MAX_CHECKPOINTS || this.bytes > this.budget) {
      const spare = this.leastUseful(position);
      if (spare === null) return;
      this.drop(spare);
    }
  }

  dropAfter(position: number): void {
    while ((this.all.at(-1)?.position ?? 0) > position) this.drop(this.all.length - 1);
  }

  private drop(index: number): void {
    for (const { state } of this.all.splice(index, 1)) this.footprint.remove(state);
  }

  /** The one that leaves the smallest gap for its distance. The first and the last always stay. */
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
