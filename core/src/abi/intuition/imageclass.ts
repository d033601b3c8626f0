/** intuition/imageclass.h. */
import { RastPort } from '../graphics/rastport';
import { pointer, ref, struct } from '../struct';
import { enumOf, MASK, ULONG, WORD } from '../types';
import { IBox } from './imagery';
import { DrawInfo } from './screens';

/** An Image with this Depth is an object. */
export const CUSTOMIMAGEDEPTH = -1;

export const IA = {
  Left: 0x80020001,
  Top: 0x80020002,
  Width: 0x80020003,
  Height: 0x80020004,
  FGPen: 0x80020005,
  BGPen: 0x80020006,
  Data: 0x80020007,
  LineWidth: 0x80020008,
  ShadowPen: 0x80020009,
  HighlightPen: 0x8002000a,
  Pens: 0x8002000e,
  Resolution: 0x8002000f,
  APattern: 0x80020010,
  APatSize: 0x80020011,
  Mode: 0x80020012,
  Font: 0x80020013,
  Outline: 0x80020014,
  Recessed: 0x80020015,
  DoubleEmboss: 0x80020016,
  EdgesOnly: 0x80020017,
  SupportsDisable: 0x8002001a,
  FrameType: 0x8002001b,
} as const;

export const SYSIA = {
  Size: 0x8002000b,
  Depth: 0x8002000c,
  Which: 0x8002000d,
  DrawInfo: 0x80020018,
  ReferenceFont: 0x80020019,
} as const;

export const SYSISIZE = { MEDRES: 0, LOWRES: 1, HIRES: 2 } as const;

/** These are the values of SYSIA_Which. */
export const SYSIMAGE = {
  DEPTHIMAGE: 0x00,
  ZOOMIMAGE: 0x01,
  SIZEIMAGE: 0x02,
  CLOSEIMAGE: 0x03,
  SDEPTHIMAGE: 0x05,
  LEFTIMAGE: 0x0a,
  UPIMAGE: 0x0b,
  RIGHTIMAGE: 0x0c,
  DOWNIMAGE: 0x0d,
  CHECKIMAGE: 0x0e,
  MXIMAGE: 0x0f,
  MENUCHECK: 0x10,
  AMIGAKEY: 0x11,
} as const;

export const FRAME = { DEFAULT: 0, BUTTON: 1, RIDGE: 2, ICONDROPBOX: 3 } as const;
export const FRAMEF = { SPECIFY: 1 } as const;

export const IM = {
  DRAW: 0x202,
  HITTEST: 0x203,
  ERASE: 0x204,
  MOVE: 0x205,
  DRAWFRAME: 0x206,
  FRAMEBOX: 0x207,
  HITFRAME: 0x208,
  ERASEFRAME: 0x209,
} as const;

export const IDS = {
  NORMAL: 0,
  SELECTED: 1,
  DISABLED: 2,
  BUSY: 3,
  INDETERMINATE: 4,
  INACTIVENORMAL: 5,
  INACTIVESELECTED: 6,
  INACTIVEDISABLED: 7,
  SELECTEDDISABLED: 8,
} as const;

const BOX = ref(() => IBox);
const RAST_PORT = ref(() => RastPort);
const DRAW_INFO = pointer(() => DrawInfo);

export class ImpFrameBox extends struct('impFrameBox', {
  MethodID: MASK,
  imp_ContentsBox: BOX,
  imp_FrameBox: BOX,
  imp_DrInfo: DRAW_INFO,
  imp_FrameFlags: MASK,
}) {}

/** In this message and the next two, only the methods that end in FRAME have the dimensions. */
export class ImpDraw extends struct('impDraw', {
  MethodID: MASK,
  imp_RPort: RAST_PORT,
  imp_OffsetX: WORD,
  imp_OffsetY: WORD,
  imp_State: enumOf(ULONG, IDS),
  imp_DrInfo: DRAW_INFO,
  imp_DimensionsWidth: WORD,
  imp_DimensionsHeight: WORD,
}) {}

export class ImpErase extends struct('impErase', {
  MethodID: MASK,
  imp_RPort: RAST_PORT,
  imp_OffsetX: WORD,
  imp_OffsetY: WORD,
  imp_DimensionsWidth: WORD,
  imp_DimensionsHeight: WORD,
}) {}

export class ImpHitTest extends struct('impHitTest', {
  MethodID: MASK,
  imp_PointX: WORD,
  imp_PointY: WORD,
  imp_DimensionsWidth: WORD,
  imp_DimensionsHeight: WORD,
}) {}
