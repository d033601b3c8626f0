/** Turns a RastPort's pens, draw mode, mask and pattern into a blit for each plane. */
import { MINTERM, type Rect } from '../../../abi/graphics/gfx';
import { COMPLEMENT, INVERSVID, JAM2, type RastPort } from '../../../abi/graphics/rastport';
import { UWORD } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { type BitSource, ONES, Pattern } from './bits';
import { type Blit, blit } from './blitter';
import { type Piece, piecesOf } from './clipping';
import { moved } from './rects';

export type Pens = Pick<RastPort, 'FgPen' | 'BgPen' | 'DrawMode' | 'Mask'>;

/** These are the two bits of a minterm for one value of the source. */
const EFFECT = { clear: 0b00, invert: 0b01, keep: 0b10, set: 0b11 } as const;
/** The blitter's rows have 16-bit numbers, so no pattern has more than this power of two of them. */
const MAX_PATTERN_POWER = 15;

export function pensOf({ FgPen, BgPen, DrawMode, Mask }: RastPort): Pens {
  return { FgPen, BgPen, DrawMode, Mask };
}

export function hasPlane(penOrMask: number, plane: number): boolean {
  return ((penOrMask >> plane) & 1) !== 0;
}

export function mintermOf({ FgPen, BgPen, DrawMode }: Pens, plane: number): number {
  const jam = (pen: number): number => (hasPlane(pen, plane) ? EFFECT.set : EFFECT.clear);
  const isComplement = (DrawMode & COMPLEMENT) !== 0;
  const ink = isComplement ? EFFECT.invert : jam(FgPen);
  const paper = DrawMode & JAM2 && !isComplement ? jam(BgPen) : EFFECT.keep;
  return DrawMode & INVERSVID ? (paper << 6) | (ink << 4) : (ink << 6) | (paper << 4);
}

/** Draws into the planes of the pieces that `mask` selects. */
export function paint(
  pieces: readonly Piece[],
  mask: number,
  blitOf: (plane: number) => Blit,
): void {
  for (const { area, surface, dx, dy } of pieces) {
    const target = moved(area, dx, dy);
    for (let index = 0; index < surface.depth; index++) {
      if (!hasPlane(mask, index)) continue;
      const plane = surface.plane(index);
      const allowed = plane.check(target, true);
      if (allowed) blit(plane, allowed, dx, dy, blitOf(index));
    }
  }
}

/** Draws the set pixels of a template with the first pen, and the others as the draw mode says. */
export function paintTemplate(os: Os, rp: RastPort, area: Rect, source: BitSource): void {
  const pens = pensOf(rp);
  paint(piecesOf(os, rp, area), pens.Mask, (plane) => ({
    stencil: ONES,
    source,
    minterm: mintermOf(pens, plane),
  }));
}

/** With a negative AreaPtSz, each plane has a pattern of its own. */
function patternOf({ memory }: Os, rp: RastPort, plane: number): BitSource {
  const { AreaPtrn } = rp;
  if (!AreaPtrn) return ONES;
  const power = rp.AreaPtSz;
  const height = 1 << Math.min(Math.abs(power), MAX_PATTERN_POWER);
  const first = AreaPtrn + (power < 0 ? plane * height * UWORD.size : 0);
  const rows = memory.readBytes(first, height * UWORD.size);
  return new Pattern(height, (row) => ((rows[row * 2] ?? 0) << 8) | (rows[row * 2 + 1] ?? 0));
}

/** Fills a stencil with the RastPort's pens and area pattern. */
export function paintStencil(os: Os, rp: RastPort, area: Rect, stencil: BitSource): void {
  const pens = pensOf(rp);
  paint(piecesOf(os, rp, area), pens.Mask, (plane) => ({
    stencil,
    source: patternOf(os, rp, plane),
    minterm: mintermOf(pens, plane),
  }));
}

/** Sets pieces to one pen, in the planes that `mask` selects. */
export function paintSolid(
  pieces: readonly Piece[],
  pen: number,
  mask: number,
  stencil = ONES,
): void {
  paint(pieces, mask, (plane) => ({
    stencil,
    source: ONES,
    minterm: hasPlane(pen, plane) ? MINTERM.SET : MINTERM.CLEAR,
  }));
}
