/** devices/input.h, devices/inputevent.h, devices/keyboard.h and devices/gameport.h. */
import { chain } from './guest-error';
import type { Memory } from './memory';
import { embedded, pointer, ref, struct } from './struct';
import { TimeVal } from './timer';
import { APTR, enumOf, flagsOf, UBYTE, ULONG, UWORD, WORD } from './types';

export const IND = {
  ADDHANDLER: 9,
  REMHANDLER: 10,
  WRITEEVENT: 11,
  SETTHRESH: 12,
  SETPERIOD: 13,
  SETMPORT: 14,
  SETMTYPE: 15,
  SETMTRIG: 16,
} as const;

export const IECLASS = {
  NULL: 0x00,
  RAWKEY: 0x01,
  RAWMOUSE: 0x02,
  EVENT: 0x03,
  POINTERPOS: 0x04,
  TIMER: 0x06,
  GADGETDOWN: 0x07,
  GADGETUP: 0x08,
  REQUESTER: 0x09,
  MENULIST: 0x0a,
  CLOSEWINDOW: 0x0b,
  SIZEWINDOW: 0x0c,
  REFRESHWINDOW: 0x0d,
  NEWPREFS: 0x0e,
  DISKREMOVED: 0x0f,
  DISKINSERTED: 0x10,
  ACTIVEWINDOW: 0x11,
  INACTIVEWINDOW: 0x12,
  NEWPOINTERPOS: 0x13,
  MENUHELP: 0x14,
  CHANGEWINDOW: 0x15,
} as const;

export const IESUBCLASS = { COMPATIBLE: 0, PIXEL: 1, TABLET: 2, NEWTABLET: 3 } as const;

export const IECODE = {
  UP_PREFIX: 0x80,
  KEY_CODE_LAST: 0x77,
  LBUTTON: 0x68,
  RBUTTON: 0x69,
  MBUTTON: 0x6a,
  NOBUTTON: 0xff,
  NEWACTIVE: 0x01,
  NEWSIZE: 0x02,
  REFRESH: 0x03,
  REQSET: 0x01,
  REQCLEAR: 0x00,
} as const;

export const IEQUALIFIER = {
  LSHIFT: 0x0001,
  RSHIFT: 0x0002,
  CAPSLOCK: 0x0004,
  CONTROL: 0x0008,
  LALT: 0x0010,
  RALT: 0x0020,
  LCOMMAND: 0x0040,
  RCOMMAND: 0x0080,
  NUMERICPAD: 0x0100,
  REPEAT: 0x0200,
  INTERRUPT: 0x0400,
  MULTIBROADCAST: 0x0800,
  MIDBUTTON: 0x1000,
  RBUTTON: 0x2000,
  LEFTBUTTON: 0x4000,
  RELATIVEMOUSE: 0x8000,
} as const;
export const EITHER_SHIFT = IEQUALIFIER.LSHIFT | IEQUALIFIER.RSHIFT;
export const EITHER_ALT = IEQUALIFIER.LALT | IEQUALIFIER.RALT;

/** These are the raw codes of the keys that are the same in every country. */
export const RAWKEY = {
  SPACE: 0x40,
  BACKSPACE: 0x41,
  TAB: 0x42,
  ENTER: 0x43,
  RETURN: 0x44,
  ESCAPE: 0x45,
  DELETE: 0x46,
  UP: 0x4c,
  DOWN: 0x4d,
  RIGHT: 0x4e,
  LEFT: 0x4f,
  F1: 0x50,
  F10: 0x59,
  HELP: 0x5f,
  LSHIFT: 0x60,
  RSHIFT: 0x61,
  CAPSLOCK: 0x62,
  CONTROL: 0x63,
  LALT: 0x64,
  RALT: 0x65,
  LAMIGA: 0x66,
  RAMIGA: 0x67,
} as const;

/** Returns the IEQUALIFIER_ bit of a key such as Shift, or zero. The bits follow the codes. */
export function qualifierOfKey(code: number): number {
  return code >= RAWKEY.LSHIFT && code <= RAWKEY.RAMIGA ? 1 << (code - RAWKEY.LSHIFT) : 0;
}

const NUMERIC_PAD: readonly number[] = [
  0x0f, 0x1d, 0x1e, 0x1f, 0x2d, 0x2e, 0x2f, 0x3c, 0x3d, 0x3e, 0x3f, 0x43, 0x4a, 0x5a, 0x5b, 0x5c,
  0x5d, 0x5e,
];

export function isOnNumericPad(code: number): boolean {
  return NUMERIC_PAD.includes(code);
}

export class EventPosition extends struct('ie_xy', { X: WORD, Y: WORD }) {}

/** A key's event names the two keys that went down before it, in case those were dead keys. */
export class PreviousKeys extends struct('ie_dead', {
  ie_Prev1DownCode: UBYTE,
  ie_Prev1DownQual: UBYTE,
  ie_Prev2DownCode: UBYTE,
  ie_Prev2DownQual: UBYTE,
}) {}

/** ie_EventAddress shares its place with ie_X and ie_Y, and with ie_dead. */
export class InputEvent extends struct('InputEvent', {
  ie_NextEvent: APTR,
  ie_Class: enumOf(UBYTE, IECLASS),
  ie_SubClass: UBYTE,
  ie_Code: UWORD,
  ie_Qualifier: flagsOf(UWORD, IEQUALIFIER),
  ie_EventAddress: APTR,
  ie_TimeStamp: embedded(TimeVal),
}) {
  get ie_X(): number {
    return this.ie_xy.X;
  }

  set ie_X(x: number) {
    this.ie_xy.X = x;
  }

  get ie_Y(): number {
    return this.ie_xy.Y;
  }

  set ie_Y(y: number) {
    this.ie_xy.Y = y;
  }

  get ie_xy(): EventPosition {
    return new EventPosition(this.memory, this.address + InputEvent.offsets.ie_EventAddress);
  }

  get ie_dead(): PreviousKeys {
    return this.ie_xy.as(PreviousKeys);
  }
}

/** Throws a GuestError if the list is circular. */
export function inputEventsFrom(memory: Memory, first: number): InputEvent[] {
  const eventAt = (address: number): InputEvent => new InputEvent(memory, address);
  return [...chain('A list of input events', first, (at) => eventAt(at).ie_NextEvent)].map(eventAt);
}

export const INPUT_EVENT = ref(() => InputEvent);
export const INPUT_EVENT_OR_NULL = pointer(() => InputEvent);

export class IEPointerPixel extends struct('IEPointerPixel', {
  iepp_Screen: APTR,
  iepp_Position: embedded(EventPosition),
}) {}

export class IEPointerTablet extends struct('IEPointerTablet', {
  iept_RangeX: UWORD,
  iept_RangeY: UWORD,
  iept_ValueX: UWORD,
  iept_ValueY: UWORD,
  iept_Pressure: WORD,
}) {}

export class IENewTablet extends struct('IENewTablet', {
  ient_CallBack: APTR,
  ient_ScaledX: UWORD,
  ient_ScaledY: UWORD,
  ient_ScaledXFraction: UWORD,
  ient_ScaledYFraction: UWORD,
  ient_TabletX: ULONG,
  ient_TabletY: ULONG,
  ient_RangeX: ULONG,
  ient_RangeY: ULONG,
  ient_TagList: APTR,
}) {}

export const KBD = {
  READEVENT: 9,
  READMATRIX: 10,
  ADDRESETHANDLER: 11,
  REMRESETHANDLER: 12,
  RESETHANDLERDONE: 13,
} as const;

export const GPD = {
  READEVENT: 9,
  ASKCTYPE: 10,
  SETCTYPE: 11,
  ASKTRIGGER: 12,
  SETTRIGGER: 13,
} as const;

export const GPCT = {
  ALLOCATED: -1,
  NOCONTROLLER: 0,
  MOUSE: 1,
  RELJOYSTICK: 2,
  ABSJOYSTICK: 3,
} as const;

export class GamePortTrigger extends struct('GamePortTrigger', {
  gpt_Keys: UWORD,
  gpt_Timeout: UWORD,
  gpt_XDelta: UWORD,
  gpt_YDelta: UWORD,
}) {}
