/** Many command-line programs open these libraries and never use them. Any call stops the run. */
import type { Library } from '../../abi/exec/libraries';
import { DISPLAY_FLAGS, GfxBase } from '../../abi/graphics';
import { GRAPHICS_VECTORS } from '../../abi/vectors/graphics';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { residentLibrary } from './resident-library';

/** Programs read these lists and the PAL flag straight from the base, without making a call. */
function initGraphics(_: Os, library: Library): Library {
  const base = library.as(GfxBase);
  const lists = [base.TextFonts, base.BlitWaitQ, base.TOF_WaitQ, base.MonitorList];
  for (const list of lists) list.initialise();
  base.DisplayFlags = DISPLAY_FLAGS.PAL;
  return library;
}

export const OPEN_ONLY_LIBRARIES: readonly RomModule[] = [
  residentLibrary({
    name: 'graphics.library',
    purpose: 'Drawing. Here it can only be opened.',
    version: 40,
    priority: 65,
    baseSize: GfxBase.size,
    init: initGraphics,
    functions: implement(GRAPHICS_VECTORS, {}),
  }),
];
