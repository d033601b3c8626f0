import type { Library } from '../../abi/exec/libraries';
import { LAYERS_VECTORS } from '../../abi/vectors/layers';
import { gfxBase } from '../graphics/base';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { residentLibrary } from '../libraries/resident-library';
import * as arrangement from './arrangement';
import * as clipping from './clipping';
import { DoHookClipRects } from './erase';
import * as layerInfo from './layer-info';
import * as locks from './locks';
import { WhichLayer } from './stack';

function init(os: Os, base: Library): Library {
  gfxBase(os).gb_LayersBase = base.address;
  return base;
}

export const layersLibrary: RomModule = residentLibrary({
  name: 'layers.library',
  purpose: 'Lets overlapping rectangles share one bitmap, and keeps track of what each hides.',
  version: 40,
  priority: 64,
  needs: ['graphics.library'],
  init,
  functions: implement(LAYERS_VECTORS, {
    ...arrangement,
    ...clipping,
    ...layerInfo,
    ...locks,
    DoHookClipRects,
    WhichLayer,
  }),
});
