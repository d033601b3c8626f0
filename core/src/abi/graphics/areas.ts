/** The figures that AreaMove, AreaDraw and AreaEllipse collect in an AreaInfo. */
import { Point, type Rect } from './gfx';
import type { AreaInfo } from './rastport';

/** FlagTbl has one of these for each vector. An ellipse takes two: its centre, and its radii. */
export const VECTOR_KIND = { MOVE: 0, DRAW: 1, ELLIPSE: 3 } as const;
/** A vector takes a Point and a flag. */
export const VECTOR_SIZE = Point.size + 1;

export interface Position {
  readonly x: number;
  readonly y: number;
}

export interface Ellipse extends Position {
  readonly a: number;
  readonly b: number;
}

export interface Figures {
  readonly polygons: readonly (readonly Position[])[];
  readonly ellipses: readonly Ellipse[];
  readonly bounds: Rect;
}

/** Returns an empty rectangle if there are no points. */
export function boundsOfPoints(points: readonly Position[]): Rect {
  if (points.length === 0) return { MinX: 0, MinY: 0, MaxX: -1, MaxY: -1 };
  const bounds = { MinX: Infinity, MinY: Infinity, MaxX: -Infinity, MaxY: -Infinity };
  for (const { x, y } of points) {
    bounds.MinX = Math.min(bounds.MinX, x);
    bounds.MinY = Math.min(bounds.MinY, y);
    bounds.MaxX = Math.max(bounds.MaxX, x);
    bounds.MaxY = Math.max(bounds.MaxY, y);
  }
  return bounds;
}

export function figuresOf({ memory, VctrTbl, FlagTbl, Count }: AreaInfo): Figures {
  const polygons: Position[][] = [];
  const ellipses: Ellipse[] = [];
  const vectorAt = (index: number): Position => {
    const { x, y } = new Point(memory, VctrTbl + index * Point.size);
    return { x, y };
  };
  for (let index = 0; index < Count; index++) {
    const [kind, point] = [memory.read8(FlagTbl + index), vectorAt(index)];
    if (kind === VECTOR_KIND.ELLIPSE) {
      const radii = vectorAt(++index);
      ellipses.push({ ...point, a: Math.abs(radii.x), b: Math.abs(radii.y) });
    } else if (kind === VECTOR_KIND.MOVE || !polygons.at(-1)?.push(point)) polygons.push([point]);
  }
  // A move that no line follows draws nothing.
  const drawn = polygons.filter(({ length }) => length > 1);
  const corners = ellipses.flatMap(({ x, y, a, b }) => [
    { x: x - a, y: y - b },
    { x: x + a, y: y + b },
  ]);
  return { polygons: drawn, ellipses, bounds: boundsOfPoints([...drawn.flat(), ...corners]) };
}
