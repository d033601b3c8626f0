/**
 * On an Amiga, a program starts with the Workbench screen and its shell's window open, and many take
 * those straight from IntuitionBase. Here each opens as a program first reads such a field.
 */
import { unlessCorrupt } from '../../abi/guest-error';
import { IntuitionBase, screensOf } from '../../abi/intuition/intuitionbase';
import type { Screen } from '../../abi/intuition/screens';
import { APTR } from '../../abi/types';
import { Cell } from '../../machine/checkpoint';
import { callingProcess } from '../dos/context';
import { interlude } from '../kernel/calls/interlude';
import { procedure } from '../kernel/calls/procedure';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import { OpenWorkBench } from './screens/workbench';
import { intuitionAddress, shellWindow } from './state';
import { openWindow } from './windows/open-window';

const SHELL_TAGS = {
  Left: 0,
  Top: 50,
  Width: -1,
  Height: 100,
  DragBar: 1,
  DepthGadget: 1,
  Activate: 1,
};

/** Each is tried once, since a second attempt would fail as the first did. */
const tried = moduleState((os) => {
  // A machine that takes another's checkpoint has not run the library's init, which sets the trap.
  os.machine.state.onRestore(() => intuitionAddress(os).value && awaitFirstLook(os));
  return { screen: new Cell(false), window: new Cell(false) };
});

const openShellWindow = procedure('OpenShellWindow', () => ({}))
  .let('window', (os) => openWindow(os, SHELL_TAGS, { allocator: 'system', title: 'AmigaShell' }))
  .returns((os, { window }) => (shellWindow(os).value = window?.address ?? 0));

/** Returns nothing if the reader is no process, or the list is corrupt. */
function screensSeen(os: Os): Screen[] | null | undefined {
  const base = new IntuitionBase(os.memory.raw, intuitionAddress(os).value);
  return callingProcess(os) && unlessCorrupt(() => screensOf(base));
}

function lacksWindow(os: Os): boolean {
  return (
    !tried(os).window.value && Boolean(screensSeen(os)?.every(({ FirstWindow }) => !FirstWindow))
  );
}

function lacksScreen(os: Os): boolean {
  return !tried(os).screen.value && screensSeen(os)?.length === 0;
}

const forWindow = interlude('FirstLookAtWindow', lacksWindow, (os) => {
  tried(os).window.value = true;
  return openShellWindow(os);
});

const forScreen = interlude('FirstLookAtScreen', lacksScreen, (os) => {
  tried(os).screen.value = true;
  return OpenWorkBench(os);
});

/** ActiveWindow, ActiveScreen and FirstScreen lie side by side. */
export function awaitFirstLook(os: Os): void {
  const base = intuitionAddress(os).value;
  const start = base + IntuitionBase.offsets.ActiveWindow;
  const size = base + IntuitionBase.offsets.FirstScreen + APTR.size - start;
  os.memory.trapReads({
    start,
    size,
    onRead: (address) => (address < start + APTR.size ? forWindow(os) : forScreen(os)),
  });
}
