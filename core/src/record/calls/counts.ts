import type { Stateful } from '../../machine/checkpoint';
import { ROM_START } from '../../machine/configuration';

/** Counts how often each trap in ROM has run. A trap is one word, so each word has a counter. */
export class CallCounts implements Stateful<Float64Array> {
  private readonly counts: Float64Array;

  constructor(romBytes: number) {
    this.counts = new Float64Array(romBytes >>> 1);
  }

  of(trapAddress: number): number {
    return this.counts[(trapAddress - ROM_START) / 2] ?? 0;
  }

  add(trapAddress: number): void {
    const word = (trapAddress - ROM_START) >>> 1;
    this.counts[word] = (this.counts[word] ?? 0) + 1;
  }

  save(): Float64Array {
    return this.counts.slice();
  }

  restore(counts: Float64Array): void {
    this.counts.set(counts);
  }
}
