/** A class on disk is a library that makes its class public when it starts. */
import type { Library } from '../../abi/exec/libraries';
import { COLORWHEEL_VECTORS } from '../../abi/vectors/colorwheel';
import { iclassOf, type RomClass } from '../intuition/classes/rom-class';
import { INTUITION_NAME } from '../intuition/state';
import { implement, type LibraryFunction } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';
import { onDemandLibrary } from '../libraries/on-demand';
import { ConvertHSBToRGB, ConvertRGBToHSB } from './color-spaces';
import { colorwheelClass } from './colorwheel';
import { gradientsliderClass } from './gradientslider';
import { tapedeckClass } from './tapedeck';

function classLibrary(
  declared: RomClass,
  purpose: string,
  functions: readonly LibraryFunction[] = [],
): RomModule {
  return onDemandLibrary({
    name: declared.name,
    purpose,
    version: 40,
    needs: [INTUITION_NAME],
    functions,
    init(os: Os, base: Library) {
      iclassOf(os, declared);
      return base;
    },
  });
}

export const GADGET_CLASSES = [
  classLibrary(
    colorwheelClass,
    'A class of gadget for picking a hue and a saturation.',
    implement(COLORWHEEL_VECTORS, { ConvertHSBToRGB, ConvertRGBToHSB }),
  ),
  classLibrary(gradientsliderClass, 'A class of slider that shows a row of colours.'),
  classLibrary(tapedeckClass, 'A class of gadget with the buttons of a tape player.'),
];
