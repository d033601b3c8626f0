/** devices/trackdisk.h and devices/newstyle.h, with the 64-bit commands and mfm.device's own. */
import { CMD, CMD_NONSTD, IOStdReq, Unit } from '../exec/io';
import { embedded, struct } from '../struct';
import { APTR, MASK, UBYTE, ULONG, UWORD } from '../types';

export const TD_SECTOR = 512;
export const TD_LABELSIZE = 16;

export const TD = {
  MOTOR: CMD_NONSTD,
  SEEK: CMD_NONSTD + 1,
  FORMAT: CMD_NONSTD + 2,
  REMOVE: CMD_NONSTD + 3,
  CHANGENUM: CMD_NONSTD + 4,
  CHANGESTATE: CMD_NONSTD + 5,
  PROTSTATUS: CMD_NONSTD + 6,
  RAWREAD: CMD_NONSTD + 7,
  RAWWRITE: CMD_NONSTD + 8,
  GETDRIVETYPE: CMD_NONSTD + 9,
  GETNUMTRACKS: CMD_NONSTD + 10,
  ADDCHANGEINT: CMD_NONSTD + 11,
  REMCHANGEINT: CMD_NONSTD + 12,
  GETGEOMETRY: CMD_NONSTD + 13,
  EJECT: CMD_NONSTD + 14,
  // These four take the upper half of their offset from io_Actual.
  READ64: CMD_NONSTD + 15,
  WRITE64: CMD_NONSTD + 16,
  SEEK64: CMD_NONSTD + 17,
  FORMAT64: CMD_NONSTD + 18,
} as const;

export const TDF_EXTCOM = 1 << 15;

/** These take an IOExtTD, and fail if the disk has changed since its iotd_Count. */
export const ETD = {
  READ: CMD.READ | TDF_EXTCOM,
  WRITE: CMD.WRITE | TDF_EXTCOM,
  UPDATE: CMD.UPDATE | TDF_EXTCOM,
  CLEAR: CMD.CLEAR | TDF_EXTCOM,
  MOTOR: TD.MOTOR | TDF_EXTCOM,
  SEEK: TD.SEEK | TDF_EXTCOM,
  FORMAT: TD.FORMAT | TDF_EXTCOM,
  RAWREAD: TD.RAWREAD | TDF_EXTCOM,
  RAWWRITE: TD.RAWWRITE | TDF_EXTCOM,
} as const;

export const NSCMD = {
  DEVICEQUERY: 0x4000,
  TD_READ64: 0xc000,
  TD_WRITE64: 0xc001,
  TD_SEEK64: 0xc002,
  TD_FORMAT64: 0xc003,
  ETD_READ64: 0xe000,
  ETD_WRITE64: 0xe001,
  ETD_SEEK64: 0xe002,
  ETD_FORMAT64: 0xe003,
} as const;

/** No public header gives the number of MD_SETPARMS, so this one is Execscope's own. */
export const MD = { SETPARMS: 0x1000 } as const;

export const TDERR = {
  NotSpecified: 20,
  NoSecHdr: 21,
  BadSecPreamble: 22,
  BadSecID: 23,
  BadHdrSum: 24,
  BadSecSum: 25,
  TooFewSecs: 26,
  BadSecHdr: 27,
  WriteProt: 28,
  DiskChanged: 29,
  SeekError: 30,
  NoMem: 31,
  BadUnitNum: 32,
  BadDriveType: 33,
  DriveInUse: 34,
  PostReset: 35,
} as const;

export const IOTDF = { INDEXSYNC: 1 << 4, WORDSYNC: 1 << 5 } as const;
export const DRIVE = { '3_5': 1, '3_5_150RPM': 3, NEWSTYLE: 0x4e535459 } as const;
export const DG = { DIRECT_ACCESS: 0, CDROM: 5 } as const;
export const DGF_REMOVABLE = 1 << 0;
export const NSDEVTYPE_TRACKDISK = 5;

export class IOExtTD extends struct('IOExtTD', {
  iotd_Req: embedded(IOStdReq),
  iotd_Count: ULONG,
  iotd_SecLabel: APTR,
}) {}

export class DriveGeometry extends struct('DriveGeometry', {
  dg_SectorSize: ULONG,
  dg_TotalSectors: ULONG,
  dg_Cylinders: ULONG,
  dg_CylSectors: ULONG,
  dg_Heads: ULONG,
  dg_TrackSectors: ULONG,
  dg_BufMemType: MASK,
  dg_DeviceType: UBYTE,
  dg_Flags: UBYTE,
  dg_Reserved: UWORD,
}) {}

export class TDU_PublicUnit extends struct('TDU_PublicUnit', {
  tdu_Unit: embedded(Unit),
  tdu_Comp01Track: UWORD,
  tdu_Comp10Track: UWORD,
  tdu_Comp11Track: UWORD,
  tdu_StepDelay: ULONG,
  tdu_SettleDelay: ULONG,
  tdu_RetryCnt: UBYTE,
  tdu_PubFlags: UBYTE,
  tdu_CurrTrk: UWORD,
  tdu_CalibrateDelay: ULONG,
  tdu_Counter: ULONG,
}) {}

export class NSDeviceQueryResult extends struct('NSDeviceQueryResult', {
  DevQueryFormat: ULONG,
  SizeAvailable: ULONG,
  DeviceType: UWORD,
  DeviceSubType: UWORD,
  SupportedCommands: APTR,
}) {}
