/**
 * Works out where a list's rows lie. They have one height, except those that were measured as
 * taller.
 */

/** With more tall rows than this, those that are off screen are forgotten. */
const MAX_TALL_ROWS = 500;

export class RowLayout {
  constructor(
    readonly rowHeight: number,
    /** These are the heights of the taller rows, by index. */
    private readonly tall: ReadonlyMap<number, number> = new Map(),
  ) {}

  /** Returns the distance from the top of the list to the top of a row. */
  startOf(index: number): number {
    let start = index * this.rowHeight;
    for (const [row, height] of this.tall) if (row < index) start += height - this.rowHeight;
    return start;
  }

  /** Returns the row at a distance from the top of the list. */
  indexAt(distance: number): number {
    let [low, high] = [0, Math.floor(distance / this.rowHeight)];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.startOf(middle) <= distance) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Returns this same layout if the heights change nothing. */
  withHeights(measured: ReadonlyMap<number, number>): RowLayout {
    const { rowHeight } = this;
    const isKnown = ([index, height]: [number, number]): boolean =>
      (this.tall.get(index) ?? rowHeight) === Math.max(height, rowHeight);
    if ([...measured].every(isKnown)) return this;
    const all = new Map([...(this.tall.size > MAX_TALL_ROWS ? [] : this.tall), ...measured]);
    return new RowLayout(rowHeight, new Map([...all].filter(([, height]) => height > rowHeight)));
  }
}
