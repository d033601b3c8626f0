import { BITMAP_VECTORS, PEN_VECTORS, RENDER_VECTORS } from '../../../abi/vectors/graphics/drawing';
import { implement, type LibraryFunction } from '../../kernel/calls/library-call';
import * as areas from './areas';
import * as bitmaps from './bitmaps';
import * as blits from './blits';
import * as chunky from './chunky';
import * as dots from './dots';
import * as ellipses from './ellipses';
import * as fills from './fills';
import * as flood from './flood';
import { onLiveRastPorts, whenLayerIsFree } from './guards';
import * as lines from './lines';
import * as ownership from './ownership';
import * as rastport from './rastport';
import * as scale from './scale';
import * as scroll from './scroll';

const functions = {
  ...areas,
  ...bitmaps,
  ...blits,
  ...chunky,
  ...dots,
  ...ellipses,
  ...fills,
  ...flood,
  ...lines,
  ...ownership,
  ...rastport,
  ...scale,
  ...scroll,
};

export const DRAWING_FUNCTIONS: readonly LibraryFunction[] = [
  ...implement(BITMAP_VECTORS, {
    ...functions,
    // What comes through the jump table is the caller's to free.
    AllocBitMap: (os, width, height, depth, flags) =>
      bitmaps.AllocBitMap(os, width, height, depth, flags, null, 'AllocBitMap'),
    AllocRaster: (os, width, height) => bitmaps.AllocRaster(os, width, height, 'AllocRaster'),
  }),
  ...onLiveRastPorts(implement(PEN_VECTORS, functions)),
  ...whenLayerIsFree(implement(RENDER_VECTORS, functions)),
];
