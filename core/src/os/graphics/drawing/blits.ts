/** Copies rectangles between bitmaps and RastPorts. */
import { type BitMap, MINTERM, type Rect } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { type BitSource, ONES, ZEROS } from './bits';
import { usesSource } from './blitter';
import { type Piece, pieceOfBitMap, piecesOf } from './clipping';
import { readMask } from './fills';
import { hasPlane, paint } from './paint';
import { detached, type Picture, readPlanes } from './picture';
import { Plane, type Surface } from './planes';
import { intersection, isEmpty, moved, rectOfSize } from './rects';

interface Copy {
  readonly minterm: number;
  readonly mask: number;
  readonly stencil?: BitSource;
}

/** BltMaskBitMapRastPort gives these two minterms a meaning of their own. */
const THROUGH_MASK = new Map<number, number>([
  [0xe0, MINTERM.COPY],
  [0x20, MINTERM.INVERTED_COPY],
]);

/** Moves a piece in the coordinates of its RastPort. It still stands for the same pixels. */
export function shifted({ area, surface, dx, dy }: Piece, x: number, y: number): Piece {
  return { area: moved(area, x, y), surface, dx: dx - x, dy: dy - y };
}

function planesIn({ depth }: Surface): number {
  return (1 << depth) - 1;
}

/** Two BitMaps may describe the same memory, so this compares where their planes lie. */
function mayOverlap(a: Surface, b: Surface, mask: number): boolean {
  const reach = Math.max(a.stride * (a.bounds.MaxY + 1), b.stride * (b.bounds.MaxY + 1));
  for (let from = 0; from < a.depth; from++)
    for (let to = 0; to < b.depth; to++) {
      if (!hasPlane(mask, from) || !hasPlane(mask, to)) continue;
      if (Math.abs(a.pointerTo(from) - b.pointerTo(to)) <= reach) return true;
    }
  return false;
}

/** Blits where sources and targets meet. All that may be overwritten is read before any writing. */
export function copyPieces(sources: readonly Piece[], targets: readonly Piece[], copy: Copy): void {
  const { minterm, stencil = ONES } = copy;
  const jobs: { target: Piece; picture: Picture; mask: number }[] = [];
  for (const target of targets) {
    for (const source of sources) {
      const area = intersection(source.area, target.area);
      if (isEmpty(area)) continue;
      const mask = copy.mask & planesIn(source.surface) & planesIn(target.surface);
      const picture = readPlanes({ ...source, area }, usesSource(minterm) ? mask : 0);
      if (!picture) continue;
      const isAtRisk =
        usesSource(minterm) &&
        (sources.length > 1 ||
          targets.some(({ surface }) => mayOverlap(source.surface, surface, mask)));
      jobs.push({ target, picture: isAtRisk ? detached(picture) : picture, mask });
    }
  }
  for (const { target, picture, mask } of jobs) {
    const { area, planes } = picture;
    paint([{ ...target, area }], mask, (plane) => ({
      stencil,
      source: planes[plane] ?? ZEROS,
      minterm,
    }));
  }
}

/** Returns a bitmap as a piece that covers `area`, whose top left corner shows (xSrc, ySrc). */
function placed(os: Os, bitMap: BitMap, xSrc: number, ySrc: number, area: Rect): Piece {
  return { ...pieceOfBitMap(os, bitMap, area), dx: xSrc - area.MinX, dy: ySrc - area.MinY };
}

/** Returns the number of planes that took part. */
export function BltBitMap(
  os: Os,
  src: BitMap,
  xSrc: number,
  ySrc: number,
  dest: BitMap,
  x: number,
  y: number,
  width: number,
  height: number,
  minterm: number,
  mask: number,
): number {
  const area = rectOfSize(x, y, width, height);
  const source = placed(os, src, xSrc, ySrc, area);
  const target = pieceOfBitMap(os, dest, area);
  copyPieces([source], [target], { minterm, mask });
  let count = 0;
  for (
    let left = mask & planesIn(source.surface) & planesIn(target.surface);
    left;
    left &= left - 1
  )
    count++;
  return count;
}

export function BltBitMapRastPort(
  os: Os,
  src: BitMap,
  xSrc: number,
  ySrc: number,
  rp: RastPort,
  x: number,
  y: number,
  width: number,
  height: number,
  minterm: number,
): boolean {
  const area = rectOfSize(x, y, width, height);
  copyPieces([placed(os, src, xSrc, ySrc, area)], piecesOf(os, rp, area), {
    minterm,
    mask: rp.Mask,
  });
  return true;
}

/** As in AmigaOS 3.1, the mask's rows are BytesPerRow apart even if the source is interleaved. */
export function BltMaskBitMapRastPort(
  os: Os,
  src: BitMap,
  xSrc: number,
  ySrc: number,
  rp: RastPort,
  x: number,
  y: number,
  width: number,
  height: number,
  minterm: number,
  bltMask: number,
): void {
  const area = rectOfSize(x, y, width, height);
  const source = placed(os, src, xSrc, ySrc, area);
  if (source.surface.depth === 0) return;
  const maskPlane = new Plane(os.memory, bltMask, source.surface.stride);
  const stencil = readMask(maskPlane, x - xSrc, y - ySrc, area);
  if (!stencil) return;
  copyPieces([source], piecesOf(os, rp, stencil.area), {
    minterm: THROUGH_MASK.get(minterm & MINTERM.SET) ?? minterm,
    mask: rp.Mask,
    stencil: stencil.bits,
  });
}

export function ClipBlit(
  os: Os,
  src: RastPort,
  xSrc: number,
  ySrc: number,
  dest: RastPort,
  x: number,
  y: number,
  width: number,
  height: number,
  minterm: number,
): void {
  const sources = piecesOf(os, src, rectOfSize(xSrc, ySrc, width, height));
  copyPieces(
    sources.map((each) => shifted(each, x - xSrc, y - ySrc)),
    piecesOf(os, dest, rectOfSize(x, y, width, height)),
    { minterm, mask: dest.Mask },
  );
}
