/** layers.library V40. Some functions take a Layer_Info in A0 that they ignore, and it is left out. */
import { HELD_SEMAPHORE } from '../exec/resources';
import { NEW_LAYER, NEW_LAYER_INFO } from '../graphics/display-resources';
import { BITMAP, type BitMap, Rectangle } from '../graphics/gfx';
import {
  ClipRect,
  LAYER,
  Layer,
  LAYER_INFO,
  Layer_Info,
  LAYERF,
  RASTPORT,
} from '../graphics/rastport';
import { Region } from '../graphics/regions';
import * as rules from '../rules/layers';
import type { Keep } from '../rules/rule';
import { pointer, ref } from '../struct';
import { APTR, BOOL, flagsOf, UWORD, WORD } from '../types';
import { IF_ZERO, NO_MEMORY } from './failure';
import {
  a0,
  a1,
  a2,
  a3,
  d0,
  d1,
  d2,
  d3,
  d4,
  fn,
  since,
  unchecked,
  VOID,
  withDefaults,
} from './vector';

const LAYER_OR_NULL = pointer(() => Layer);
const INFO_OR_NULL = pointer(() => Layer_Info);
const REGION_OR_NULL = pointer(() => Region);
const RECTANGLE_OR_NULL = pointer(() => Rectangle);
const CLIP_RECT = ref(() => ClipRect);

const INFO = a0('li', LAYER_INFO);
const BY = [d0('dx', WORD), d1('dy', WORD)] as const;
const PLACE = [
  INFO,
  a1('bm', BITMAP),
  d0('x0', WORD),
  d1('y0', WORD),
  d2('x1', WORD),
  d3('y1', WORD),
  d4('flags', flagsOf(UWORD, LAYERF)),
] as const;
/** Only a super bitmap layer looks at it, so any rubbish may be there. */
const SUPER_BITMAP = a2('bm2', unchecked(APTR));

const MAY_SLEEP = { sleeps: true } as const;
const REARRANGES = { ...MAY_SLEEP, fails: IF_ZERO } as const;
const CREATES = {
  ...REARRANGES,
  sweep: NO_MEMORY,
  acquires: NEW_LAYER,
  rules: [rules.layerInfoIsInitialised, rules.layerCanBeMade],
  keeps: (keep: Keep, info: Layer_Info, bitMap: BitMap) =>
    keep(rules.LAYER_BITMAP, bitMap.address, info.address),
} as const;
const LOCKS = { ...MAY_SLEEP, acquires: HELD_SEMAPHORE } as const;
const LOCKS_INFO = { ...LOCKS, rules: [rules.layerInfoIsInitialised] } as const;

export const LAYERS_VECTORS = withDefaults(
  { context: 'task' },
  {
    InitLayers: fn(-30, VOID, INFO),
    CreateUpfrontLayer: fn(-36, LAYER_OR_NULL, ...PLACE, SUPER_BITMAP).with(CREATES),
    CreateBehindLayer: fn(-42, LAYER_OR_NULL, ...PLACE, SUPER_BITMAP).with(CREATES),
    UpfrontLayer: fn(-48, BOOL, a1('layer', LAYER)).with(REARRANGES),
    BehindLayer: fn(-54, BOOL, a1('layer', LAYER)).with(REARRANGES),
    MoveLayer: fn(-60, BOOL, a1('layer', LAYER), ...BY).with(REARRANGES),
    SizeLayer: fn(-66, BOOL, a1('layer', LAYER), ...BY).with(REARRANGES),
    ScrollLayer: fn(-72, VOID, a1('layer', LAYER), ...BY).with(MAY_SLEEP),
    BeginUpdate: fn(-78, BOOL, a0('layer', LAYER)).with({ ...LOCKS, fails: IF_ZERO }),
    EndUpdate: fn(-84, VOID, a0('layer', LAYER), d0('flag', UWORD)).with({
      releases: HELD_SEMAPHORE,
      rules: [rules.isUpdating],
    }),
    DeleteLayer: fn(-90, BOOL, a1('layer', LAYER)).with({
      ...REARRANGES,
      releases: NEW_LAYER,
      rules: [rules.hasNoClipRegion, rules.isNotUpdating],
    }),
    LockLayer: fn(-96, VOID, a1('layer', LAYER)).with(LOCKS),
    UnlockLayer: fn(-102, VOID, a0('layer', LAYER)).with({
      releases: HELD_SEMAPHORE,
      rules: [rules.layerIsLocked],
    }),
    LockLayers: fn(-108, VOID, INFO).with(LOCKS_INFO),
    UnlockLayers: fn(-114, VOID, INFO).with({
      releases: HELD_SEMAPHORE,
      rules: [rules.layersAreLocked],
    }),
    LockLayerInfo: fn(-120, VOID, INFO).with(LOCKS_INFO),
    SwapBitsRastPortClipRect: fn(-126, VOID, a0('rp', RASTPORT), a1('cr', CLIP_RECT)),
    WhichLayer: fn(-132, LAYER_OR_NULL, INFO, d0('x', WORD), d1('y', WORD)).with({
      context: 'any',
    }),
    UnlockLayerInfo: fn(-138, VOID, INFO).with({
      releases: HELD_SEMAPHORE,
      rules: [rules.layerInfoIsLocked],
    }),
    NewLayerInfo: fn(-144, INFO_OR_NULL).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      acquires: NEW_LAYER_INFO,
    }),
    DisposeLayerInfo: fn(-150, VOID, a0('li', INFO_OR_NULL)).with({
      releases: NEW_LAYER_INFO,
      rules: [rules.hasNoLayers],
    }),
    FattenLayerInfo: fn(-156, BOOL, INFO),
    ThinLayerInfo: fn(-162, VOID, INFO),
    MoveLayerInFrontOf: fn(-168, BOOL, a0('layer', LAYER), a1('other', LAYER)).with({
      ...REARRANGES,
      rules: [rules.sharesLayerInfo],
    }),
    InstallClipRegion: fn(
      -174,
      REGION_OR_NULL,
      a0('layer', LAYER),
      a1('region', REGION_OR_NULL),
    ).with({
      ...MAY_SLEEP,
      keeps: (keep, layer, region) =>
        keep(rules.INSTALLED_REGION, region?.address ?? 0, layer.address),
    }),

    ...since(36, {
      MoveSizeLayer: fn(-180, BOOL, a0('layer', LAYER), ...BY, d2('dw', WORD), d3('dh', WORD)).with(
        REARRANGES,
      ),
      CreateUpfrontHookLayer: fn(
        -186,
        LAYER_OR_NULL,
        ...PLACE,
        a3('hook', APTR),
        SUPER_BITMAP,
      ).with(CREATES),
      CreateBehindHookLayer: fn(-192, LAYER_OR_NULL, ...PLACE, a3('hook', APTR), SUPER_BITMAP).with(
        CREATES,
      ),
      InstallLayerHook: fn(-198, APTR, a0('layer', LAYER), a1('hook', APTR)).with(MAY_SLEEP),
    }),

    ...since(39, {
      InstallLayerInfoHook: fn(-204, APTR, INFO, a1('hook', APTR)).with(MAY_SLEEP),
      SortLayerCR: fn(-210, VOID, a0('layer', LAYER), ...BY),
      DoHookClipRects: fn(
        -216,
        VOID,
        a0('hook', APTR),
        a1('rport', RASTPORT),
        a2('rect', RECTANGLE_OR_NULL),
      ).with({ ...MAY_SLEEP, rules: [rules.hasBounds] }),
    }),
  },
);
