/** intuition/gadgetclass.h. */
import { RastPort } from '../graphics/rastport';
import { InputEvent } from '../input';
import { pointer, ref, struct } from '../struct';
import { APTR, enumOf, LONG, MASK, ULONG, WORD } from '../types';
import { GadgetInfo } from './cghooks';

export const GA = {
  Left: 0x80030001,
  RelRight: 0x80030002,
  Top: 0x80030003,
  RelBottom: 0x80030004,
  Width: 0x80030005,
  RelWidth: 0x80030006,
  Height: 0x80030007,
  RelHeight: 0x80030008,
  Text: 0x80030009,
  Image: 0x8003000a,
  Border: 0x8003000b,
  SelectRender: 0x8003000c,
  Highlight: 0x8003000d,
  Disabled: 0x8003000e,
  GZZGadget: 0x8003000f,
  ID: 0x80030010,
  UserData: 0x80030011,
  SpecialInfo: 0x80030012,
  Selected: 0x80030013,
  EndGadget: 0x80030014,
  Immediate: 0x80030015,
  RelVerify: 0x80030016,
  FollowMouse: 0x80030017,
  RightBorder: 0x80030018,
  LeftBorder: 0x80030019,
  TopBorder: 0x8003001a,
  BottomBorder: 0x8003001b,
  ToggleSelect: 0x8003001c,
  SysGadget: 0x8003001d,
  SysGType: 0x8003001e,
  Previous: 0x8003001f,
  Next: 0x80030020,
  DrawInfo: 0x80030021,
  IntuiText: 0x80030022,
  LabelImage: 0x80030023,
  TabCycle: 0x80030024,
  GadgetHelp: 0x80030025,
  Bounds: 0x80030026,
  RelSpecial: 0x80030027,
} as const;

export const PGA = {
  Freedom: 0x80031001,
  Borderless: 0x80031002,
  HorizPot: 0x80031003,
  HorizBody: 0x80031004,
  VertPot: 0x80031005,
  VertBody: 0x80031006,
  Total: 0x80031007,
  Visible: 0x80031008,
  Top: 0x80031009,
  NewLook: 0x8003100a,
} as const;

export const STRINGA = {
  MaxChars: 0x80032001,
  Buffer: 0x80032002,
  UndoBuffer: 0x80032003,
  WorkBuffer: 0x80032004,
  BufferPos: 0x80032005,
  DispPos: 0x80032006,
  AltKeyMap: 0x80032007,
  Font: 0x80032008,
  Pens: 0x80032009,
  ActivePens: 0x8003200a,
  EditHook: 0x8003200b,
  EditModes: 0x8003200c,
  ReplaceMode: 0x8003200d,
  FixedFieldMode: 0x8003200e,
  NoFilterMode: 0x8003200f,
  Justification: 0x80032010,
  LongVal: 0x80032011,
  TextVal: 0x80032012,
  ExitHelp: 0x80032013,
} as const;

export const SG_DEFAULTMAXCHARS = 128;

export const GM = {
  HITTEST: 0,
  RENDER: 1,
  GOACTIVE: 2,
  HANDLEINPUT: 3,
  GOINACTIVE: 4,
  HELPTEST: 5,
  LAYOUT: 6,
} as const;

export const GMR = {
  /** GM_HITTEST and GM_HELPTEST give these. */
  GADGETHIT: 4,
  NOHELPHIT: 0,
  HELPHIT: 0xffffffff,
  HELPCODE: 0x10000,
  /** GM_GOACTIVE and GM_HANDLEINPUT give these. */
  MEACTIVE: 0,
  NOREUSE: 1 << 1,
  REUSE: 1 << 2,
  VERIFY: 1 << 3,
  NEXTACTIVE: 1 << 4,
  PREVACTIVE: 1 << 5,
} as const;

export const GREDRAW = { TOGGLE: 0, REDRAW: 1, UPDATE: 2 } as const;

const GADGET_INFO = ref(() => GadgetInfo);

export class GpHitTest extends struct('gpHitTest', {
  MethodID: MASK,
  gpht_GInfo: GADGET_INFO,
  gpht_MouseX: WORD,
  gpht_MouseY: WORD,
}) {}

export class GpRender extends struct('gpRender', {
  MethodID: MASK,
  gpr_GInfo: GADGET_INFO,
  gpr_RPort: ref(() => RastPort),
  gpr_Redraw: enumOf(LONG, GREDRAW),
}) {}

export class GpInput extends struct('gpInput', {
  MethodID: MASK,
  gpi_GInfo: GADGET_INFO,
  gpi_IEvent: pointer(() => InputEvent),
  gpi_Termination: APTR,
  gpi_MouseX: WORD,
  gpi_MouseY: WORD,
  gpi_TabletData: APTR,
}) {}

export class GpGoInactive extends struct('gpGoInactive', {
  MethodID: MASK,
  gpgi_GInfo: GADGET_INFO,
  gpgi_Abort: ULONG,
}) {}

export class GpLayout extends struct('gpLayout', {
  MethodID: MASK,
  gpl_GInfo: GADGET_INFO,
  gpl_Initial: ULONG,
}) {}

export const LAYOUTA = { Spacing: 0x80038002 } as const;
export const LORIENT = { NONE: 0, HORIZ: 1, VERT: 2 } as const;
