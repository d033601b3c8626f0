/** graphics/regions.h. */
import { embedded, link, pointer, ref, struct } from '../struct';
import type { Layout } from '../types';
import { Rectangle } from './gfx';

/** Its bounds are relative to the top left corner of the region's bounds. */
export class RegionRectangle extends struct('RegionRectangle', {
  Next: link((): Layout => RegionRectangle),
  Prev: link((): Layout => RegionRectangle),
  bounds: embedded(Rectangle),
}) {
  declare Next: RegionRectangle | null;
  declare Prev: RegionRectangle | null;
}

export class Region extends struct('Region', {
  bounds: embedded(Rectangle),
  RegionRectangle: pointer(() => RegionRectangle),
}) {}
export const REGION = ref(() => Region);
