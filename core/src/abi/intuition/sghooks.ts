/** intuition/sghooks.h. */
import { TextFont } from '../graphics/text';
import { InputEvent } from '../input';
import { pointer, struct } from '../struct';
import { APTR, array, enumOf, flagsOf, LONG, STRPTR, UBYTE, ULONG, UWORD, WORD } from '../types';
import { Hook } from '../utility';

export const EO = {
  NOOP: 1,
  DELBACKWARD: 2,
  DELFORWARD: 3,
  MOVECURSOR: 4,
  ENTER: 5,
  RESET: 6,
  REPLACECHAR: 7,
  INSERTCHAR: 8,
  BADFORMAT: 9,
  BIGCHANGE: 10,
  UNDO: 11,
  CLEAR: 12,
  SPECIAL: 13,
} as const;

export const SGM = {
  REPLACE: 1 << 0,
  FIXEDFIELD: 1 << 1,
  NOFILTER: 1 << 2,
  NOCHANGE: 1 << 3,
  NOWORKB: 1 << 4,
  CONTROL: 1 << 5,
  LONGINT: 1 << 6,
  EXITHELP: 1 << 7,
} as const;

export const SGA = {
  USE: 0x01,
  END: 0x02,
  BEEP: 0x04,
  REUSE: 0x08,
  REDISPLAY: 0x10,
  NEXTACTIVE: 0x20,
  PREVACTIVE: 0x40,
} as const;

export const SGH = { KEY: 1, CLICK: 2 } as const;

/** The includes have two arrays, Pens and ActivePens, each with a pen for text and one for behind it. */
export class StringExtend extends struct('StringExtend', {
  Font: pointer(() => TextFont),
  TextPen: UBYTE,
  BackPen: UBYTE,
  ActiveTextPen: UBYTE,
  ActiveBackPen: UBYTE,
  InitialModes: flagsOf(ULONG, SGM),
  EditHook: pointer(() => Hook),
  WorkBuffer: STRPTR,
  Reserved: array(ULONG, 4),
}) {}

export class SGWork extends struct('SGWork', {
  Gadget: APTR,
  StringInfo: APTR,
  WorkBuffer: STRPTR,
  PrevBuffer: STRPTR,
  Modes: flagsOf(ULONG, SGM),
  IEvent: pointer(() => InputEvent),
  Code: UWORD,
  BufferPos: WORD,
  NumChars: WORD,
  Actions: flagsOf(ULONG, SGA),
  LongInt: LONG,
  GadgetInfo: APTR,
  EditOp: enumOf(UWORD, EO),
}) {}
