/** Scrolls a part of a RastPort. */
import { MINTERM, type Rect } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { addScrollDamage } from '../regions/damage';
import { difference, type Shape } from '../regions/shape';
import { copyPieces, shifted } from './blits';
import { boundsOf, type Piece, piecesOf } from './clipping';
import { fillRect } from './fills';
import { intersection, isEmpty, moved, rect, without } from './rects';

const areasOf = (pieces: readonly Piece[]): Shape => pieces.map(({ area }) => area);

/** Moves the pixels of an area by (-dx, -dy), and returns the parts that the caller must clear. */
export function scrollPixels(os: Os, rp: RastPort, dx: number, dy: number, wanted: Rect): Rect[] {
  const area = intersection(wanted, boundsOf(os, rp));
  if (isEmpty(area) || (!dx && !dy)) return [];
  const kept = intersection(area, moved(area, -dx, -dy));
  const sources = piecesOf(os, rp, moved(kept, dx, dy)).map((each) => shifted(each, -dx, -dy));
  const targets = piecesOf(os, rp, kept);
  copyPieces(sources, targets, { minterm: MINTERM.COPY, mask: rp.Mask });
  const unfilled = (): Shape => difference(areasOf(targets), areasOf(sources));
  if (rp.Layer) addScrollDamage(os, rp.Layer, [dx, dy], kept, unfilled);
  return without(area, kept);
}

export function ScrollRaster(
  os: Os,
  rp: RastPort,
  dx: number,
  dy: number,
  xMin: number,
  yMin: number,
  xMax: number,
  yMax: number,
): void {
  for (const vacated of scrollPixels(os, rp, dx, dy, rect(xMin, yMin, xMax, yMax)))
    fillRect(os, rp, vacated, rp.BgPen);
}
