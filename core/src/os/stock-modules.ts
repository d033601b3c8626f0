/** These are the libraries and devices that Workbench and its applications add to a bare system. */
import { aslLibrary } from './asl/module';
import { clipboardDevice } from './devices/clipboard/module';
import type { RomModule } from './kernel/rom/module';
import { GADGET_CLASSES } from './gadget-classes/modules';
import { amigaguideLibrary, datatypesLibrary } from './libraries/datatypes';
import { diskfontLibrary } from './libraries/diskfont/module';
import { iconLibrary } from './libraries/icon/module';
import { iffparseLibrary } from './libraries/iffparse/module';
import { localeLibrary } from './libraries/locale/module';
import { rexxsyslibLibrary } from './libraries/rexxsyslib';
import { versionLibrary } from './libraries/version';
import { workbenchLibrary } from './libraries/workbench/module';

export const STOCK_MODULES: readonly RomModule[] = [
  iconLibrary,
  localeLibrary,
  amigaguideLibrary,
  aslLibrary,
  clipboardDevice,
  datatypesLibrary,
  ...GADGET_CLASSES,
  diskfontLibrary,
  iffparseLibrary,
  rexxsyslibLibrary,
  versionLibrary,
  workbenchLibrary,
];
