/** libraries/gadtools.h. */
import { Rectangle } from './graphics/gfx';
import { RASTPORT } from './graphics/rastport';
import { TextAttr } from './graphics/text';
import { DrawInfo } from './intuition/screens';
import { embedded, pointer, ref, struct } from './struct';
import { APTR, enumOf, flagsOf, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD, WORD_MASK } from './types';
import { TAG } from './utility';

export const KIND = {
  GENERIC: 0,
  BUTTON: 1,
  CHECKBOX: 2,
  INTEGER: 3,
  LISTVIEW: 4,
  MX: 5,
  NUMBER: 6,
  CYCLE: 7,
  PALETTE: 8,
  SCROLLER: 9,
  SLIDER: 11,
  STRING: 12,
  TEXT: 13,
} as const;
export type KindName = keyof typeof KIND;

export const PLACETEXT = {
  LEFT: 1 << 0,
  RIGHT: 1 << 1,
  ABOVE: 1 << 2,
  BELOW: 1 << 3,
  IN: 1 << 4,
} as const;
export const NG_HIGHLABEL = 1 << 5;

export class NewGadget extends struct('NewGadget', {
  ng_LeftEdge: WORD,
  ng_TopEdge: WORD,
  ng_Width: WORD,
  ng_Height: WORD,
  ng_GadgetText: STRPTR,
  ng_TextAttr: pointer(() => TextAttr),
  ng_GadgetID: UWORD,
  ng_Flags: flagsOf(ULONG, { ...PLACETEXT, NG_HIGHLABEL }),
  ng_VisualInfo: APTR,
  ng_UserData: APTR,
}) {}

export const NM = { END: 0, TITLE: 1, ITEM: 2, SUB: 3, IGNORE: 64 } as const;
/** With this bit in nm_Type, the label is an Image. */
export const MENU_IMAGE = 128;
export const NM_BARLABEL = 0xffffffff;

export class NewMenu extends struct('NewMenu', {
  nm_Type: enumOf(UBYTE, NM),
  nm_Label: STRPTR,
  nm_CommKey: STRPTR,
  nm_Flags: WORD_MASK,
  nm_MutualExclude: MASK,
  nm_UserData: APTR,
}) {}

export const GTMENU = { TRIMMED: 1, INVALID: 2, NOMEM: 3 } as const;

export const MX_WIDTH = 17;
export const MX_HEIGHT = 9;
export const CHECKBOX_WIDTH = 26;
export const CHECKBOX_HEIGHT = 11;
export const INTERWIDTH = 8;
export const INTERHEIGHT = 4;

const GT_TagBase = TAG.USER + 0x80000;

export const GTCB = { Checked: GT_TagBase + 4, Scaled: GT_TagBase + 68 } as const;
export const GTLV = {
  Top: GT_TagBase + 5,
  Labels: GT_TagBase + 6,
  ReadOnly: GT_TagBase + 7,
  ScrollWidth: GT_TagBase + 8,
  ShowSelected: GT_TagBase + 53,
  Selected: GT_TagBase + 54,
  MakeVisible: GT_TagBase + 78,
  ItemHeight: GT_TagBase + 79,
  CallBack: GT_TagBase + 83,
  MaxPen: GT_TagBase + 84,
} as const;
export const GTMX = {
  Labels: GT_TagBase + 9,
  Active: GT_TagBase + 10,
  Spacing: GT_TagBase + 61,
  Scaled: GT_TagBase + 69,
  TitlePlace: GT_TagBase + 71,
} as const;
export const GTTX = {
  Text: GT_TagBase + 11,
  CopyText: GT_TagBase + 12,
  Border: GT_TagBase + 57,
  FrontPen: GT_TagBase + 72,
  BackPen: GT_TagBase + 73,
  Justification: GT_TagBase + 74,
  Clipped: GT_TagBase + 85,
} as const;
export const GTNM = {
  Number: GT_TagBase + 13,
  Border: GT_TagBase + 58,
  FrontPen: GT_TagBase + 72,
  BackPen: GT_TagBase + 73,
  Justification: GT_TagBase + 74,
  Format: GT_TagBase + 75,
  MaxNumberLen: GT_TagBase + 76,
  Clipped: GT_TagBase + 85,
} as const;
export const GTCY = { Labels: GT_TagBase + 14, Active: GT_TagBase + 15 } as const;
export const GTPA = {
  Depth: GT_TagBase + 16,
  Color: GT_TagBase + 17,
  ColorOffset: GT_TagBase + 18,
  IndicatorWidth: GT_TagBase + 19,
  IndicatorHeight: GT_TagBase + 20,
  NumColors: GT_TagBase + 70,
  ColorTable: GT_TagBase + 82,
} as const;
export const GTSC = {
  Top: GT_TagBase + 21,
  Total: GT_TagBase + 22,
  Visible: GT_TagBase + 23,
  Arrows: GT_TagBase + 59,
} as const;
export const GTSL = {
  Min: GT_TagBase + 38,
  Max: GT_TagBase + 39,
  Level: GT_TagBase + 40,
  MaxLevelLen: GT_TagBase + 41,
  LevelFormat: GT_TagBase + 42,
  LevelPlace: GT_TagBase + 43,
  DispFunc: GT_TagBase + 44,
  MaxPixelLen: GT_TagBase + 80,
  Justification: GT_TagBase + 81,
} as const;
export const GTST = {
  String: GT_TagBase + 45,
  MaxChars: GT_TagBase + 46,
  EditHook: GT_TagBase + 55,
} as const;
export const GTIN = {
  Number: GT_TagBase + 47,
  MaxChars: GT_TagBase + 48,
  EditHook: GT_TagBase + 55,
} as const;
export const GTMN = {
  TextAttr: GT_TagBase + 49,
  FrontPen: GT_TagBase + 50,
  Menu: GT_TagBase + 60,
  FullMenu: GT_TagBase + 62,
  SecondaryError: GT_TagBase + 63,
  Checkmark: GT_TagBase + 65,
  AmigaKey: GT_TagBase + 66,
  NewLookMenus: GT_TagBase + 67,
} as const;
export const GTBB = { Recessed: GT_TagBase + 51, FrameType: GT_TagBase + 77 } as const;
export const GT = { VisualInfo: GT_TagBase + 52, Underscore: GT_TagBase + 64 } as const;

export const GTJ = { LEFT: 0, RIGHT: 1, CENTER: 2 } as const;
export const BBFT = { BUTTON: 1, RIDGE: 2, ICONDROPBOX: 3 } as const;

export const LV_DRAW = 0x202;
export const LVCB = { OK: 0, UNKNOWN: 1 } as const;
export const LVR = { NORMAL: 0, SELECTED: 1, NORMALDISABLED: 2, SELECTEDDISABLED: 8 } as const;

export class LVDrawMsg extends struct('LVDrawMsg', {
  lvdm_MethodID: MASK,
  lvdm_RastPort: RASTPORT,
  lvdm_DrawInfo: ref(() => DrawInfo),
  lvdm_Bounds: embedded(Rectangle),
  lvdm_State: enumOf(ULONG, LVR),
}) {}
