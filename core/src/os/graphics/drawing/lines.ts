/** Draws lines, with the pixels that Bresenham's method picks. */
import { boundsOfPoints, type Position } from '../../../abi/graphics/areas';
import { Point, type Rect } from '../../../abi/graphics/gfx';
import { COMPLEMENT, type RastPort, RP_FLAGS } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { ONES } from './bits';
import { boundsOf, piecesOf } from './clipping';
import { type Dot, plot } from './dots';
import { mintermOf, paint, type Pens, pensOf } from './paint';
import { exists } from './planes';
import { moved } from './rects';

const SOLID = 0xffff;

/** Returns how far a line has got along one axis after some steps. A half rounds towards the start. */
export function advance(distance: number, step: number, steps: number): number {
  return (
    steps &&
    Math.sign(distance) * Math.floor((2 * Math.abs(distance) * step + steps - 1) / (2 * steps))
  );
}

function stepsBetween(from: Position, to: Position): number {
  return Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
}

/** Visits the pixels of a line in order. It skips those that its longer axis puts outside `clip`. */
export function walkLine(
  from: Position,
  to: Position,
  clip: Rect,
  visit: (x: number, y: number, step: number) => void,
): void {
  const [dx, dy, steps] = [to.x - from.x, to.y - from.y, stepsBetween(from, to)];
  const { MinX, MinY, MaxX, MaxY } = moved(clip, -from.x, -from.y);
  const [along, low, high] = Math.abs(dx) === steps ? [dx, MinX, MaxX] : [dy, MinY, MaxY];
  const last = Math.min(steps, along < 0 ? -low : high);
  for (let step = Math.max(0, along < 0 ? -high : low); step <= last; step++)
    visit(from.x + advance(dx, step, steps), from.y + advance(dy, step, steps), step);
}

/** Draws from the pen's position with other pens than the RastPort's own. */
export function drawLine(os: Os, rp: RastPort, to: Position, pens: Pens): void {
  const from = { x: rp.cp_x, y: rp.cp_y };
  const { LinePtrn, linpatcnt, Flags } = rp;
  // Where two lines meet, complementing the same pixel twice would leave a gap.
  const firstStep = pens.DrawMode & COMPLEMENT && !(Flags & RP_FLAGS.FRST_DOT) ? 1 : 0;
  const isOneDot = (Flags & RP_FLAGS.ONE_DOT) !== 0;
  const bounds = boundsOfPoints([from, to]);
  if ((from.x === to.x || from.y === to.y) && LinePtrn === SOLID && !firstStep && !isOneDot) {
    paint(piecesOf(os, rp, bounds), pens.Mask, (plane) => ({
      stencil: ONES,
      source: ONES,
      minterm: mintermOf(pens, plane),
    }));
  } else {
    const dots: Dot[] = [];
    const steps = stepsBetween(from, to);
    const startsRow = (step: number, y: number): boolean =>
      step === 0 || y !== from.y + advance(to.y - from.y, step - 1, steps);
    walkLine(from, to, rp.Layer ? boundsOf(os, rp) : bounds, (x, y, step) => {
      if (step < firstStep || (isOneDot && !startsRow(step, y))) return;
      dots.push({ x, y, ink: (LinePtrn >> ((linpatcnt - step) & 15)) & 1 });
    });
    plot(os, rp, dots, pens);
  }
  rp.linpatcnt = (linpatcnt - stepsBetween(from, to)) & 15;
  rp.Flags = Flags & ~RP_FLAGS.FRST_DOT;
  rp.cp_x = to.x;
  rp.cp_y = to.y;
}

export function Draw(os: Os, rp: RastPort, x: number, y: number): void {
  drawLine(os, rp, { x, y }, pensOf(rp));
}

export function PolyDraw(os: Os, rp: RastPort, count: number, table: number): void {
  for (let index = 0; index < count; index++) {
    const point = new Point(os.memory, table + index * Point.size);
    if (!exists(os.memory, point)) return;
    Draw(os, rp, point.x, point.y);
  }
}
