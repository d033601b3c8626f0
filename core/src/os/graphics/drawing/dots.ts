/** Draws and reads single pixels. Lines and ellipses are lists of them. */
import { boundsOfPoints, type Position } from '../../../abi/graphics/areas';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { resultOf } from './blitter';
import { boundsOf, type Piece, piecesOf } from './clipping';
import { hasPlane, mintermOf, type Pens, pensOf } from './paint';
import { readPlanes } from './picture';
import { contains, moved, rect } from './rects';

/** A dot without ink is a gap in a line's pattern, which JAM2 draws with the second pen. */
export interface Dot extends Position {
  readonly ink: number;
}

function plotIn({ area, surface, dx, dy }: Piece, all: readonly Dot[], pens: Pens): void {
  const dots = all.filter(({ x, y }) => contains(area, x, y));
  if (dots.length === 0) return;
  const touched = moved(boundsOfPoints(dots), dx, dy);
  for (let index = 0; index < surface.depth; index++) {
    if (!hasPlane(pens.Mask, index)) continue;
    const plane = surface.plane(index);
    const allowed = plane.check(touched, true);
    if (!allowed) continue;
    const { memory } = plane;
    const minterm = mintermOf(pens, index);
    for (const { x, y, ink } of dots) {
      if (!contains(allowed, x + dx, y + dy)) continue;
      const at = plane.byteAt(x + dx, y + dy);
      const shift = ~(x + dx) & 7;
      const old = memory.data.getUint8(at);
      const bit = resultOf(minterm, ink, (old >> shift) & 1);
      memory.write8(at, (old & ~(1 << shift)) | (bit << shift));
    }
  }
}

/** Returns false if all of the dots were clipped. */
export function plot(os: Os, rp: RastPort, dots: readonly Dot[], pens = pensOf(rp)): boolean {
  const pieces = piecesOf(os, rp, boundsOfPoints(dots));
  for (const piece of pieces) plotIn(piece, dots, pens);
  return pieces.length > 0;
}

export function WritePixel(os: Os, rp: RastPort, x: number, y: number): number {
  return plot(os, rp, [{ x, y, ink: 1 }]) ? 0 : -1;
}

export function ReadPixel(os: Os, rp: RastPort, x: number, y: number): number {
  const [piece] = contains(boundsOf(os, rp), x, y) ? piecesOf(os, rp, rect(x, y, x, y)) : [];
  const picture = piece && readPlanes(piece);
  if (!picture) return -1;
  return picture.planes.reduce(
    (pen, bits, index) => pen | ((bits.longAt(x, y) >>> 31) << index),
    0,
  );
}
