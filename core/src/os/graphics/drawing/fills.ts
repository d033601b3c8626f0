/** Fills rectangles: plainly, through a mask, or from a template. */
import type { Rect } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { type Bits, ONES } from './bits';
import { boundsOf, piecesOf } from './clipping';
import { paintStencil, paintSolid, paintTemplate } from './paint';
import { Plane } from './planes';
import { intersection, isEmpty, moved, rect, rectOfSize } from './rects';

/** Sets an area to a pen. Of the RastPort's attributes, only the write mask counts. */
export function fillRect(os: Os, rp: RastPort, area: Rect, pen: number): void {
  paintSolid(piecesOf(os, rp, area), pen, rp.Mask);
}

export function SetRast(os: Os, rp: RastPort, pen: number): void {
  fillRect(os, rp, boundsOf(os, rp), pen);
}

export function RectFill(
  os: Os,
  rp: RastPort,
  xMin: number,
  yMin: number,
  xMax: number,
  yMax: number,
): void {
  paintStencil(os, rp, rect(xMin, yMin, xMax, yMax), ONES);
}

/** Places a plane's first pixel at (`left`, `top`). Returns as much of an area as can be read. */
export function readMask(
  plane: Plane,
  left: number,
  top: number,
  wanted: Rect,
): { area: Rect; bits: Bits } | null {
  const allowed = isEmpty(wanted) ? null : plane.check(moved(wanted, -left, -top), false);
  return allowed && { area: moved(allowed, left, top), bits: plane.bits(left, top) };
}

export function BltPattern(
  os: Os,
  rp: RastPort,
  mask: number,
  xMin: number,
  yMin: number,
  xMax: number,
  yMax: number,
  maskBPR: number,
): void {
  const area = rect(xMin, yMin, xMax, yMax);
  const stencil = mask
    ? readMask(new Plane(os.memory, mask, maskBPR), xMin, yMin, area)
    : { area, bits: ONES };
  if (stencil) paintStencil(os, rp, stencil.area, stencil.bits);
}

export function BltTemplate(
  os: Os,
  source: number,
  xSrc: number,
  srcMod: number,
  rp: RastPort,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const area = intersection(rectOfSize(x, y, width, height), boundsOf(os, rp));
  const stencil = readMask(new Plane(os.memory, source, srcMod), x - xSrc, y, area);
  if (stencil) paintTemplate(os, rp, stencil.area, stencil.bits);
}

const BLTCLEAR = { ROWS: 1 << 1, FILL: 1 << 2 } as const;

export function BltClear({ memory }: Os, block: number, count: number, flags: number): void {
  const bytes = flags & BLTCLEAR.ROWS ? (count >>> 16) * (count & 0xfffe) : count - (count % 2);
  const word = flags & BLTCLEAR.FILL ? flags >>> 16 : 0;
  const start = memory.raw.physical(block);
  const forbidden = memory.raw.firstForbidden(start, bytes, true);
  if (forbidden !== null) memory.checkAccess(start, bytes, true);
  memory.raw.fill(start, forbidden === null ? bytes : forbidden - start, (word << 16) | word);
}
