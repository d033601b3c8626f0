/** Draws, erases and tests Images, which are either planar data or objects. */
import { BitMap, MAX_DEPTH, MINTERM, PLANE, RASSIZE, rowBytes } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import { CUSTOMIMAGEDEPTH, IDS, IM } from '../../../abi/intuition/imageclass';
import { Image } from '../../../abi/intuition/imagery';
import { linked } from '../../../abi/intuition/linked';
import type { DrawInfo } from '../../../abi/intuition/screens';
import { BltBitMapRastPort } from '../../graphics/drawing/blits';
import { EraseRect } from '../../layers/erase';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { doMethod, isAllocated } from '../classes/methods';
import { type Box, boxOf, contains, moved } from './box';
import { borrowStruct, giveBack, twoWords } from './scratch';

export function isObject(image: Image): boolean {
  return image.Depth === CUSTOMIMAGEDEPTH;
}

/** A chain ends at an image that has been freed. Reading its link is what reports that. */
function imagesFrom(os: Os, first: Image | null): Image[] {
  const next = (image: Image): number => {
    const link = image.NextImage;
    return isAllocated(os, image) ? link : 0;
  };
  const images = first ? linked(os.memory, Image, first.address, next) : [];
  return images.filter((image) => isAllocated(os, image));
}

/** Draws one image from its planes. Each bit of PlanePick takes the next plane of the data. */
export function drawPlanes(os: Os, rp: RastPort, image: Image, left: number, top: number): void {
  const { Left, Top, Width, Height } = moved(boxOf(image), left, top);
  if (Width <= 0 || Height <= 0) return;
  const source = borrowStruct(os, BitMap);
  source.BytesPerRow = rowBytes(Width);
  source.Rows = Height;
  source.Depth = MAX_DEPTH;
  const picked = image.PlanePick;
  const depth = Math.min(rp.BitMap.Depth, MAX_DEPTH);
  for (let plane = 0, taken = 0; plane < depth; plane++) {
    if (picked & (1 << plane))
      source.setPlane(plane, image.ImageData + taken++ * RASSIZE(Width, Height));
    else source.setPlane(plane, image.PlaneOnOff & (1 << plane) ? PLANE.ONES : PLANE.ZEROS);
  }
  BltBitMapRastPort(os, source, 0, 0, rp, Left, Top, Width, Height, MINTERM.COPY);
  giveBack(os, source);
}

export const DrawImageState = procedure(
  'DrawImageState',
  (
    rp: RastPort,
    first: Image | null,
    left: number,
    top: number,
    state: number,
    drawInfo: DrawInfo | null,
  ) => ({ rp, first, left, top, state, drawInfo }),
)
  .each(
    'image',
    (os, { first }) => imagesFrom(os, first),
    (loop) =>
      loop.do((os, { rp, image, left, top, state, drawInfo }) =>
        isObject(image)
          ? doMethod(os, image, [IM.DRAW, rp, twoWords(left, top), state, drawInfo])
          : drawPlanes(os, rp, image, left, top),
      ),
  )
  .returns(() => undefined);

export function DrawImage(
  os: Os,
  rp: RastPort,
  image: Image | null,
  left: number,
  top: number,
): Outcome<undefined> {
  return DrawImageState(os, rp, image, left, top, IDS.NORMAL, null);
}

export function eraseBox(
  os: Os,
  rp: RastPort,
  { Left, Top, Width, Height }: Box,
): Outcome<unknown> {
  if (Width <= 0 || Height <= 0) return undefined;
  return EraseRect(os, rp, Left, Top, Left + Width - 1, Top + Height - 1);
}

export const EraseImage = procedure(
  'EraseImage',
  (rp: RastPort, first: Image | null, left: number, top: number) => ({ rp, first, left, top }),
)
  .each(
    'image',
    (os, { first }) => imagesFrom(os, first),
    (loop) =>
      loop.do((os, { rp, image, left, top }) =>
        isObject(image)
          ? doMethod(os, image, [IM.ERASE, rp, twoWords(left, top)])
          : eraseBox(os, rp, moved(boxOf(image), left, top)),
      ),
  )
  .returns(() => undefined);

const asBoolean = followUp('PointInImage', (_, isHit: number) => isHit !== 0);

/** `point` has x in its high word. */
export function PointInImage(os: Os, point: number, image: Image | null): Outcome<boolean> {
  if (!image) return true;
  if (isObject(image)) return asBoolean(os, doMethod(os, image, [IM.HITTEST, point]), null);
  return contains(boxOf(image), { x: point >> 16, y: (point << 16) >> 16 });
}
