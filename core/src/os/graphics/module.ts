import type { Library } from '../../abi/exec/libraries';
import { GfxBase } from '../../abi/graphics/gfxbase';
import { GRAPHICS_NAMES } from '../../abi/vectors/graphics/names';
import { withUnimplemented } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { LAYER_FUNCTIONS } from '../layers/graphics-functions';
import { residentLibrary } from '../libraries/resident-library';
import { gfxBase, gfxBaseAddress } from './base';
import { initDisplay } from './display/base';
import { DISPLAY_FUNCTIONS } from './display/functions';
import { SPRITE_FUNCTIONS } from './display/sprites';
import { DRAWING_FUNCTIONS } from './drawing/functions';
import { initBlitter } from './drawing/ownership';
import { REGION_FUNCTIONS } from './regions/functions';
import { TEXT_FUNCTIONS } from './text/functions';
import { initFonts } from './text/rom-fonts';

function init(os: Os, library: Library): Library {
  gfxBaseAddress(os).value = library.address;
  initBlitter(os);
  initFonts(os);
  initDisplay(os, gfxBase(os));
  return library;
}

const declared = [
  ...DISPLAY_FUNCTIONS,
  ...DRAWING_FUNCTIONS,
  ...LAYER_FUNCTIONS,
  ...REGION_FUNCTIONS,
  ...SPRITE_FUNCTIONS,
  ...TEXT_FUNCTIONS,
];

export const graphicsLibrary = residentLibrary({
  name: 'graphics.library',
  purpose: 'Drawing, text, regions, colours and display modes.',
  version: 40,
  priority: 65,
  baseSize: GfxBase.size,
  init,
  functions: withUnimplemented(GRAPHICS_NAMES, declared),
});
