const LINE_FEED = 10;

/**
 * Holds what has come from standard input and not yet gone to the guest. No byte is copied twice.
 */
export class InputQueue {
  /** These chunks start a line, and are known not to contain its end. */
  private searched: Buffer[] = [];
  private readonly fresh: Buffer[] = [];

  add(chunk: Buffer): void {
    this.fresh.push(chunk);
  }

  /** Returns null until a whole line is there. */
  takeLine(): Buffer | null {
    for (let chunk = this.fresh.shift(); chunk; chunk = this.fresh.shift()) {
      const length = chunk.indexOf(LINE_FEED) + 1;
      this.searched.push(length ? chunk.subarray(0, length) : chunk);
      if (!length) continue;
      if (length < chunk.length) this.fresh.unshift(chunk.subarray(length));
      return this.takePartOfLine();
    }
    return null;
  }

  /**
   * After `takeLine` has found no end, this takes all that there is. It returns null if there is
   * nothing.
   */
  takePartOfLine(): Buffer | null {
    const { searched } = this;
    this.searched = [];
    return searched.length > 1 ? Buffer.concat(searched) : (searched[0] ?? null);
  }
}
