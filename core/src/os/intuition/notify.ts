/** Tells a window of an event: by a message if it wants one, or else down the input chain. */
import { IECLASS, IECODE } from '../../abi/input';
import { IDCMP } from '../../abi/intuition/idcmp';
import { Window } from '../../abi/intuition/windows';
import { Cell } from '../../machine/checkpoint';
import { wakeInputTask } from '../devices/input/task';
import { moduleState } from '../kernel/module-state';
import { Os } from '../kernel/os';
import { type IntuiEvent, sendIntuiMessage, wantsMessage } from './idcmp';
import { allWindows, intuitionBase } from './state';

/** This is an input event as plain data. */
export interface PlainEvent {
  readonly ie_Class: number;
  readonly ie_Code: number;
  readonly ie_Qualifier: number;
  readonly ie_EventAddress: number;
}

/** A program that keeps the input task from running must not fill the host's memory. */
const MAX_WAITING_EVENTS = 256;

/** The input handler hands these on when it next runs. */
export const outgoingEvents = moduleState(() => new Cell<readonly PlainEvent[]>([]));

export function passDown(os: Os, eventClass: number, code: number, address: number): void {
  const outgoing = outgoingEvents(os);
  const event = {
    ie_Class: eventClass,
    ie_Code: code,
    ie_Qualifier: intuitionBase(os).Qualifier,
    ie_EventAddress: address,
  };
  if (outgoing.value.length < MAX_WAITING_EVENTS) outgoing.value = [...outgoing.value, event];
  wakeInputTask(os);
}

const INPUT_CLASSES: Readonly<Record<number, number>> = {
  [IDCMP.NEWSIZE]: IECLASS.SIZEWINDOW,
  [IDCMP.REFRESHWINDOW]: IECLASS.REFRESHWINDOW,
  [IDCMP.GADGETDOWN]: IECLASS.GADGETDOWN,
  [IDCMP.GADGETUP]: IECLASS.GADGETUP,
  [IDCMP.REQSET]: IECLASS.REQUESTER,
  [IDCMP.REQCLEAR]: IECLASS.REQUESTER,
  [IDCMP.MENUPICK]: IECLASS.MENULIST,
  [IDCMP.MENUHELP]: IECLASS.MENUHELP,
  [IDCMP.CLOSEWINDOW]: IECLASS.CLOSEWINDOW,
  [IDCMP.ACTIVEWINDOW]: IECLASS.ACTIVEWINDOW,
  [IDCMP.INACTIVEWINDOW]: IECLASS.INACTIVEWINDOW,
  [IDCMP.CHANGEWINDOW]: IECLASS.CHANGEWINDOW,
};

/** A console must hear of these even if its window's program takes the message. */
const CONSOLE_CODES: Readonly<Record<number, number>> = {
  [IDCMP.ACTIVEWINDOW]: IECODE.NEWACTIVE,
  [IDCMP.NEWSIZE]: IECODE.NEWSIZE,
  [IDCMP.REFRESHWINDOW]: IECODE.REFRESH,
};

export function notify(os: Os, window: Window, event: IntuiEvent): void {
  const [inputClass, consoleCode] = [INPUT_CLASSES[event.class], CONSOLE_CODES[event.class]];
  if (consoleCode) passDown(os, IECLASS.EVENT, consoleCode, window.address);
  if (wantsMessage(window, event.class)) sendIntuiMessage(os, window, event);
  else if (inputClass) passDown(os, inputClass, event.code ?? 0, event.address ?? window.address);
}

export function broadcast(os: Os, messageClass: number): void {
  for (const window of allWindows(os)) sendIntuiMessage(os, window, { class: messageClass });
}
