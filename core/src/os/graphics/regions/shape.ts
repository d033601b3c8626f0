/**
 * A shape is a set of pixels, as a list of rectangles. The operations accept any list. Their results
 * are bands from top to bottom, whose rectangles run from left to right and do not overlap.
 */
import type { Rect } from '../../../abi/graphics/gfx';
import { GuestError } from '../../../abi/guest-error';
import * as rects from '../drawing/rects';

export type Shape = readonly Rect[];

/** Crossing stripes multiply, and this limit keeps them from filling the host's memory. */
const MAX_RECTS = 1 << 18;

export function sameRect(a: Rect, b: Rect): boolean {
  return a.MinX === b.MinX && a.MinY === b.MinY && a.MaxX === b.MaxX && a.MaxY === b.MaxY;
}

/** Returns what two rectangles have in common, or null. */
export function overlap(a: Rect, b: Rect): Rect | null {
  const common = rects.intersection(a, b);
  return rects.isEmpty(common) ? null : common;
}

export function movedShape(shape: Shape, dx: number, dy: number): Shape {
  return shape.map((rect) => rects.moved(rect, dx, dy));
}

/** An operation says whether a pixel is in the result, given which operands it is in. */
type Operation = (isInA: boolean, isInB: boolean) => boolean;
type Growing = { -readonly [Field in keyof Rect]: number };

/** Walks down a shape, and gives the rectangles that cross each row that is asked for. */
function scanner(shape: Shape): (y: number) => Shape {
  const waiting = shape.filter((rect) => !rects.isEmpty(rect)).sort((a, b) => b.MinY - a.MinY);
  let active: Rect[] = [];
  return (y) => {
    active = active.filter(({ MaxY }) => MaxY >= y);
    while ((waiting.at(-1)?.MinY ?? Infinity) <= y) active.push(waiting.pop() as Rect);
    return active;
  };
}

/** Returns the first and the last column of each run of the result in one row. */
function runsOf(a: Shape, b: Shape, operation: Operation): number[] {
  const edges: { x: number; a: number; b: number }[] = [];
  for (const { MinX, MaxX } of a) edges.push({ x: MinX, a: 1, b: 0 }, { x: MaxX + 1, a: -1, b: 0 });
  for (const { MinX, MaxX } of b) edges.push({ x: MinX, a: 0, b: 1 }, { x: MaxX + 1, a: 0, b: -1 });
  edges.sort((left, right) => left.x - right.x);
  const runs: number[] = [];
  let [depthA, depthB, isInside] = [0, 0, false];
  edges.forEach((edge, index) => {
    depthA += edge.a;
    depthB += edge.b;
    if (edges[index + 1]?.x === edge.x || operation(depthA > 0, depthB > 0) === isInside) return;
    isInside = !isInside;
    runs.push(isInside ? edge.x : edge.x - 1);
  });
  return runs;
}

function combine(a: Shape, b: Shape, operation: Operation): Shape {
  const edges = new Set([...a, ...b].flatMap(({ MinY, MaxY }) => [MinY, MaxY + 1]));
  const rows = [...edges].sort((upper, lower) => upper - lower);
  const [rowOfA, rowOfB] = [scanner(a), scanner(b)];
  const result: Growing[] = [];
  let above: number[] = [];
  for (let index = 0; index + 1 < rows.length; index++) {
    const [MinY, MaxY] = [rows[index] as number, (rows[index + 1] as number) - 1];
    const runs = runsOf(rowOfA(MinY), rowOfB(MinY), operation);
    if (runs.length === above.length && runs.every((x, at) => x === above[at])) {
      for (const rect of result.slice(result.length - runs.length / 2)) rect.MaxY = MaxY;
    } else {
      for (let at = 0; at < runs.length; at += 2)
        result.push({ MinX: runs[at] as number, MinY, MaxX: runs[at + 1] as number, MaxY });
    }
    if (result.length > MAX_RECTS)
      throw new GuestError(`A region has more than ${MAX_RECTS} rectangles`);
    above = runs;
  }
  return result;
}

export function union(a: Shape, b: Shape): Shape {
  return combine(a, b, (isInA, isInB) => isInA || isInB);
}

export function intersection(a: Shape, b: Shape): Shape {
  return combine(a, b, (isInA, isInB) => isInA && isInB);
}

export function difference(a: Shape, b: Shape): Shape {
  return combine(a, b, (isInA, isInB) => isInA && !isInB);
}

export function exclusiveOr(a: Shape, b: Shape): Shape {
  return combine(a, b, (isInA, isInB) => isInA !== isInB);
}
