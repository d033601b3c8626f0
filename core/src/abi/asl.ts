/** libraries/asl.h. The tags of V36 have other names for the same numbers. */
import { NODE } from './exec/lists';
import { DimensionInfo } from './graphics/displayinfo';
import { TextAttr, TTextAttr } from './graphics/text';
import { embedded, struct } from './struct';
import { APTR, array, LONG, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD } from './types';
import { TAG } from './utility';

export const ASL_REQUEST = { File: 0, Font: 1, ScreenMode: 2 } as const;

const ASL_TB = TAG.USER + 0x80000;

/** Every kind of requester has these tags, under its own prefix. */
export const ASL = {
  Window: ASL_TB + 2,
  Screen: ASL_TB + 40,
  PubScreenName: ASL_TB + 41,
  PrivateIDCMP: ASL_TB + 42,
  IntuiMsgFunc: ASL_TB + 70,
  SleepWindow: ASL_TB + 43,
  UserData: ASL_TB + 52,
  TextAttr: ASL_TB + 51,
  Locale: ASL_TB + 50,
  TitleText: ASL_TB + 1,
  PositiveText: ASL_TB + 18,
  NegativeText: ASL_TB + 19,
  InitialLeftEdge: ASL_TB + 3,
  InitialTopEdge: ASL_TB + 4,
  InitialWidth: ASL_TB + 5,
  InitialHeight: ASL_TB + 6,
} as const;

export const ASLFR = {
  InitialFile: ASL_TB + 8,
  InitialDrawer: ASL_TB + 9,
  InitialPattern: ASL_TB + 10,
  Flags1: ASL_TB + 20,
  Flags2: ASL_TB + 22,
  DoSaveMode: ASL_TB + 44,
  DoMultiSelect: ASL_TB + 45,
  DoPatterns: ASL_TB + 46,
  DrawersOnly: ASL_TB + 47,
  FilterFunc: ASL_TB + 49,
  RejectIcons: ASL_TB + 60,
  RejectPattern: ASL_TB + 61,
  AcceptPattern: ASL_TB + 62,
  FilterDrawers: ASL_TB + 63,
  HookFunc: ASL_TB + 7,
} as const;

export const ASLFO = {
  InitialName: ASL_TB + 10,
  InitialSize: ASL_TB + 11,
  InitialStyle: ASL_TB + 12,
  InitialFlags: ASL_TB + 13,
  InitialFrontPen: ASL_TB + 14,
  InitialBackPen: ASL_TB + 15,
  InitialDrawMode: ASL_TB + 59,
  Flags: ASL_TB + 20,
  DoFrontPen: ASL_TB + 44,
  DoBackPen: ASL_TB + 45,
  DoStyle: ASL_TB + 46,
  DoDrawMode: ASL_TB + 47,
  FixedWidthOnly: ASL_TB + 48,
  MinHeight: ASL_TB + 16,
  MaxHeight: ASL_TB + 17,
  FilterFunc: ASL_TB + 49,
  HookFunc: ASL_TB + 7,
  MaxFrontPen: ASL_TB + 66,
  MaxBackPen: ASL_TB + 67,
  ModeList: ASL_TB + 21,
  FrontPens: ASL_TB + 64,
  BackPens: ASL_TB + 65,
} as const;

export const ASLSM = {
  InitialDisplayID: ASL_TB + 100,
  InitialDisplayWidth: ASL_TB + 101,
  InitialDisplayHeight: ASL_TB + 102,
  InitialDisplayDepth: ASL_TB + 103,
  InitialOverscanType: ASL_TB + 104,
  InitialAutoScroll: ASL_TB + 105,
  InitialInfoOpened: ASL_TB + 106,
  InitialInfoLeftEdge: ASL_TB + 107,
  InitialInfoTopEdge: ASL_TB + 108,
  DoWidth: ASL_TB + 109,
  DoHeight: ASL_TB + 110,
  DoDepth: ASL_TB + 111,
  DoOverscanType: ASL_TB + 112,
  DoAutoScroll: ASL_TB + 113,
  PropertyFlags: ASL_TB + 114,
  PropertyMask: ASL_TB + 115,
  MinWidth: ASL_TB + 116,
  MaxWidth: ASL_TB + 117,
  MinHeight: ASL_TB + 118,
  MaxHeight: ASL_TB + 119,
  MinDepth: ASL_TB + 120,
  MaxDepth: ASL_TB + 121,
  FilterFunc: ASL_TB + 122,
  CustomSMList: ASL_TB + 123,
} as const;

/** These are the bits of ASLFR_Flags1, of ASLFR_Flags2 and of ASLFO_Flags. */
export const FRF = {
  DOPATTERNS: 1 << 0,
  DOMULTISELECT: 1 << 3,
  PRIVATEIDCMP: 1 << 4,
  DOSAVEMODE: 1 << 5,
  INTUIFUNC: 1 << 6,
  FILTERFUNC: 1 << 7,
} as const;
export const FRF2 = { DRAWERSONLY: 1 << 0, FILTERDRAWERS: 1 << 1, REJECTICONS: 1 << 2 } as const;
export const FOF = {
  DOFRONTPEN: 1 << 0,
  DOBACKPEN: 1 << 1,
  DOSTYLE: 1 << 2,
  DODRAWMODE: 1 << 3,
  FIXEDWIDTHONLY: 1 << 4,
  PRIVATEIDCMP: 1 << 5,
  INTUIFUNC: 1 << 6,
  FILTERFUNC: 1 << 7,
} as const;

export class FileRequester extends struct('FileRequester', {
  fr_Reserved0: array(UBYTE, 4),
  fr_File: STRPTR,
  fr_Drawer: STRPTR,
  fr_Reserved1: array(UBYTE, 10),
  fr_LeftEdge: WORD,
  fr_TopEdge: WORD,
  fr_Width: WORD,
  fr_Height: WORD,
  fr_Reserved2: array(UBYTE, 2),
  fr_NumArgs: LONG,
  fr_ArgList: APTR,
  fr_UserData: APTR,
  fr_Reserved3: array(UBYTE, 8),
  fr_Pattern: STRPTR,
}) {}

export class FontRequester extends struct('FontRequester', {
  fo_Reserved0: array(UBYTE, 8),
  fo_Attr: embedded(TextAttr),
  fo_FrontPen: UBYTE,
  fo_BackPen: UBYTE,
  fo_DrawMode: UBYTE,
  fo_Reserved1: UBYTE,
  fo_UserData: APTR,
  fo_LeftEdge: WORD,
  fo_TopEdge: WORD,
  fo_Width: WORD,
  fo_Height: WORD,
  fo_TAttr: embedded(TTextAttr),
}) {}

export class ScreenModeRequester extends struct('ScreenModeRequester', {
  sm_DisplayID: MASK,
  sm_DisplayWidth: ULONG,
  sm_DisplayHeight: ULONG,
  sm_DisplayDepth: UWORD,
  sm_OverscanType: UWORD,
  sm_AutoScroll: WORD,
  sm_BitMapWidth: ULONG,
  sm_BitMapHeight: ULONG,
  sm_LeftEdge: WORD,
  sm_TopEdge: WORD,
  sm_Width: WORD,
  sm_Height: WORD,
  sm_InfoOpened: WORD,
  sm_InfoLeftEdge: WORD,
  sm_InfoTopEdge: WORD,
  sm_InfoWidth: WORD,
  sm_InfoHeight: WORD,
  sm_UserData: APTR,
}) {}

export class DisplayMode extends struct('DisplayMode', {
  dm_Node: NODE,
  dm_DimensionInfo: embedded(DimensionInfo),
  dm_PropertyFlags: MASK,
}) {}
