/** Collects polygons and ellipses, and fills them by the even-odd rule, outlines included. */
import {
  type Figures,
  figuresOf,
  type Position,
  VECTOR_KIND,
  VECTOR_SIZE,
} from '../../../abi/graphics/areas';
import { Point, RASSIZE, type Rect } from '../../../abi/graphics/gfx';
import {
  type AreaInfo,
  type RastPort,
  RP_FLAGS,
  type TmpRas,
} from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { LONG_BITS, Stencil } from './bits';
import { boundsOf } from './clipping';
import { DrawEllipse, reachOf } from './ellipses';
import { advance, drawLine, walkLine } from './lines';
import { paintStencil, pensOf } from './paint';
import { exists } from './planes';
import { Move } from './rastport';
import { heightOf, intersection, isEmpty, widthOf } from './rects';

const FAILED = -1;
const FIRST_BIT = 1 << 31;

export function InitTmpRas(_: Os, tmpRas: TmpRas, buffer: number, size: number): TmpRas {
  tmpRas.RasPtr = buffer;
  tmpRas.Size = size;
  return tmpRas;
}

/** The real blitter builds a mask in the TmpRas. Ours is on the host, but the memory must be there. */
export function useTmpRas({ memory }: Os, { TmpRas: tmpRas }: RastPort, area: Rect): boolean {
  if (!tmpRas || !exists(memory, tmpRas)) return false;
  const size = Math.min(RASSIZE(widthOf(area), heightOf(area)), tmpRas.Size);
  if (size > 0) memory.checkAccess(memory.raw.physical(tmpRas.RasPtr), size, true);
  return true;
}

function setCount(info: AreaInfo, count: number): void {
  info.Count = count;
  info.VctrPtr = info.VctrTbl + count * Point.size;
  info.FlagPtr = info.FlagTbl + count;
}

export function InitArea(_: Os, info: AreaInfo, buffer: number, maxVectors: number): void {
  info.VctrTbl = buffer;
  info.FlagTbl = buffer + maxVectors * Point.size;
  info.MaxCount = maxVectors;
  setCount(info, 0);
}

function append(os: Os, { AreaInfo: info }: RastPort, kind: number, ...points: Position[]): number {
  if (!info || !exists(os.memory, info) || info.Count + points.length > info.MaxCount)
    return FAILED;
  for (const point of points) {
    Object.assign(new Point(os.memory, info.VctrPtr), point);
    os.memory.write8(info.FlagPtr, kind);
    setCount(info, info.Count + 1);
    if (kind === VECTOR_KIND.MOVE) [info.FirstX, info.FirstY] = [point.x, point.y];
  }
  return 0;
}

export function AreaMove(os: Os, rp: RastPort, x: number, y: number): number {
  return append(os, rp, VECTOR_KIND.MOVE, { x, y });
}

export function AreaDraw(os: Os, rp: RastPort, x: number, y: number): number {
  return append(os, rp, VECTOR_KIND.DRAW, { x, y });
}

export function AreaEllipse(
  os: Os,
  rp: RastPort,
  x: number,
  y: number,
  a: number,
  b: number,
): number {
  return append(os, rp, VECTOR_KIND.ELLIPSE, { x, y }, { x: a, y: b });
}

function edgesOf(polygon: readonly Position[]): [Position, Position][] {
  return polygon.map((from, index) => [from, polygon[(index + 1) % polygon.length] ?? from]);
}

/** Sets every pixel that has an odd number of marks at or before it in its row. */
function fillBetween(marks: Stencil, filled: Stencil): void {
  const { MinX, MinY, MaxX, MaxY } = marks.area;
  for (let y = MinY; y <= MaxY; y++) {
    for (let x = MinX, carry = 0; x <= MaxX; x += LONG_BITS) {
      let bits = marks.longAt(x, y);
      for (let shift = 1; shift < LONG_BITS; shift *= 2) bits ^= bits >>> shift;
      filled.add(x, y, (bits ^= carry));
      carry = -(bits & 1);
    }
  }
}

function stencilOf({ polygons, ellipses }: Figures, area: Rect): Stencil {
  const [marks, filled] = [new Stencil(area), new Stencil(area)];
  const mark = (x: number, y: number): void => {
    if (x <= area.MaxX) marks.toggle(Math.max(x, area.MinX), y);
  };
  for (const [from, to] of polygons.flatMap(edgesOf)) {
    walkLine(from, to, area, (x, y) => filled.add(x, y, FIRST_BIT));
    // An edge does not count in its last row, where the next edge begins.
    const last = Math.min(Math.max(from.y, to.y) - 1, area.MaxY);
    for (let y = Math.max(Math.min(from.y, to.y), area.MinY); y <= last; y++)
      mark(from.x + advance(to.x - from.x, Math.abs(y - from.y), Math.abs(to.y - from.y)), y);
  }
  for (const { x, y: centre, a, b } of ellipses) {
    for (let y = Math.max(centre - b, area.MinY); y <= Math.min(centre + b, area.MaxY); y++) {
      const reach = reachOf(a, b, y - centre);
      mark(x - reach, y);
      mark(x + reach + 1, y);
    }
  }
  fillBetween(marks, filled);
  return filled;
}

function drawOutlines(os: Os, rp: RastPort, { polygons, ellipses }: Figures): void {
  const pens = { ...pensOf(rp), FgPen: rp.AOlPen };
  const { cp_x, cp_y } = rp;
  for (const polygon of polygons) {
    edgesOf(polygon).forEach(([from, to], index) => {
      if (index === 0) Move(os, rp, from.x, from.y);
      drawLine(os, rp, to, pens);
    });
  }
  for (const { x, y, a, b } of ellipses) DrawEllipse(os, rp, x, y, a, b, pens);
  Move(os, rp, cp_x, cp_y);
}

export function AreaEnd(os: Os, rp: RastPort): number {
  const { AreaInfo: info } = rp;
  const { memory } = os;
  if (!info || !exists(memory, info)) return FAILED;
  const [table, size] = [memory.raw.physical(info.VctrTbl), info.Count * VECTOR_SIZE];
  const isReadable = size <= 0 || memory.raw.isWritable(table, size);
  if (!isReadable) memory.checkAccess(table, size, false);
  const figures = isReadable ? figuresOf(info) : null;
  setCount(info, 0);
  if (!figures) return FAILED;
  const area = rp.Layer ? intersection(figures.bounds, boundsOf(os, rp)) : figures.bounds;
  if (isEmpty(area)) return 0;
  if (!useTmpRas(os, rp, area) || !Stencil.canCover(area)) return FAILED;
  paintStencil(os, rp, area, stencilOf(figures, area));
  if (rp.Flags & RP_FLAGS.AREAOUTLINE) drawOutlines(os, rp, figures);
  return 0;
}
