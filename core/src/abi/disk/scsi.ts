/** devices/scsidisk.h, and the codes of the SCSI commands that it carries. */
import { struct } from '../struct';
import { APTR, flagsOf, UBYTE, ULONG, UWORD } from '../types';

export const HD = { SCSICMD: 28 } as const;
export const HFERR = { Phase: 42, SelTimeout: 44, BadStatus: 45 } as const;
/** OLDAUTOSENSE comes together with AUTOSENSE, and asks for four bytes. */
export const SCSIF = { READ: 1 << 0, AUTOSENSE: 1 << 1, OLDAUTOSENSE: 1 << 2 } as const;

export class SCSICmd extends struct('SCSICmd', {
  scsi_Data: APTR,
  scsi_Length: ULONG,
  scsi_Actual: ULONG,
  scsi_Command: APTR,
  scsi_CmdLength: UWORD,
  scsi_CmdActual: UWORD,
  scsi_Flags: flagsOf(UBYTE, SCSIF),
  scsi_Status: UBYTE,
  scsi_SenseData: APTR,
  scsi_SenseLength: UWORD,
  scsi_SenseActual: UWORD,
}) {}

export const SCSI = {
  TEST_UNIT_READY: 0x00,
  REQUEST_SENSE: 0x03,
  READ_6: 0x08,
  WRITE_6: 0x0a,
  INQUIRY: 0x12,
  MODE_SENSE_6: 0x1a,
  START_STOP_UNIT: 0x1b,
  PREVENT_ALLOW_MEDIUM_REMOVAL: 0x1e,
  READ_CAPACITY_10: 0x25,
  READ_10: 0x28,
  WRITE_10: 0x2a,
  SYNCHRONIZE_CACHE_10: 0x35,
  READ_TOC: 0x43,
  MODE_SENSE_10: 0x5a,
  READ_16: 0x88,
  WRITE_16: 0x8a,
  SYNCHRONIZE_CACHE_16: 0x91,
  /** This opcode is really SERVICE ACTION IN, of which READ CAPACITY (16) is one action. */
  READ_CAPACITY_16: 0x9e,
  READ_12: 0xa8,
  WRITE_12: 0xaa,
} as const;

export const SCSI_STATUS = { GOOD: 0, CHECK_CONDITION: 2 } as const;

export type Sense = readonly [key: number, additionalCode: number, qualifier?: number];

export const SENSE = {
  NONE: [0, 0],
  MEDIUM_NOT_PRESENT: [2, 0x3a],
  WRITE_ERROR: [3, 0x0c],
  UNRECOVERED_READ_ERROR: [3, 0x11],
  INVALID_OPERATION_CODE: [5, 0x20],
  BLOCK_OUT_OF_RANGE: [5, 0x21],
  INVALID_FIELD_IN_CDB: [5, 0x24],
  SAVING_NOT_SUPPORTED: [5, 0x39],
  REMOVAL_PREVENTED: [5, 0x53, 2],
  WRITE_PROTECTED: [7, 0x27],
} as const satisfies Record<string, Sense>;
