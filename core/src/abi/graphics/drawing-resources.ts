/** The kinds of resource that drawing and text hand out. */
import { resourceKind } from '../resource-kind';
import { BitMap } from './gfx';
import { TextFont } from './text';

export const ALLOCATED_BITMAP = resourceKind({
  name: 'bitmap',
  countedBy: 'block',
  describeLeak: ({ memory, handle }) => {
    const { Depth, Rows } = new BitMap(memory, handle);
    return `A bitmap from AllocBitMap, ${Rows} high and ${Depth} deep, was never freed`;
  },
});

export const ALLOCATED_RASTER = resourceKind({
  name: 'raster',
  countedBy: 'block',
  describeLeak: () => 'A raster from AllocRaster was never freed',
});

/** Returns a font's name and size, as in `topaz.font 8`. */
export function describeFont({ name, tf_YSize }: TextFont): string {
  return `${name} ${tf_YSize}`;
}

export const OPEN_FONT = resourceKind({
  name: 'font',
  describeLeak: ({ memory, handle, exists }) =>
    exists ? `The font ${describeFont(new TextFont(memory, handle))} was never closed` : null,
});
