const EDGES = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, -1];

/** Generates numbers from a seed, so that a failure can be reproduced. */
export class Random {
  constructor(private state: number) {}

  /** Returns the next value of a Weyl sequence, with its bits mixed. */
  long(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  }

  below(limit: number): number {
    return (this.long() >>> 0) % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** Returns a number from `-limit` up to just below `limit`. */
  around(limit: number): number {
    return this.below(2 * limit) - limit;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  /**
   * Returns a value that is likelier than most to show a fault: an edge, a count, or any magnitude.
   */
  operand(): number {
    const edge = this.pick(EDGES);
    return this.pick([
      edge | 0,
      ~edge,
      this.around(70),
      this.long() >> this.below(32),
      this.long(),
    ]);
  }

  /**
   * Returns a word from a pattern such as `0rrr 1x00 0000 0hhh`, in which a letter is either bit.
   */
  word(pattern: string): number {
    return parseInt(
      pattern.replaceAll(' ', '').replace(/[a-z]/g, () => String(this.below(2))),
      2,
    );
  }

  /**
   * Returns an index word: brief, or full with none of the combinations that the manual reserves.
   */
  indexWord(): number {
    if (this.oneIn(3)) return this.word('rrrr wss0 dddd dddd');
    const size = (): string => this.pick(['01', '10', '11']);
    const indirection = this.pick(['00', size(), size()]);
    const suppressed = this.oneIn(4);
    const after = suppressed || indirection === '00' ? '0' : 'p';
    return this.word(`rrrr wss1 b${Number(suppressed)}${size()} 0${after}${indirection}`);
  }
}
