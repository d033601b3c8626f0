/** Places a text beside a gadget, or in it. */
import { INTERHEIGHT, INTERWIDTH, PLACETEXT } from '../../../abi/gadtools';
import { type Box, box } from '../../intuition/render/box';

/** Returns the first PLACETEXT_ flag among some flags. */
export function placeIn(flags: number, otherwise: number): number {
  return Object.values(PLACETEXT).find((place) => flags & place) ?? otherwise;
}

export function placeText(around: Box, place: number, width: number, height: number): Box {
  const { Left, Top, Width, Height } = around;
  let left = Left + ((Width - width) >> 1);
  let top = Top + ((Height - height + 1) >> 1);
  if (place === PLACETEXT.LEFT) left = Left - INTERWIDTH - width;
  if (place === PLACETEXT.RIGHT) left = Left + Width + INTERWIDTH;
  if (place === PLACETEXT.ABOVE) top = Top - INTERHEIGHT - height;
  if (place === PLACETEXT.BELOW) top = Top + Height + INTERHEIGHT - 1;
  return box(left, top, width, height);
}
