/** devices/console.h and devices/conunit.h. */
import type { ExecBase } from './exec/execbase';
import { Interrupt } from './exec/interrupts';
import { LIBRARY_HEADER } from './exec/libraries';
import { MinList } from './exec/lists';
import { MsgPort } from './exec/tasks';
import { RastPort } from './graphics/rastport';
import { TextFont } from './graphics/text';
import { Window } from './intuition/windows';
import { KeyMap } from './keymap';
import { embedded, pointer, ref, struct } from './struct';
import { APTR, array, BOOL, BYTE, UBYTE, UWORD, WORD } from './types';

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

const CON_UNIT_FIELDS = {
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
};

export class ConUnit extends struct('ConUnit', CON_UNIT_FIELDS) {}

/** This is a unit with the device's private fields. Read requests wait at cu_MP. */
export class PrivateConUnit extends struct('ConUnit', {
  ...CON_UNIT_FIELDS,
  /** The unit draws with this copy, so that the window's own RastPort keeps its settings. */
  RastPort: embedded(RastPort),
  HasCharMap: BOOL,
  RedrawsOnNewSize: BOOL,
  /** This is the pen of the empty page. cu_BgPen is that of a character's cell. */
  PagePen: UBYTE,
  IsFaint: BOOL,
  IsReversed: BOOL,
  IsConcealed: BOOL,
  IsShiftedOut: BOOL,
  IsCursorOn: BOOL,
  IsCursorDrawn: BOOL,
  /** The cursor's first pixel had this pen once it was drawn. If not any more, it has been wiped. */
  CursorPen: WORD,
  /** A program has set these. Where one is negative, the window decides. */
  PageLength: WORD,
  LineLength: WORD,
  LeftOffset: WORD,
  TopOffset: WORD,
}) {
  has(set: 'cu_Modes' | 'cu_RawEvents', bit: number): boolean {
    return bit < this[set].length * 8 && (this[set].at(bit >> 3) & (1 << (bit & 7))) !== 0;
  }

  change(set: 'cu_Modes' | 'cu_RawEvents', bit: number, isOn: boolean): void {
    if (bit >= this[set].length * 8 || this.has(set, bit) === isOn) return;
    this.memory.write8(this[set].address + (bit >> 3), this[set].at(bit >> 3) ^ (1 << (bit & 7)));
  }
}

export class ConsoleBase extends struct('ConsoleBase', {
  cd_Device: LIBRARY_HEADER,
  cd_Units: embedded(MinList),
  cd_Handler: embedded(Interrupt),
}) {}

export function consoleUnitsIn(exec: ExecBase): PrivateConUnit[] {
  const base = exec.DeviceList.findName(ConsoleBase, CONSOLE_NAME);
  return base ? [...base.cd_Units.members(PrivateConUnit)] : [];
}
