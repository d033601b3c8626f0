/** Scales a part of a bitmap, by taking the nearest pixel. */
import { type BitScaleArgs, MINTERM } from '../../../abi/graphics/gfx';
import type { Os } from '../../kernel/os';
import { ALL, LONG_BITS, ONES, ZEROS } from './bits';
import { pieceOfBitMap } from './clipping';
import { paint } from './paint';
import { readPlanes } from './picture';
import { heightOf, isEmpty, rectOfSize } from './rects';

const MAX_SIZE = 0xffff;

/** Rounds to the nearest, but never scales something down to nothing. */
export function ScalerDiv(_: Os, factor: number, numerator: number, denominator: number): number {
  if (!factor || !numerator || !denominator) return 0;
  return Math.min(Math.max(Math.round((factor * numerator) / denominator), 1), MAX_SIZE);
}

export function BitMapScale(os: Os, args: BitScaleArgs): void {
  const { bsa_SrcX, bsa_SrcY, bsa_SrcWidth, bsa_SrcHeight, bsa_DestX, bsa_DestY } = args;
  const width = (args.bsa_DestWidth = ScalerDiv(
    os,
    bsa_SrcWidth,
    args.bsa_XDestFactor,
    args.bsa_XSrcFactor,
  ));
  const height = (args.bsa_DestHeight = ScalerDiv(
    os,
    bsa_SrcHeight,
    args.bsa_YDestFactor,
    args.bsa_YSrcFactor,
  ));
  const area = rectOfSize(bsa_DestX, bsa_DestY, width, height);
  if (isEmpty(area)) return;
  const wanted = rectOfSize(bsa_SrcX, bsa_SrcY, bsa_SrcWidth, bsa_SrcHeight);
  const picture = readPlanes(pieceOfBitMap(os, args.bsa_SrcBitMap, wanted));
  if (!picture || heightOf(picture.area) < bsa_SrcHeight) return;
  const nearest = (at: number, size: number, sourceSize: number): number =>
    Math.min(Math.max(Math.floor(((at + 0.5) * sourceSize) / size), 0), sourceSize - 1);
  const mask = ~(ALL << picture.planes.length);
  paint([pieceOfBitMap(os, args.bsa_DestBitMap, area)], mask, (index) => {
    const plane = picture.planes[index] ?? ZEROS;
    const longAt = (left: number, top: number): number => {
      const y = bsa_SrcY + nearest(top - bsa_DestY, height, bsa_SrcHeight);
      let bits = 0;
      for (let x = left; x < left + LONG_BITS; x++)
        bits =
          (bits << 1) |
          (plane.longAt(bsa_SrcX + nearest(x - bsa_DestX, width, bsa_SrcWidth), y) >>> 31);
      return bits;
    };
    return { stencil: ONES, source: { longAt }, minterm: MINTERM.COPY };
  });
}
