/** devices/console.h and devices/conunit.h. */
import { MsgPort } from './exec/tasks';
import { TextFont } from './graphics/text';
import { Window } from './intuition/windows';
import { KeyMap } from './keymap';
import { embedded, pointer, ref, struct } from './struct';
import { APTR, array, BYTE, UBYTE, UWORD, WORD } from './types';

export const CONSOLE_NAME = 'console.device';

export const CONU = { LIBRARY: -1, STANDARD: 0, CHARMAP: 1, SNIPMAP: 3 } as const;
export const CONFLAG_NODRAW_ON_NEWSIZE = 1;

export const CD = {
  ASKKEYMAP: 9,
  SETKEYMAP: 10,
  ASKDEFAULTKEYMAP: 11,
  SETDEFAULTKEYMAP: 12,
} as const;

/** These are bits of cu_Modes: a line feed is a new line, scroll at the bottom, and wrap lines. */
export const PMB = { LNM: 20, ASM: 21, AWM: 22 } as const;
export const MAXTABS = 80;
export const END_OF_TABS = 0xffff;

export class ConUnit extends struct('ConUnit', {
  cu_MP: embedded(MsgPort),
  cu_Window: ref(() => Window),
  cu_XCP: WORD,
  cu_YCP: WORD,
  cu_XMax: WORD,
  cu_YMax: WORD,
  cu_XRSize: WORD,
  cu_YRSize: WORD,
  cu_XROrigin: WORD,
  cu_YROrigin: WORD,
  cu_XRExtant: WORD,
  cu_YRExtant: WORD,
  cu_XMinShrink: WORD,
  cu_YMinShrink: WORD,
  cu_XCCP: WORD,
  cu_YCCP: WORD,
  cu_KeyMapStruct: embedded(KeyMap),
  cu_TabStops: array(UWORD, MAXTABS),
  cu_Mask: BYTE,
  cu_FgPen: BYTE,
  cu_BgPen: BYTE,
  cu_AOLPen: BYTE,
  cu_DrawMode: BYTE,
  cu_Obsolete1: BYTE,
  cu_Obsolete2: APTR,
  cu_Minterms: array(UBYTE, 8),
  cu_Font: pointer(() => TextFont),
  cu_AlgoStyle: UBYTE,
  cu_TxFlags: UBYTE,
  cu_TxHeight: UWORD,
  cu_TxWidth: UWORD,
  cu_TxBaseline: UWORD,
  cu_TxSpacing: WORD,
  cu_Modes: array(UBYTE, 3),
  cu_RawEvents: array(UBYTE, 3),
}) {}
