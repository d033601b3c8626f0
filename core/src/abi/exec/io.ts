/** exec/io.h, exec/devices.h and exec/errors.h. */
import { embedded, ref, struct } from '../struct';
import { APTR, BYTE, flagsOf, UBYTE, ULONG, UWORD } from '../types';
import { LIBRARY } from './libraries';
import { MESSAGE, MsgPort } from './tasks';

export const DEV_BEGINIO = -30;
export const DEV_ABORTIO = -36;

export const IOF_QUICK = 1 << 0;
export const CMD = {
  RESET: 1,
  READ: 2,
  WRITE: 3,
  UPDATE: 4,
  CLEAR: 5,
  STOP: 6,
  START: 7,
  FLUSH: 8,
} as const;
/** A device's own commands start at this number. */
export const CMD_NONSTD = 9;

export const IOERR = {
  OPENFAIL: -1,
  ABORTED: -2,
  NOCMD: -3,
  BADLENGTH: -4,
  BADADDRESS: -5,
  UNITBUSY: -6,
} as const;

export class IORequest extends struct('IORequest', {
  io_Message: MESSAGE,
  io_Device: LIBRARY,
  io_Unit: APTR,
  io_Command: UWORD,
  io_Flags: flagsOf(UBYTE, { QUICK: IOF_QUICK }),
  io_Error: BYTE,
}) {}

export const IO_REQUEST = ref(() => IORequest);

export class IOStdReq extends struct('IOStdReq', {
  io: embedded(IORequest),
  io_Actual: ULONG,
  io_Length: ULONG,
  io_Data: APTR,
  io_Offset: ULONG,
}) {}

export const UNITF = { ACTIVE: 1 << 0 } as const;

export class Unit extends struct('Unit', {
  unit_MsgPort: embedded(MsgPort),
  unit_flags: flagsOf(UBYTE, UNITF),
  unit_pad: UBYTE,
  unit_OpenCnt: UWORD,
}) {}
