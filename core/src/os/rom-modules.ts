import { ataDevice } from './devices/ata/module';
import { consoleDevice } from './devices/console/module';
import { mfmDevice, trackdiskDevice } from './devices/floppy/modules';
import { gameportDevice } from './devices/gameport';
import { inputDevice } from './devices/input/module';
import { keyboardDevice } from './devices/keyboard';
import { timerDevice } from './devices/timer/module';
import { conHandler, fileSystem } from './dos/handlers/modules';
import { dosLibrary } from './dos/module';
import { fileSystemResource } from './dos/mount/file-systems';
import { mountModule } from './dos/mount/mounting';
import { ramlib } from './dos/ramlib';
import { shell } from './dos/shell/shell';
import { execLibrary } from './exec/module';
import { gadtoolsLibrary } from './gadtools/module';
import { graphicsLibrary } from './graphics/module';
import { intuitionLibrary } from './intuition/module';
import type { RomModule } from './kernel/rom/module';
import { commoditiesLibrary } from './libraries/commodities/module';
import { layersLibrary } from './layers/module';
import { debugLibrary } from './libraries/debug/module';
import { diskioLibrary } from './libraries/diskio/module';
import { expansionLibrary } from './libraries/expansion/module';
import { keymapLibrary } from './libraries/keymap/module';
import { MATH_LIBRARIES } from './libraries/math/modules';
import { mounterLibrary } from './libraries/mounter';
import { STOCK_MODULES } from './stock-modules';
import { utilityLibrary } from './libraries/utility/module';

/** What the ROM holds. The order does not matter: the boot sorts the tags that it finds. */
export const ROM_MODULES: readonly RomModule[] = [
  ataDevice,
  conHandler,
  dosLibrary,
  execLibrary,
  fileSystem,
  inputDevice,
  keyboardDevice,
  gameportDevice,
  keymapLibrary,
  consoleDevice,
  commoditiesLibrary,
  mfmDevice,
  ramlib,
  shell,
  timerDevice,
  trackdiskDevice,
  debugLibrary,
  utilityLibrary,
  graphicsLibrary,
  layersLibrary,
  intuitionLibrary,
  gadtoolsLibrary,
  ...STOCK_MODULES,
  mounterLibrary,
  expansionLibrary,
  fileSystemResource,
  mountModule,
  diskioLibrary,
  ...MATH_LIBRARIES,
];
