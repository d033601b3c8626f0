/** The functions of graphics.library V40 that lock a layer, or call its backfill hook. */
import { HELD_SEMAPHORE } from '../../exec/resources';
import { LAYER, RASTPORT } from '../../graphics/rastport';
import * as rules from '../../rules/layers';
import { BOOL, WORD } from '../../types';
import { PRESERVES_ALL } from '../facts';
import { IF_ZERO } from '../failure';
import { a0, a1, a5, d0, d1, d2, d3, d4, d5, fn, VOID, withDefaults } from '../vector';

export const LAYER_VECTORS = withDefaults(
  { context: 'task' },
  {
    LockLayerRom: fn(-432, VOID, a5('layer', LAYER)).with({
      ...PRESERVES_ALL,
      sleeps: true,
      acquires: HELD_SEMAPHORE,
    }),
    UnlockLayerRom: fn(-438, VOID, a5('layer', LAYER)).with({
      ...PRESERVES_ALL,
      releases: HELD_SEMAPHORE,
      rules: [rules.layerIsLocked],
    }),
    SyncSBitMap: fn(-444, VOID, a0('layer', LAYER)).with({ rules: [rules.hasSuperBitMap] }),
    CopySBitMap: fn(-450, VOID, a0('layer', LAYER)).with({ rules: [rules.hasSuperBitMap] }),
    AttemptLockLayerRom: fn(-654, BOOL, a5('layer', LAYER)).with({
      preserves: ['d1', 'a0', 'a1'],
      fails: IF_ZERO,
      acquires: HELD_SEMAPHORE,
    }),
    EraseRect: fn(
      -810,
      VOID,
      a1('rp', RASTPORT),
      d0('xMin', WORD),
      d1('yMin', WORD),
      d2('xMax', WORD),
      d3('yMax', WORD),
    ).with({ since: 36 }),
    ScrollRasterBF: fn(
      -1002,
      VOID,
      a1('rp', RASTPORT),
      d0('dx', WORD),
      d1('dy', WORD),
      d2('xMin', WORD),
      d3('yMin', WORD),
      d4('xMax', WORD),
      d5('yMax', WORD),
    ).with({ since: 39 }),
  },
);
