/** The blitter draws images, and reads only chip memory. */
import { unlessCorrupt } from '../guest-error';
import { CUSTOMIMAGEDEPTH } from '../intuition/imageclass';
import { Image } from '../intuition/imagery';
import { linked } from '../intuition/linked';
import { hex } from '../memory';
import { isInFastMemory } from './drawing';
import { badArgument, type Breach, type CallSite } from './rule';

/** Returns the addresses of the planes that drawing a chain of images reads. */
export function imageDataOf({ memory, address }: Image): number[] {
  const chain = unlessCorrupt(() => linked(memory, Image, address, (each) => each.NextImage)) ?? [];
  return chain
    .filter((it) => it.Depth !== CUSTOMIMAGEDEPTH && it.Width > 0 && it.Height > 0 && it.PlanePick)
    .map(({ ImageData }) => ImageData);
}

export function imagesInChipMemory(call: CallSite, images: readonly Image[]): Breach | null {
  const data = images.flatMap(imageDataOf).find((each) => isInFastMemory(call, each));
  return data
    ? badArgument(`was given an image whose data, at ${hex(data)}, is not in chip memory`, data)
    : null;
}
