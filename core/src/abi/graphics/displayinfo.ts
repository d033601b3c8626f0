/** graphics/displayinfo.h, graphics/modeid.h, graphics/monitor.h and graphics/coerce.h. */
import { LIST } from '../exec/lists';
import { SignalSemaphore } from '../exec/semaphores';
import { embedded, pointer, struct } from '../struct';
import { APTR, array, enumOf, flagsOf, LONG, MASK, UBYTE, ULONG, UWORD, WORD } from '../types';
import { Point, Rectangle } from './gfx';
import { ExtendedNode } from './view';

export const INVALID_ID = 0xffffffff;
export const MONITOR_ID_MASK = 0xffff1000;
export const MONITOR_ID = { DEFAULT: 0, NTSC: 0x00011000, PAL: 0x00021000 } as const;

/** The other keys of these monitors combine the bits of `VIEW_MODE` in the same way. */
export const MODE_KEY = {
  LORES: 0x0000,
  HIRES: 0x8000,
  SUPER: 0x8020,
  LORESLACE: 0x0004,
  HIRESLACE: 0x8004,
  SUPERLACE: 0x8024,
} as const;

export const DTAG = {
  DISP: 0x80000000,
  DIMS: 0x80001000,
  MNTR: 0x80002000,
  NAME: 0x80003000,
  VEC: 0x80004000,
} as const;

export const DI_AVAIL = { NOCHIPS: 1, NOMONITOR: 2, NOTWITHGENLOCK: 4 } as const;

export const DIPF = {
  IS_LACE: 0x00000001,
  IS_DUALPF: 0x00000002,
  IS_PF2PRI: 0x00000004,
  IS_HAM: 0x00000008,
  IS_ECS: 0x00000010,
  IS_PAL: 0x00000020,
  IS_SPRITES: 0x00000040,
  IS_GENLOCK: 0x00000080,
  IS_WB: 0x00000100,
  IS_DRAGGABLE: 0x00000200,
  IS_PANELLED: 0x00000400,
  IS_BEAMSYNC: 0x00000800,
  IS_EXTRAHALFBRITE: 0x00001000,
  IS_SPRITES_ATT: 0x00002000,
  IS_SPRITES_CHNG_RES: 0x00004000,
  IS_SPRITES_BORDER: 0x00008000,
  IS_AA: 0x00010000,
  IS_SCANDBL: 0x00020000,
  IS_SPRITES_CHNG_BASE: 0x00040000,
  IS_SPRITES_CHNG_PRI: 0x00080000,
  IS_DBUFFER: 0x00100000,
  IS_PROGBEAM: 0x00200000,
  IS_FOREIGN: 0x80000000,
} as const;

/** A search leaves out the modes with these properties, unless it asks for them. */
export const SPECIAL_FLAGS = DIPF.IS_DUALPF | DIPF.IS_PF2PRI | DIPF.IS_HAM | DIPF.IS_EXTRAHALFBRITE;

export const BIDTAG = {
  DIPFMustHave: 0x80000001,
  DIPFMustNotHave: 0x80000002,
  ViewPort: 0x80000003,
  NominalWidth: 0x80000004,
  NominalHeight: 0x80000005,
  DesiredWidth: 0x80000006,
  DesiredHeight: 0x80000007,
  Depth: 0x80000008,
  MonitorID: 0x80000009,
  SourceID: 0x8000000a,
  RedBits: 0x8000000b,
  BlueBits: 0x8000000c,
  GreenBits: 0x8000000d,
} as const;

export const COERCE = { PRESERVE_COLORS: 1, AVOID_FLICKER: 2, IGNORE_MCOMPAT: 4 } as const;
export const MCOMPAT = { MIXED: 0, SELF: 1, NOBODY: -1 } as const;
export const MSF = { REQUEST_NTSC: 1 << 0, REQUEST_PAL: 1 << 1 } as const;
export const RATIO_UNITY = 1 << 4;
export const DISPLAYNAMELEN = 32;

/** These timings and positions are those of both standard monitors. */
export const STANDARD = {
  COLORCLOCKS: 226,
  DENISE_MAX: 455,
  DENISE_MIN: 93,
  XOFFSET: 9,
  YOFFSET: 0,
  VIEW_X: 0x81,
  VIEW_Y: 0x2c,
} as const;

const POINT = embedded(Point);
const RECTANGLE = embedded(Rectangle);
const TERMINATOR = array(ULONG, 2);

export class AnalogSignalInterval extends struct('AnalogSignalInterval', {
  asi_Start: UWORD,
  asi_Stop: UWORD,
}) {}

export class SpecialMonitor extends struct('SpecialMonitor', {
  spm_Node: embedded(ExtendedNode),
  spm_Flags: UWORD,
  do_monitor: APTR,
  reserved: array(APTR, 3),
  hblank: embedded(AnalogSignalInterval),
  vblank: embedded(AnalogSignalInterval),
  hsync: embedded(AnalogSignalInterval),
  vsync: embedded(AnalogSignalInterval),
}) {}

export class MonitorSpec extends struct('MonitorSpec', {
  ms_Node: embedded(ExtendedNode),
  ms_Flags: flagsOf(UWORD, MSF),
  ratioh: LONG,
  ratiov: LONG,
  total_rows: UWORD,
  total_colorclocks: UWORD,
  DeniseMaxDisplayColumn: UWORD,
  BeamCon0: UWORD,
  min_row: UWORD,
  ms_Special: pointer(() => SpecialMonitor),
  ms_OpenCount: UWORD,
  ms_transform: APTR,
  ms_translate: APTR,
  ms_scale: APTR,
  ms_xoffset: UWORD,
  ms_yoffset: UWORD,
  ms_LegalView: RECTANGLE,
  ms_maxoscan: APTR,
  ms_videoscan: APTR,
  DeniseMinDisplayColumn: UWORD,
  DisplayCompatible: ULONG,
  DisplayInfoDataBase: LIST,
  DisplayInfoDataBaseSemaphore: embedded(SignalSemaphore),
  ms_MrgCop: APTR,
  ms_LoadView: APTR,
  ms_KillView: APTR,
}) {}

export class QueryHeader extends struct('QueryHeader', {
  StructID: enumOf(ULONG, DTAG),
  DisplayID: MASK,
  SkipID: ULONG,
  Length: ULONG,
}) {}

const HEADER = embedded(QueryHeader);

export class DisplayInfo extends struct('DisplayInfo', {
  Header: HEADER,
  NotAvailable: flagsOf(UWORD, DI_AVAIL),
  PropertyFlags: flagsOf(ULONG, DIPF),
  Resolution: POINT,
  PixelSpeed: UWORD,
  NumStdSprites: UWORD,
  PaletteRange: UWORD,
  SpriteResolution: POINT,
  pad: array(UBYTE, 4),
  RedBits: UBYTE,
  GreenBits: UBYTE,
  BlueBits: UBYTE,
  // The include has one array of five bytes here, which begins at an odd offset.
  pad2: UBYTE,
  pad3: array(UBYTE, 4),
  reserved: TERMINATOR,
}) {}

export class DimensionInfo extends struct('DimensionInfo', {
  Header: HEADER,
  MaxDepth: UWORD,
  MinRasterWidth: UWORD,
  MinRasterHeight: UWORD,
  MaxRasterWidth: UWORD,
  MaxRasterHeight: UWORD,
  Nominal: RECTANGLE,
  MaxOScan: RECTANGLE,
  VideoOScan: RECTANGLE,
  TxtOScan: RECTANGLE,
  StdOScan: RECTANGLE,
  pad: array(UBYTE, 14),
  reserved: TERMINATOR,
}) {}

export class MonitorInfo extends struct('MonitorInfo', {
  Header: HEADER,
  Mspc: pointer(() => MonitorSpec),
  ViewPosition: POINT,
  ViewResolution: POINT,
  ViewPositionRange: RECTANGLE,
  TotalRows: UWORD,
  TotalColorClocks: UWORD,
  MinRow: UWORD,
  Compatibility: enumOf(WORD, MCOMPAT),
  pad: array(UBYTE, 32),
  MouseTicks: POINT,
  DefaultViewPosition: POINT,
  PreferredModeID: MASK,
  reserved: TERMINATOR,
}) {}

export class NameInfo extends struct('NameInfo', {
  Header: HEADER,
  Name: array(UBYTE, DISPLAYNAMELEN),
  reserved: TERMINATOR,
}) {}

export class VecInfo extends struct('VecInfo', {
  Header: HEADER,
  Vec: APTR,
  Data: APTR,
  Type: UWORD,
  pad: array(UWORD, 3),
  reserved: TERMINATOR,
}) {}
