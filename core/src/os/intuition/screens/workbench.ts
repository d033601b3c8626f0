/** The Workbench screen belongs to the system, and opens when it is first needed. */
import { PrivateScreen } from '../../../abi/intuition/private';
import { PUBLIC_SCREEN_LOCK } from '../../../abi/intuition/resources';
import { PSNF_PRIVATE, PUB_SCREEN_MODE, SCREEN, Screen } from '../../../abi/intuition/screens';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import {
  allScreens,
  intuitionBase,
  lockIntuition,
  unlockIntuition,
  workbenchScreen,
} from '../state';
import { CloseScreen, openScreen } from './open-screen';
import { addVisitor, publicNodeNamed, PubScreenStatus, WORKBENCH_NAME } from './public-screens';
import { likeWorkbench } from './screen-tags';

const WORKBENCH_TITLE = 'Workbench Screen';

export const OpenWorkBench = procedure('OpenWorkBench', () => ({}))
  .returnIf((os) => workbenchScreen(os) !== null, workbenchScreen)
  .do(lockIntuition)
  .finally(unlockIntuition)
  .returnIf((os) => workbenchScreen(os) !== null, workbenchScreen)
  // It would have been there before any screen of a program's, and so lies behind those.
  .let('screen', (os) =>
    openScreen(
      os,
      { ...likeWorkbench(os), Behind: Number(allScreens(os).length > 0) },
      { allocator: 'system', publicName: WORKBENCH_NAME, title: WORKBENCH_TITLE },
    ),
  )
  .returns((os, { screen }) => {
    if (!screen) return null;
    screen.Flags =
      (screen.Flags & ~(SCREEN.SCREENTYPE | SCREEN.SCREENBEHIND)) | SCREEN.WBENCHSCREEN;
    PubScreenStatus(os, screen, 0);
    return screen;
  });

export function CloseWorkBench(os: Os): Outcome<boolean> {
  const screen = workbenchScreen(os);
  return screen ? CloseScreen(os, screen) : false;
}

/** Finds a screen that visitors may use. Without a name, that is the default one. */
export function findPublicScreen(os: Os, name: string | null): Outcome<Screen | null> {
  if (name === null) return intuitionBase(os).DefaultPubScreen ?? OpenWorkBench(os);
  const node = publicNodeNamed(os, name);
  if (node) return node.psn_Flags & PSNF_PRIVATE ? null : node.psn_Screen;
  return name.toLowerCase() === WORKBENCH_NAME.toLowerCase() ? OpenWorkBench(os) : null;
}

/** Finds the screen for those who ask for WBENCHSCREEN. */
export function findWorkbenchStandIn(os: Os): Outcome<Screen | null> {
  return findPublicScreen(
    os,
    intuitionBase(os).PubScreenModes & PUB_SCREEN_MODE.SHANGHAI ? null : WORKBENCH_NAME,
  );
}

export const LockPubScreen = procedure('LockPubScreen', (name: string | null) => ({ name }))
  .let('screen', (os, { name }) => findPublicScreen(os, name))
  .returns((os, { screen }) => {
    if (!screen) return null;
    screen.as(PrivateScreen).Locks++;
    addVisitor(screen);
    os.events.emit('acquired', { kind: PUBLIC_SCREEN_LOCK, handle: screen.address });
    return screen;
  });

export const GetScreenData = procedure(
  'GetScreenData',
  (buffer: number, size: number, type: number, custom: number) => ({ buffer, size, type, custom }),
)
  .let('screen', (os, { type, custom }) =>
    (type & SCREEN.SCREENTYPE) === SCREEN.CUSTOMSCREEN
      ? new Screen(os.memory, custom)
      : findWorkbenchStandIn(os),
  )
  .returns((os, { screen, buffer, size }) => {
    if (screen) os.memory.copy(screen.address, buffer, Math.min(size, Screen.size));
    return screen !== null;
  });
