/** exec/alerts.h. */
import type { Names } from '../types';

export const AT_DEADEND = 0x80000000;

/** The alerts that have a name of their own. */
export const AN = {
  ExcptVect: 0x01000001,
  BaseChkSum: 0x01000002,
  LibChkSum: 0x01000003,
  MemCorrupt: 0x81000005,
  IntrMem: 0x81000006,
  InitAPtr: 0x01000007,
  SemCorrupt: 0x01000008,
  FreeTwice: 0x01000009,
  BogusExcpt: 0x8100000a,
  IOUsedTwice: 0x0100000b,
  MemoryInsane: 0x0100000c,
  IOAfterClose: 0x0100000d,
  StackProbe: 0x0100000e,
  BadFreeAddr: 0x0100000f,
  BadSemaphore: 0x01000010,
  BadQuickInt: 0x810000ff,
  GfxNoMem: 0x82010000,
  GfxNoMemMspc: 0x82010001,
  LongFrame: 0x82010006,
  ShortFrame: 0x82010007,
  TextTmpRas: 0x82010009,
  BltBitMap: 0x8201000a,
  RegionMemory: 0x8201000b,
  MakeVPort: 0x82010030,
  GfxNewError: 0x0200000c,
  GfxFreeError: 0x0200000d,
  GfxNoLCM: 0x82011234,
  ObsoleteFont: 0x02000401,
  LayersNoMem: 0x83010000,
  GadgetType: 0x84000001,
  BadGadget: 0x04000001,
  CreatePort: 0x84010002,
  ItemAlloc: 0x04010003,
  SubAlloc: 0x04010004,
  PlaneAlloc: 0x84010005,
  ItemBoxTop: 0x84000006,
  OpenScreen: 0x84010007,
  OpenScrnRast: 0x84010008,
  SysScrnType: 0x84000009,
  AddSWGadget: 0x8401000a,
  OpenWindow: 0x8401000b,
  BadState: 0x8400000c,
  BadMessage: 0x8400000d,
  WeirdEcho: 0x8400000e,
  NoConsole: 0x8400000f,
  NoISem: 0x04000010,
  ISemOrder: 0x04000011,
  StartMem: 0x07010001,
  EndTask: 0x07000002,
  QPktFail: 0x07000003,
  AsyncPkt: 0x07000004,
  FreeVec: 0x07000005,
  DiskBlkSeq: 0x07000006,
  BitMap: 0x07000007,
  KeyFree: 0x07000008,
  BadChkSum: 0x07000009,
  DiskError: 0x0700000a,
  KeyRange: 0x0700000b,
  BadOverlay: 0x0700000c,
  BadInitFunc: 0x0700000d,
  FileReclosed: 0x0700000e,
  BadSegList: 0x08000001,
  BadExpansionFree: 0x0a000001,
  NoWindow: 0x11000001,
  TDCalibSeek: 0x14000001,
  TDDelay: 0x14000002,
  TMBadReq: 0x15000001,
  TMBadSupply: 0x15000002,
  DRHasDisk: 0x21000001,
  DRIntNoAct: 0x21000002,
  BootError: 0x30000001,
  NoFonts: 0xb1000001,
  WBBadStartupMsg1: 0x31000001,
  WBBadStartupMsg2: 0x31000002,
  WBBadIOMsg: 0x31000003,
  WBReLayoutToolMenu: 0xb1010009,
} as const;

/** These alerts stand for CPU exceptions that nothing handled. */
const ACPU = {
  BusErr: 0x80000002,
  AddressErr: 0x80000003,
  InstErr: 0x80000004,
  DivZero: 0x80000005,
  CHK: 0x80000006,
  TRAPV: 0x80000007,
  PrivErr: 0x80000008,
  Trace: 0x80000009,
  LineA: 0x8000000a,
  LineF: 0x8000000b,
  Format: 0x8000000e,
  Spurious: 0x80000018,
  AutoVec1: 0x80000019,
  AutoVec2: 0x8000001a,
  AutoVec3: 0x8000001b,
  AutoVec4: 0x8000001c,
  AutoVec5: 0x8000001d,
  AutoVec6: 0x8000001e,
  AutoVec7: 0x8000001f,
} as const;

/**
 * The top byte names the subsystem that raised an alert. In the low word, as an AO_ code, the same
 * number names the object that could not be opened.
 */
const SUBSYSTEMS = {
  ExecLib: 0x01,
  GraphicsLib: 0x02,
  LayersLib: 0x03,
  Intuition: 0x04,
  MathLib: 0x05,
  DOSLib: 0x07,
  RAMLib: 0x08,
  IconLib: 0x09,
  ExpansionLib: 0x0a,
  DiskfontLib: 0x0b,
  AudioDev: 0x10,
  ConsoleDev: 0x11,
  GamePortDev: 0x12,
  KeyboardDev: 0x13,
  TrackDiskDev: 0x14,
  TimerDev: 0x15,
  CIARsrc: 0x20,
  DiskRsrc: 0x21,
  MiscRsrc: 0x22,
  BootStrap: 0x30,
  Workbench: 0x31,
  DiskCopy: 0x32,
  GadTools: 0x33,
  UtilityLib: 0x34,
  Unknown: 0x35,
} as const;

/** The second byte of an alert says what went wrong. */
const AG = {
  NoMemory: 0x01,
  MakeLib: 0x02,
  OpenLib: 0x03,
  OpenDev: 0x04,
  OpenRes: 0x05,
  IOError: 0x06,
  NoSignal: 0x07,
  BadParm: 0x08,
  CloseLib: 0x09,
  CloseDev: 0x0a,
  ProcCreate: 0x0b,
} as const;

/** These have different numbers as AO_ objects than as subsystems. */
const OBJECTS = { ...SUBSYSTEMS, UtilityLib: 0x0c, KeyMapLib: 0x0d } as const;
const OBJECT_BASE = 0x8000;

function nameIn(prefix: string, names: Names, value: number): string | undefined {
  const name = Object.keys(names).find((each) => names[each] === value);
  return name && prefix + name;
}

/** Returns an alert's name, or else the names of its parts joined with `|`, as in C. */
export function alertName(alert: number): string {
  const specific = (value: number): string | undefined =>
    nameIn('AN_', AN, value >>> 0) ?? nameIn('ACPU_', ACPU, value >>> 0);
  const whole = specific(alert) ?? specific(alert ^ AT_DEADEND);
  if (whole) return whole;
  const parts = [
    nameIn('AN_', SUBSYSTEMS, (alert & ~AT_DEADEND) >>> 24),
    nameIn('AG_', AG, (alert >>> 16) & 0xff),
    nameIn('AO_', OBJECTS, (alert & 0xffff) - OBJECT_BASE),
  ];
  return parts.filter((part) => part !== undefined).join(' | ');
}
