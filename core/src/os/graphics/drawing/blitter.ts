/** Combines a stencil and a source with one plane, as the blitter does with its channels A, B and C. */
import type { Rect } from '../../../abi/graphics/gfx';
import { ALL, type BitSource, firstBits, LONG_BITS } from './bits';
import type { Plane } from './planes';

/** The plane changes only where `stencil` is set, and there as the minterm's high four bits say. */
export interface Blit {
  readonly stencil: BitSource;
  readonly source: BitSource;
  readonly minterm: number;
}

/** Says whether the result of a minterm depends on the source. */
export function usesSource(minterm: number): boolean {
  return ((minterm >> 2) & 0x30) !== (minterm & 0x30);
}

/** Returns the result of a minterm for one pixel. */
export function resultOf(minterm: number, source: number, destination: number): number {
  return (minterm >> (4 + source * 2 + destination)) & 1;
}

/**
 * Carries out a blit on an area of a plane, which has been checked. The stencil and the source are
 * read at (x - dx, y - dy).
 */
export function blit(plane: Plane, area: Rect, dx: number, dy: number, what: Blit): void {
  const { stencil, source, minterm } = what;
  const { raw, data } = plane.memory;
  const both = -resultOf(minterm, 1, 1);
  const sourceOnly = -resultOf(minterm, 1, 0);
  const planeOnly = -resultOf(minterm, 0, 1);
  const neither = -resultOf(minterm, 0, 0);
  const left = area.MinX & ~7;
  // A wider row runs on into the rows below it, so cutting it off bounds the work and loses little.
  const right = Math.min(area.MaxX, area.MinX + plane.stride * 8 - 1);
  const rowSize = (right >> 3) - (left >> 3) + 1;
  if (right < area.MinX) return;
  for (let y = area.MinY; y <= area.MaxY; y++) {
    let at = plane.byteAt(left, y);
    let edge = ALL >>> (area.MinX - left);
    raw.announceWrite(at, rowSize);
    for (let x = left; x <= right; x += LONG_BITS, at += 4, edge = ALL) {
      const a = stencil.longAt(x - dx, y - dy) & edge & firstBits(right - x + 1);
      const b = source.longAt(x - dx, y - dy);
      const c = data.getInt32(at);
      const result =
        (b & ((c & both) | (~c & sourceOnly))) | (~b & ((c & planeOnly) | (~c & neither)));
      data.setInt32(at, c ^ ((c ^ result) & a));
    }
  }
}
