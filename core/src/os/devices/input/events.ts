/** Turns what the user does into input events, and remembers which keys and buttons are down. */
import {
  IECLASS,
  IECODE,
  IEQUALIFIER,
  IESUBCLASS,
  type InputEvent,
  isOnNumericPad,
  qualifierOfKey,
} from '../../../abi/input';
import { Cell, Table } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import type { InputBase } from './base';
import { firstScreen } from './screens';

/**
 * The pointer's place is in pixels of the front screen, and a key's code is a raw one. A key that
 * goes down again while it is down repeats. Caps Lock is down for as long as its lamp is lit.
 */
export type UserInput =
  | { readonly kind: 'pointer'; readonly x: number; readonly y: number }
  | {
      readonly kind: 'button';
      readonly button: 'left' | 'right' | 'middle';
      readonly isDown: boolean;
    }
  | { readonly kind: 'key'; readonly code: number; readonly isDown: boolean };

const BUTTONS = {
  left: { code: IECODE.LBUTTON, qualifier: IEQUALIFIER.LEFTBUTTON },
  right: { code: IECODE.RBUTTON, qualifier: IEQUALIFIER.RBUTTON },
  middle: { code: IECODE.MBUTTON, qualifier: IEQUALIFIER.MIDBUTTON },
} as const;

export const userState = moduleState(() => ({
  /** The task has yet to send these down the chain. */
  queue: new Cell<readonly UserInput[]>([]),
  qualifiers: new Cell(0),
  keysDown: new Table<number, true>(),
  /** This holds the last two keys that went down, as an event's ie_dead does. */
  previousKeys: new Cell(0),
}));

export function PeekQualifier(os: Os): number {
  return userState(os).qualifiers.value;
}

/** Starts the device's own event afresh, with the qualifiers of the moment. */
export function newEvent(os: Os, base: InputBase, eventClass: number, code = 0): InputEvent {
  return Object.assign(base.id_Event, {
    ie_Class: eventClass,
    ie_SubClass: 0,
    ie_Code: code,
    ie_Qualifier: PeekQualifier(os) | IEQUALIFIER.RELATIVEMOUSE,
    ie_EventAddress: 0,
  });
}

function hold(os: Os, qualifier: number, isDown: boolean): void {
  const { qualifiers } = userState(os);
  qualifiers.value = isDown ? qualifiers.value | qualifier : qualifiers.value & ~qualifier;
}

function keyEvent(os: Os, base: InputBase, code: number, isDown: boolean): InputEvent | null {
  const { keysDown, previousKeys } = userState(os);
  const qualifier = qualifierOfKey(code);
  const wasDown = keysDown.has(code);
  if (isDown ? wasDown && qualifier : !wasDown) return null;
  if (isDown) keysDown.set(code, true);
  else keysDown.delete(code);
  hold(os, qualifier, isDown);
  const event = newEvent(os, base, IECLASS.RAWKEY, isDown ? code : code | IECODE.UP_PREFIX);
  if (isOnNumericPad(code)) event.ie_Qualifier |= IEQUALIFIER.NUMERICPAD;
  if (isDown && wasDown) event.ie_Qualifier |= IEQUALIFIER.REPEAT;
  event.ie_EventAddress = previousKeys.value;
  if (isDown && !qualifier)
    previousKeys.value =
      ((code << 24) | ((PeekQualifier(os) & 0xff) << 16) | (previousKeys.value >>> 16)) >>> 0;
  return event;
}

function pointerEvent(os: Os, base: InputBase, x: number, y: number): InputEvent | null {
  const pixel = base.id_Pixel;
  pixel.iepp_Screen = firstScreen(os);
  if (!pixel.iepp_Screen) return null;
  Object.assign(pixel.iepp_Position, { X: x, Y: y });
  return Object.assign(newEvent(os, base, IECLASS.NEWPOINTERPOS, IECODE.NOBUTTON), {
    ie_SubClass: IESUBCLASS.PIXEL,
    ie_Qualifier: PeekQualifier(os),
    ie_EventAddress: pixel.address,
  });
}

/** Returns null for what changes nothing, such as the release of a key that is not down. */
export function eventFor(os: Os, base: InputBase, input: UserInput): InputEvent | null {
  if (input.kind === 'key') return keyEvent(os, base, input.code, input.isDown);
  if (input.kind === 'pointer') return pointerEvent(os, base, input.x, input.y);
  const { code, qualifier } = BUTTONS[input.button];
  if (input.isDown === ((PeekQualifier(os) & qualifier) !== 0)) return null;
  hold(os, qualifier, input.isDown);
  return newEvent(os, base, IECLASS.RAWMOUSE, input.isDown ? code : code | IECODE.UP_PREFIX);
}
