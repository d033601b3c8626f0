/** exec/execbase.h, as of V39. */
import { embedded, struct } from '../struct';
import { APTR, array, BYTE, flagsOf, LONG, MASK, UBYTE, ULONG, UWORD, WORD } from '../types';
import { IntVector, SoftIntList } from './interrupts';
import { LIBRARY_HEADER } from './libraries';
import { LIST, MinList } from './lists';
import { TASK } from './tasks';

/** This is the only fixed address in AmigaOS. It holds the address of ExecBase. */
export const ABS_EXEC_BASE = 4;

export const AFF = {
  68010: 1 << 0,
  68020: 1 << 1,
  68030: 1 << 2,
  68040: 1 << 3,
  68881: 1 << 4,
  68882: 1 << 5,
  FPU40: 1 << 6,
  68060: 1 << 7,
} as const;

/** These cache settings have the bits that they have in the CACR of a 68020 or a 68030. */
export const CACRF = { EnableI: 1 << 0, FreezeI: 1 << 1, EnableD: 1 << 8 } as const;

/**
 * In SysFlags, SAR asks for the scheduler's attention, and TQE says that the quantum has expired.
 */
export const SFF = { SAR: 1 << 15, TQE: 1 << 14 } as const;

export class ExecBase extends struct('ExecBase', {
  LibNode: LIBRARY_HEADER,
  SoftVer: UWORD,
  LowMemChkSum: WORD,
  ChkBase: MASK,
  ColdCapture: APTR,
  CoolCapture: APTR,
  WarmCapture: APTR,
  SysStkUpper: APTR,
  SysStkLower: APTR,
  MaxLocMem: MASK,
  DebugEntry: APTR,
  DebugData: APTR,
  AlertData: APTR,
  MaxExtMem: APTR,
  ChkSum: UWORD,
  IntVects: array(embedded(IntVector), 16),
  ThisTask: TASK,
  IdleCount: ULONG,
  DispCount: ULONG,
  Quantum: UWORD,
  Elapsed: UWORD,
  SysFlags: flagsOf(UWORD, SFF),
  IDNestCnt: BYTE,
  TDNestCnt: BYTE,
  AttnFlags: flagsOf(UWORD, AFF),
  AttnResched: UWORD,
  ResModules: APTR,
  TaskTrapCode: APTR,
  TaskExceptCode: APTR,
  TaskExitCode: APTR,
  TaskSigAlloc: MASK,
  TaskTrapAlloc: UWORD,
  MemList: LIST,
  ResourceList: LIST,
  DeviceList: LIST,
  IntrList: LIST,
  LibList: LIST,
  PortList: LIST,
  TaskReady: LIST,
  TaskWait: LIST,
  SoftInts: array(embedded(SoftIntList), 5),
  LastAlert: array(LONG, 4),
  VBlankFrequency: UBYTE,
  PowerSupplyFrequency: UBYTE,
  SemaphoreList: LIST,
  KickMemPtr: APTR,
  KickTagPtr: APTR,
  KickCheckSum: APTR,
  ex_Pad0: UWORD,
  ex_LaunchPoint: ULONG,
  ex_RamLibPrivate: APTR,
  ex_EClockFrequency: ULONG,
  ex_CacheControl: MASK,
  ex_TaskID: ULONG,
  ex_Reserved1: array(ULONG, 5),
  ex_MMULock: APTR,
  ex_Reserved2: array(ULONG, 3),
  ex_MemHandlers: embedded(MinList),
  ex_MemHandler: APTR,
}) {}
