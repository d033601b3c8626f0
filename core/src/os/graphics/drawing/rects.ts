/** Arithmetic on rectangles that include both of their corners. */
import type { Rect } from '../../../abi/graphics/gfx';

export function rect(MinX: number, MinY: number, MaxX: number, MaxY: number): Rect {
  return { MinX, MinY, MaxX, MaxY };
}

export function rectOfSize(x: number, y: number, width: number, height: number): Rect {
  return rect(x, y, x + width - 1, y + height - 1);
}

export function widthOf({ MinX, MaxX }: Rect): number {
  return MaxX - MinX + 1;
}

export function heightOf({ MinY, MaxY }: Rect): number {
  return MaxY - MinY + 1;
}

export function isEmpty({ MinX, MinY, MaxX, MaxY }: Rect): boolean {
  return MinX > MaxX || MinY > MaxY;
}

export function contains({ MinX, MinY, MaxX, MaxY }: Rect, x: number, y: number): boolean {
  return x >= MinX && x <= MaxX && y >= MinY && y <= MaxY;
}

export function moved({ MinX, MinY, MaxX, MaxY }: Rect, dx: number, dy: number): Rect {
  return rect(MinX + dx, MinY + dy, MaxX + dx, MaxY + dy);
}

/** The result is empty if the two do not overlap. */
export function intersection(a: Rect, b: Rect): Rect {
  const { max, min } = Math;
  return rect(max(a.MinX, b.MinX), max(a.MinY, b.MinY), min(a.MaxX, b.MaxX), min(a.MaxY, b.MaxY));
}

const NOTHING = rect(0, 0, -1, -1);

/** Returns the smallest rectangle that holds all of these. */
export function hullOf(rects: readonly Rect[]): Rect {
  const { max, min } = Math;
  return rects.reduce(
    (a, b) =>
      rect(min(a.MinX, b.MinX), min(a.MinY, b.MinY), max(a.MaxX, b.MaxX), max(a.MaxY, b.MaxY)),
    rects[0] ?? NOTHING,
  );
}

/** Returns what is left of `whole` without `hole`, as up to four rectangles. */
export function without(whole: Rect, hole: Rect): Rect[] {
  const cut = intersection(whole, hole);
  if (isEmpty(cut)) return [whole];
  return [
    { ...whole, MaxY: cut.MinY - 1 },
    { ...cut, MinX: whole.MinX, MaxX: cut.MinX - 1 },
    { ...cut, MinX: cut.MaxX + 1, MaxX: whole.MaxX },
    { ...whole, MinY: cut.MaxY + 1 },
  ].filter((each) => !isEmpty(each));
}
