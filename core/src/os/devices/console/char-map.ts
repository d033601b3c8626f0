/** A character map remembers what a console shows, so that it can be drawn again. It is never modified. */

/** This says how characters are drawn. The style is a set of FSF_ flags. */
export interface Rendition {
  readonly foreground: number;
  readonly background: number;
  readonly style: number;
}

export interface Cell {
  readonly character: string;
  readonly rendition: Rendition;
}

export interface Row {
  /** A cell that is null, or beyond the end, is blank. */
  readonly cells: readonly (Cell | null)[];
  /** The text went on in the next row only for want of room. */
  readonly isWrapped: boolean;
}

export type CharMap = readonly Row[];

export interface Position {
  readonly x: number;
  readonly y: number;
}

const BLANK_ROW: Row = { cells: [], isWrapped: false };

export function blanks(count: number): null[] {
  return new Array<null>(Math.max(0, count)).fill(null);
}

export function blankRows(count: number): Row[] {
  return new Array<Row>(Math.max(0, count)).fill(BLANK_ROW);
}

export function withRow(map: CharMap, y: number, change: (row: Row) => Partial<Row>): CharMap {
  return map.map((row, index) => (index === y ? { ...row, ...change(row) } : row));
}

/** Takes some cells out of a row, and puts others in their place. */
export function spliced(
  { cells }: Row,
  x: number,
  count: number,
  by: readonly (Cell | null)[],
): Pick<Row, 'cells'> {
  const before = [...cells.slice(0, x), ...blanks(x - cells.length)];
  return { cells: [...before, ...by, ...cells.slice(x + count)] };
}

/** Moves the rows from `top` on up by `count`, or down if that is negative. */
export function scrolled(map: CharMap, top: number, count: number): CharMap {
  const [fixed, moving] = [map.slice(0, top), map.slice(top)];
  const fresh = blankRows(Math.min(Math.abs(count), moving.length));
  const rows = count > 0 ? [...moving.slice(count), ...fresh] : [...fresh, ...moving];
  return [...fixed, ...rows].slice(0, map.length);
}

/** Wraps the lines again for another size. Rows go off the top if the cursor would be lost. */
export function reflowed(
  map: CharMap,
  cursor: Position,
  columns: number,
  height: number,
): { map: CharMap; cursor: Position } {
  const rows: Row[] = [];
  let place = { x: 0, y: 0 };
  let line: (Cell | null)[] = [];
  let reach = 0;
  map.forEach(({ cells, isWrapped }, y) => {
    if (y === cursor.y) {
      const offset = line.length + cursor.x;
      place = { x: offset % columns, y: rows.length + Math.floor(offset / columns) };
      reach = offset + 1;
    }
    line = [...line, ...cells];
    if (isWrapped && y < map.length - 1) return;
    const length = Math.max(1, reach, line.findLastIndex(Boolean) + 1);
    for (let at = 0; at < length; at += columns)
      rows.push({ cells: line.slice(at, at + columns), isWrapped: at + columns < length });
    [line, reach] = [[], 0];
  });
  const lost = Math.max(0, place.y + 1 - height);
  return {
    map: [...rows.slice(lost), ...blankRows(height)].slice(0, height),
    cursor: { x: place.x, y: place.y - lost },
  };
}
