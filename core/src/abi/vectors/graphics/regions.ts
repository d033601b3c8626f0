/** The region functions of graphics.library V40. */
import { NEW_REGION } from '../../graphics/display-resources';
import { RECTANGLE } from '../../graphics/gfx';
import { REGION, Region } from '../../graphics/regions';
import { pointer } from '../../struct';
import { BOOL } from '../../types';
import { IF_ZERO, NO_MEMORY } from '../failure';
import { a0, a1, fn, VOID, withDefaults } from '../vector';

const REGION_OR_NULL = pointer(() => Region);
const WITH_RECTANGLE = [a0('region', REGION), a1('rectangle', RECTANGLE)] as const;
const WITH_REGION = [a0('srcRegion', REGION), a1('destRegion', REGION)] as const;
const NEEDS_MEMORY = { fails: IF_ZERO, sweep: NO_MEMORY };

export const REGION_VECTORS = withDefaults(
  { context: 'task' },
  {
    AndRectRegion: fn(-504, VOID, ...WITH_RECTANGLE),
    OrRectRegion: fn(-510, BOOL, ...WITH_RECTANGLE).with(NEEDS_MEMORY),
    NewRegion: fn(-516, REGION_OR_NULL).with({ ...NEEDS_MEMORY, acquires: NEW_REGION }),
    ClearRectRegion: fn(-522, BOOL, ...WITH_RECTANGLE).with(NEEDS_MEMORY),
    ClearRegion: fn(-528, VOID, a0('region', REGION)),
    DisposeRegion: fn(-534, VOID, a0('region', REGION_OR_NULL)).with({ releases: NEW_REGION }),
    XorRectRegion: fn(-558, BOOL, ...WITH_RECTANGLE).with(NEEDS_MEMORY),
    OrRegionRegion: fn(-612, BOOL, ...WITH_REGION).with(NEEDS_MEMORY),
    XorRegionRegion: fn(-618, BOOL, ...WITH_REGION).with(NEEDS_MEMORY),
    AndRegionRegion: fn(-624, BOOL, ...WITH_REGION).with(NEEDS_MEMORY),
  },
);
