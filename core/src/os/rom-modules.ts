import { ataDevice } from './devices/ata/module';
import { mfmDevice, trackdiskDevice } from './devices/floppy/modules';
import { timerDevice } from './devices/timer/module';
import { conHandler, fileSystem } from './dos/handlers/modules';
import { dosLibrary } from './dos/module';
import { ramlib } from './dos/ramlib';
import { shell } from './dos/shell/shell';
import { execLibrary } from './exec/module';
import type { RomModule } from './kernel/rom/module';
import { RESIDENT_LIBRARIES } from './libraries/modules';

/** What the ROM holds. The order does not matter: the boot sorts the tags that it finds. */
export const ROM_MODULES: readonly RomModule[] = [
  ataDevice,
  conHandler,
  dosLibrary,
  execLibrary,
  fileSystem,
  mfmDevice,
  ramlib,
  shell,
  timerDevice,
  trackdiskDevice,
  ...RESIDENT_LIBRARIES,
];
