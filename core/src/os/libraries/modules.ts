import { intuitionLibrary } from '../intuition/module';
import type { RomModule } from '../kernel/rom/module';
import { debugLibrary } from './debug/module';
import { diskioLibrary } from './diskio/module';
import { localeLibrary } from './locale';
import { MATH_LIBRARIES } from './math/modules';
import { mounterLibrary } from './mounter';
import { OPEN_ONLY_LIBRARIES } from './open-only';
import { utilityLibrary } from './utility/module';

/** The libraries in ROM besides exec and dos. */
export const RESIDENT_LIBRARIES: readonly RomModule[] = [
  debugLibrary,
  utilityLibrary,
  intuitionLibrary,
  localeLibrary,
  mounterLibrary,
  diskioLibrary,
  ...MATH_LIBRARIES,
  ...OPEN_ONLY_LIBRARIES,
];
