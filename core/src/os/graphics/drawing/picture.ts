/** Reads the planes of a piece, as the source of a blit. */
import { PLANE, type Rect } from '../../../abi/graphics/gfx';
import { type BitSource, ONES, Stencil, ZEROS } from './bits';
import type { Piece } from './clipping';
import { hasPlane } from './paint';
import { intersection, isEmpty, moved } from './rects';

export interface Picture {
  readonly area: Rect;
  readonly planes: readonly BitSource[];
}

/**
 * Returns as much of a piece as can be read. The planes that `mask` leaves out are not looked at,
 * and are clear. The others still are views of guest memory.
 */
export function readPlanes({ area, surface, dx, dy }: Piece, mask = -1): Picture | null {
  const planes: BitSource[] = [];
  let readable = moved(area, dx, dy);
  for (let index = 0; index < surface.depth; index++) {
    const pointer = hasPlane(mask, index) ? surface.pointerTo(index) : PLANE.ZEROS;
    if (pointer === PLANE.ZEROS || pointer === PLANE.ONES) {
      planes.push(pointer ? ONES : ZEROS);
      continue;
    }
    const plane = surface.plane(index);
    const allowed = plane.check(readable, false);
    if (!allowed) return null;
    readable = intersection(readable, allowed);
    planes.push(plane.bits(-dx, -dy));
  }
  return isEmpty(readable) ? null : { area: moved(readable, -dx, -dy), planes };
}

/** Copies a picture to the host, so that drawing over its source does not change it. */
export function detached(picture: Picture): Picture {
  const { area, planes } = picture;
  if (!Stencil.canCover(area)) return picture;
  const copy = (bits: BitSource): BitSource =>
    bits === ONES || bits === ZEROS ? bits : Stencil.copyOf(bits, area);
  return { area, planes: planes.map(copy) };
}
