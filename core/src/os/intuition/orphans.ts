/**
 * A screen or a window may outlive its program. It stays on show, as on a real system, but lets go of
 * everything that was the program's, so that the one fault does not bring the system down.
 */
import { Task } from '../../abi/exec/tasks';
import { LAYERS_BACKFILL } from '../../abi/graphics/rastport';
import { unlessCorrupt } from '../../abi/guest-error';
import { screensOf } from '../../abi/intuition/intuitionbase';
import { PrivateIntuitionBase, PrivateScreen, PrivateWindow } from '../../abi/intuition/private';
import { WFLG, windowsOf } from '../../abi/intuition/windows';
import { readString } from '../../abi/memory';
import { Table } from '../../machine/checkpoint';
import { newString } from '../exec/memory/heap';
import { moduleState } from '../kernel/module-state';
import { Os } from '../kernel/os';
import { interaction } from './input/interaction';
import type { Owned } from './ownership';
import { intuitionAddress } from './state';
import { keepOnlySystemGadgets } from './windows/system-gadgets';

const MAX_TITLE_LENGTH = 256;

/** Its table has for each running command, by its stack, the last serial number before it started. */
export const watchForOrphans = moduleState((os) => {
  const starts = new Table<number, number>();
  const lastSerial = (): number => (intuitionAddress(os).value ? observedBase(os).LastSerial : 0);
  os.events.on('commandEntered', ({ stack }) => starts.set(stack, lastSerial()));
  os.events.on('commandReturned', ({ stack }) => {
    const start = starts.get(stack) ?? 0;
    starts.delete(stack);
    if (lastSerial() > start) abandon(os, os.observed.ThisTask, start, true);
  });
  os.events.on('taskRemoved', ({ task }) => lastSerial() > 0 && abandon(os, task, 0, false));
  return starts;
});

/** The program's memory may have been freed, and what is done here is no fault of its own. */
function observedBase(os: Os): PrivateIntuitionBase {
  return new PrivateIntuitionBase(os.memory.raw, intuitionAddress(os).value);
}

function keepTitle(os: Os, owned: Owned, title: number): number {
  owned.Opener = null;
  if (title && !owned.OwnTitle)
    owned.OwnTitle = newString(os, readString(os.memory.raw, title, MAX_TITLE_LENGTH));
  return owned.OwnTitle;
}

function abandonWindow(os: Os, window: PrivateWindow): void {
  if (interaction(os).value?.window === window.address && interaction(os).value?.kind === 'gadget')
    interaction(os).value = null;
  keepOnlySystemGadgets(window);
  Object.assign(window, {
    Title: keepTitle(os, window, window.Title),
    ScreenTitle: window.WScreen.DefaultTitle,
    Flags: (window.Flags & ~WFLG.INREQUEST) | WFLG.NOCAREREFRESH,
    IDCMPFlags: 0,
    MenuStrip: null,
    FirstRequest: null,
    DMRequest: null,
  } satisfies Partial<PrivateWindow>);
  window.WScreen.Title = window.WScreen.DefaultTitle;
  window.WLayer.BackFill = LAYERS_BACKFILL;
  window.WLayer.ClipRegion = null;
}

/** A window whose messages go to another task has been handed on, and is left alone. */
function abandon(os: Os, task: Task, after: number, isUnloading: boolean): void {
  const isLeft = (owned: Owned): boolean => task.is(owned.Opener) && owned.Serial > after;
  for (const screen of unlessCorrupt(() => screensOf(observedBase(os))) ?? []) {
    const own = screen.as(PrivateScreen);
    if (isUnloading && isLeft(own)) {
      screen.Title = screen.DefaultTitle = keepTitle(os, own, screen.DefaultTitle);
      screen.LayerInfo.BlankHook = LAYERS_BACKFILL;
      if (own.PubNode) own.PubNode.psn_SigTask = null;
    }
    for (const window of unlessCorrupt(() => windowsOf(screen)) ?? []) {
      const listener = window.UserPort?.mp_SigTask;
      const isHandedOn =
        listener && !task.is(listener) && os.memory.raw.isWritable(listener.address);
      const isOwn = isLeft(window.as(PrivateWindow)) && !isHandedOn;
      if (isOwn && (isUnloading || listener)) abandonWindow(os, window.as(PrivateWindow));
    }
  }
}
