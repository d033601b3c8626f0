/** Asks programs for leave before menus, sizing or a DMRequest draw over their windows. */
import { Request } from '../windows/requesters';
import { BUTTON, IDCMP, VERIFY } from '../../../abi/intuition/idcmp';
import { MENUNULL } from '../../../abi/intuition/menus';
import { Window, windowsOf } from '../../../abi/intuition/windows';
import { wakeInputTask } from '../../devices/input/task';
import type { Outcome } from '../../kernel/calls/continuation';
import { Os } from '../../kernel/os';
import { type IntuiEvent, onMessageDone, sendIntuiMessage, wantsMessage } from '../idcmp';
import { beginMenus } from '../menus/session';
import { notify } from '../notify';
import type { Fate } from './gadget-input';
import { interaction, type InVerify } from './interaction';
import { startOutline } from './outline';

/** Intuition gives up on a program that has not answered after this many timer events. */
const PATIENCE = 15;

const CLASSES = {
  menus: IDCMP.MENUVERIFY,
  shortcut: IDCMP.MENUVERIFY,
  size: IDCMP.SIZEVERIFY,
  request: IDCMP.REQVERIFY,
} as const;

onMessageDone((os, message) => {
  const current = interaction(os).value;
  if (current?.kind !== 'verify' || !current.awaited.includes(message.address)) return;
  const isRefused = message.IDCMPWindow === current.window && message.Code === VERIFY.MENUCANCEL;
  interaction(os).value = {
    ...current,
    awaited: current.awaited.filter((each) => each !== message.address),
    isCancelled: current.isCancelled || isRefused,
  };
  wakeInputTask(os);
});

/** Menus cover the other windows of their screen as well. */
function bystanders(window: Window): Window[] {
  return windowsOf(window.WScreen).filter(
    (each) => !each.is(window) && wantsMessage(each, IDCMP.MENUVERIFY),
  );
}

/** `finishVerify` does what was asked for, which is at once if no program wants to be asked. */
export function startVerify(os: Os, window: Window, purpose: InVerify['purpose'], code = 0): Fate {
  const messages = [
    sendIntuiMessage(os, window, { class: CLASSES[purpose], code: VERIFY.MENUHOT }),
    ...(purpose === 'menus' ? bystanders(window) : []).map((each) =>
      sendIntuiMessage(os, each, { class: IDCMP.MENUVERIFY, code: VERIFY.MENUWAITING }),
    ),
  ];
  const awaited = messages.flatMap((each) => each?.address ?? []);
  interaction(os).value = {
    kind: 'verify',
    window: window.address,
    purpose,
    code,
    awaited,
    isCancelled: false,
    ticksLeft: PATIENCE,
  };
  return 'taken';
}

export function countVerifyTick(os: Os, verify: InVerify): void {
  const ticksLeft = verify.ticksLeft - 1;
  interaction(os).value =
    ticksLeft > 0 ? { ...verify, ticksLeft } : { ...verify, awaited: [], isCancelled: true };
}

/** Tells the windows that were asked that the menus are gone. */
export function reportMenus(os: Os, window: Window, message: IntuiEvent): void {
  notify(os, window, message);
  for (const each of bystanders(window))
    sendIntuiMessage(os, each, { class: IDCMP.MOUSEBUTTONS, code: BUTTON.MENUUP });
}

export function finishVerify(
  os: Os,
  { window: address, purpose, code, isCancelled, ticksLeft }: InVerify,
): Outcome<unknown> {
  const window = new Window(os.memory, address);
  interaction(os).value = null;
  if (purpose === 'shortcut')
    return notify(os, window, { class: IDCMP.MENUPICK, code: isCancelled ? MENUNULL : code });
  // A program that has cancelled the menus itself knows that no pick will come.
  if (isCancelled)
    return (
      purpose === 'menus' &&
      ticksLeft <= 1 &&
      reportMenus(os, window, { class: IDCMP.MENUPICK, code: MENUNULL })
    );
  if (purpose === 'size') return startOutline(os, window, 'size');
  if (purpose === 'request') return window.DMRequest && Request(os, window.DMRequest, window);
  interaction(os).value = { kind: 'menus', window: address };
  return beginMenus(os, window);
}
