/** How far a key moves in a grid that is read row by row. Undefined for any other key. */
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

/** A turn of the wheel, in whole rows. */
export function rowsFor(deltaY: number, rowHeight: number): number {
  return Math.sign(deltaY) * Math.ceil(Math.abs(deltaY) / rowHeight);
}
