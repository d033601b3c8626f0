import type { Library } from '../../abi/exec/libraries';
import { PrivateIntuitionBase } from '../../abi/intuition/private';
import { GENERAL_VECTORS } from '../../abi/vectors/intuition/general';
import { INTUITION_VECTORS } from '../../abi/vectors/intuition/names';
import { InitSemaphore } from '../exec/tasks/semaphores';
import { InitView } from '../graphics/display/views';
import { implement, withUnimplemented } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { residentLibrary } from '../libraries/resident-library';
import { awaitFirstLook } from './first-look';
import { GADGET_FUNCTIONS } from './gadgets/functions';
import * as general from './general';
import { withGuards } from './guards';
import { initialiseReplyPort } from './idcmp';
import { addInputHandler } from './input/handler';
import { MENU_FUNCTIONS } from './menus/functions';
import { watchForOrphans } from './orphans';
import * as preferences from './preferences';
import { SCREEN_FUNCTIONS } from './screens/functions';
import { INTUITION_NAME, intuitionAddress, intuitionBase } from './state';
import { SYSTEM_REQUEST_FUNCTIONS } from './system-requests/functions';
import { WINDOW_FUNCTIONS } from './windows/functions';

const declared = withGuards([
  ...SCREEN_FUNCTIONS,
  ...WINDOW_FUNCTIONS,
  ...implement(GENERAL_VECTORS, { ...general, ...preferences }),
  ...GADGET_FUNCTIONS,
  ...MENU_FUNCTIONS,
  ...SYSTEM_REQUEST_FUNCTIONS,
]);

function init(os: Os, library: Library): Library {
  intuitionAddress(os).value = library.address;
  const base = intuitionBase(os);
  InitSemaphore(os, base.Lock);
  InitSemaphore(os, base.PubScreenLock);
  base.PubScreens.initialise();
  initialiseReplyPort(os, base.ReplyPort);
  InitView(os, base.ViewLord);
  preferences.setDefaultPreferences(base.Preferences);
  addInputHandler(os);
  watchForOrphans(os);
  awaitFirstLook(os);
  return library;
}

export const intuitionLibrary = residentLibrary({
  name: INTUITION_NAME,
  purpose: 'Screens, windows, gadgets and menus.',
  version: 40,
  priority: 10,
  baseSize: PrivateIntuitionBase.size,
  init,
  functions: withUnimplemented(INTUITION_VECTORS, declared),
});
