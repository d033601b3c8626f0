/** The messages of intuition/intuition.h. */
import { MESSAGE } from '../exec/tasks';
import { embedded, struct } from '../struct';
import { APTR, enumOf, ULONG, UWORD, WORD, WORD_MASK } from '../types';

export const IDCMP = {
  SIZEVERIFY: 0x1,
  NEWSIZE: 0x2,
  REFRESHWINDOW: 0x4,
  MOUSEBUTTONS: 0x8,
  MOUSEMOVE: 0x10,
  GADGETDOWN: 0x20,
  GADGETUP: 0x40,
  REQSET: 0x80,
  MENUPICK: 0x100,
  CLOSEWINDOW: 0x200,
  RAWKEY: 0x400,
  REQVERIFY: 0x800,
  REQCLEAR: 0x1000,
  MENUVERIFY: 0x2000,
  NEWPREFS: 0x4000,
  DISKINSERTED: 0x8000,
  DISKREMOVED: 0x10000,
  WBENCHMESSAGE: 0x20000,
  ACTIVEWINDOW: 0x40000,
  INACTIVEWINDOW: 0x80000,
  DELTAMOVE: 0x100000,
  VANILLAKEY: 0x200000,
  INTUITICKS: 0x400000,
  IDCMPUPDATE: 0x800000,
  MENUHELP: 0x1000000,
  CHANGEWINDOW: 0x2000000,
  GADGETHELP: 0x4000000,
  LONELYMESSAGE: 0x80000000,
} as const;

export const CWCODE = { MOVESIZE: 0x0, DEPTH: 0x1 } as const;

/** These are the codes of a verify message and of its reply. */
export const VERIFY = { MENUHOT: 0x1, MENUCANCEL: 0x2, MENUWAITING: 0x3, OKABORT: 0x4 } as const;

/** These are the codes of IDCMP_MOUSEBUTTONS. */
export const BUTTON = {
  SELECTDOWN: 0x68,
  MENUDOWN: 0x69,
  MIDDLEDOWN: 0x6a,
  SELECTUP: 0xe8,
  MENUUP: 0xe9,
  MIDDLEUP: 0xea,
} as const;

export class IntuiMessage extends struct('IntuiMessage', {
  ExecMessage: MESSAGE,
  Class: enumOf(ULONG, IDCMP),
  Code: UWORD,
  Qualifier: WORD_MASK,
  IAddress: APTR,
  MouseX: WORD,
  MouseY: WORD,
  Seconds: ULONG,
  Micros: ULONG,
  IDCMPWindow: APTR,
  SpecialLink: APTR,
}) {}

export class ExtIntuiMessage extends struct('ExtIntuiMessage', {
  eim_IntuiMessage: embedded(IntuiMessage),
  eim_TabletData: APTR,
}) {}
