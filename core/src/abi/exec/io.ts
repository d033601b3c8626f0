/** exec/io.h and exec/errors.h. */
import { ref, struct } from '../struct';
import { APTR, BYTE, flagsOf, UBYTE, UWORD } from '../types';
import { LIBRARY } from './libraries';
import { MESSAGE } from './tasks';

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
/** The first of a device's own commands. */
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
