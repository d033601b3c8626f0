/**
 * Returns how far a key moves in a grid that is read row by row, or undefined for any other key.
 */
export function distanceFor(key: string, columns: number, rows: number): number | undefined {
  return {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    PageUp: -columns * rows,
    PageDown: columns * rows,
  }[key];
}

/** Converts a turn of the wheel to whole rows. */
export function rowsFor(deltaY: number, rowHeight: number): number {
  return Math.sign(deltaY) * Math.ceil(Math.abs(deltaY) / rowHeight);
}
