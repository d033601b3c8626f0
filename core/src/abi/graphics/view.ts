/** graphics/view.h, graphics/copper.h and graphics/gfxnodes.h. */
import { NODE } from '../exec/lists';
import { SignalSemaphore } from '../exec/semaphores';
import { MESSAGE } from '../exec/tasks';
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, array, BYTE, enumOf, flagsOf, MASK, UBYTE, ULONG, UWORD, WORD } from '../types';
import { BitMap, Point, Rectangle } from './gfx';

/** These bits are in the Modes of a View, a ViewPort and a NewScreen. */
export const VIEW_MODE = {
  GENLOCK_VIDEO: 0x0002,
  LACE: 0x0004,
  DOUBLESCAN: 0x0008,
  SUPERHIRES: 0x0020,
  PFBA: 0x0040,
  EXTRA_HALFBRITE: 0x0080,
  GENLOCK_AUDIO: 0x0100,
  DUALPF: 0x0400,
  HAM: 0x0800,
  EXTENDED_MODE: 0x1000,
  VP_HIDE: 0x2000,
  SPRITES: 0x4000,
  HIRES: 0x8000,
} as const;
const Modes = flagsOf(UWORD, VIEW_MODE);

export class RasInfo extends struct('RasInfo', {
  Next: APTR,
  BitMap: pointer(() => BitMap),
  RxOffset: WORD,
  RyOffset: WORD,
}) {}

export const NT_GRAPHICS = 18;
export const SS_GRAPHICS = 2;

/** GfxNew makes these types of node. */
export const GFX_NODE = {
  VIEW_EXTRA_TYPE: 1,
  VIEWPORT_EXTRA_TYPE: 2,
  SPECIAL_MONITOR_TYPE: 3,
  MONITOR_SPEC_TYPE: 4,
} as const;

/** The first five fields are those of a Node. */
export class ExtendedNode extends struct('ExtendedNode', {
  xln_Node: NODE,
  xln_Subsystem: UBYTE,
  xln_Subtype: enumOf(UBYTE, GFX_NODE),
  xln_Library: APTR,
  xln_Init: APTR,
}) {}

export class ViewExtra extends struct('ViewExtra', {
  n: embedded(ExtendedNode),
  View: APTR,
  Monitor: APTR,
  TopLine: UWORD,
}) {}

export class ViewPortExtra extends struct('ViewPortExtra', {
  n: embedded(ExtendedNode),
  ViewPort: APTR,
  DisplayClip: embedded(Rectangle),
  VecTable: APTR,
  DriverData: array(APTR, 2),
  Flags: UWORD,
  Origin: array(embedded(Point), 2),
  cop1ptr: APTR,
  cop2ptr: APTR,
}) {}

export class PaletteExtra extends struct('PaletteExtra', {
  pe_Semaphore: embedded(SignalSemaphore),
  pe_FirstFree: UWORD,
  pe_NFree: UWORD,
  pe_FirstShared: UWORD,
  pe_NShared: UWORD,
  pe_RefCnt: APTR,
  pe_AllocList: APTR,
  pe_ViewPort: APTR,
  pe_SharableColors: UWORD,
}) {}

export const COLORMAP_TYPE = { V1_2: 0, V36: 1, V39: 2 } as const;

export const COLORMAP_FLAGS = {
  COLORMAP_TRANSPARENCY: 0x01,
  COLORPLANE_TRANSPARENCY: 0x02,
  BORDER_BLANKING: 0x04,
  BORDER_NOTRANSPARENCY: 0x08,
  VIDEOCONTROL_BATCH: 0x10,
  USER_COPPER_CLIP: 0x20,
  BORDERSPRITES: 0x40,
} as const;

export const CMAF = {
  FULLPALETTE: 1 << 0,
  NO_INTERMED_UPDATE: 1 << 1,
  NO_COLOR_LOAD: 1 << 2,
  DUALPF_DISABLE: 1 << 3,
} as const;

export const SPRITERESN = { ECS: 0, DEFAULT: -1 } as const;

/** Each word of ColorTable has the high four bits of each gun, and LowColorBits has the rest. */
export class ColorMap extends struct('ColorMap', {
  Flags: flagsOf(UBYTE, COLORMAP_FLAGS),
  Type: enumOf(UBYTE, COLORMAP_TYPE),
  Count: UWORD,
  ColorTable: APTR,
  cm_vpe: pointer(() => ViewPortExtra),
  LowColorBits: APTR,
  TransparencyPlane: UBYTE,
  SpriteResolution: BYTE,
  SpriteResDefault: BYTE,
  AuxFlags: flagsOf(UBYTE, CMAF),
  cm_vp: APTR,
  NormalDisplayInfo: APTR,
  CoerceDisplayInfo: APTR,
  cm_batch_items: APTR,
  VPModeID: MASK,
  PalExtra: pointer(() => PaletteExtra),
  SpriteBase_Even: UWORD,
  SpriteBase_Odd: UWORD,
  Bp_0_base: UWORD,
  Bp_1_base: UWORD,
}) {}

export const COLOR_MAP = ref(() => ColorMap);

export class ViewPort extends struct('ViewPort', {
  Next: APTR,
  ColorMap: pointer(() => ColorMap),
  DspIns: APTR,
  SprIns: APTR,
  ClrIns: APTR,
  UCopIns: APTR,
  DWidth: WORD,
  DHeight: WORD,
  DxOffset: WORD,
  DyOffset: WORD,
  Modes,
  SpritePriorities: UBYTE,
  ExtendedModes: UBYTE,
  RasInfo: pointer(() => RasInfo),
}) {}

export const VIEW_PORT = ref(() => ViewPort);

export class CopList extends struct('CopList', {
  Next: APTR,
  _CopList: APTR,
  _ViewPort: APTR,
  CopIns: APTR,
  CopPtr: APTR,
  CopLStart: APTR,
  CopSStart: APTR,
  Count: WORD,
  MaxCount: WORD,
  DyOffset: WORD,
  SLRepeat: UWORD,
  Flags: UWORD,
}) {}

export class CprList extends struct('cprlist', { Next: APTR, start: APTR, MaxCount: WORD }) {}

export class View extends struct('View', {
  ViewPort: pointer(() => ViewPort),
  LOFCprList: pointer(() => CprList),
  SHFCprList: pointer(() => CprList),
  DyOffset: WORD,
  DxOffset: WORD,
  Modes,
}) {}

export const VIEW = ref(() => View);

export class DBufInfo extends struct('DBufInfo', {
  dbi_Link1: APTR,
  dbi_Count1: ULONG,
  dbi_SafeMessage: MESSAGE,
  dbi_UserData1: APTR,
  dbi_Link2: APTR,
  dbi_Count2: ULONG,
  dbi_DispMessage: MESSAGE,
  dbi_UserData2: APTR,
  dbi_MatchLong: ULONG,
  dbi_CopPtr1: APTR,
  dbi_CopPtr2: APTR,
  dbi_CopPtr3: APTR,
  dbi_BeamPos1: UWORD,
  dbi_BeamPos2: UWORD,
}) {}

export const PENF = { EXCLUSIVE: 1 << 0, NO_SETCOLOR: 1 << 1 } as const;
export const PRECISION = { EXACT: -1, IMAGE: 0, ICON: 16, GUI: 32 } as const;
export const OBP = { Precision: 0x84000000, FailIfBad: 0x84000001 } as const;

export const MVP = { OK: 0, NO_MEM: 1, NO_VPE: 2, NO_DSPINS: 3, NO_DISPLAY: 4 } as const;
export const MCOP = { OK: 0, NO_MEM: 1, NOP: 2 } as const;
