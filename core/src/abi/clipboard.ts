/** devices/clipboard.h. */
import { CMD_NONSTD, IORequest } from './exec/io';
import { NODE } from './exec/lists';
import { MESSAGE } from './exec/tasks';
import { embedded, struct } from './struct';
import { APTR, LONG, ULONG, UWORD } from './types';

export const CLIPBOARD_NAME = 'clipboard.device';

export const CBD = {
  POST: CMD_NONSTD,
  CURRENTREADID: CMD_NONSTD + 1,
  CURRENTWRITEID: CMD_NONSTD + 2,
  CHANGEHOOK: CMD_NONSTD + 3,
} as const;
export const CBERR_OBSOLETEID = 1;

export class ClipboardUnitPartial extends struct('ClipboardUnitPartial', {
  cu_Node: NODE,
  cu_UnitNum: ULONG,
}) {}

export class IOClipReq extends struct('IOClipReq', {
  io: embedded(IORequest),
  io_Actual: ULONG,
  io_Length: ULONG,
  io_Data: APTR,
  io_Offset: ULONG,
  io_ClipID: LONG,
}) {}

export class SatisfyMsg extends struct('SatisfyMsg', {
  sm_Msg: MESSAGE,
  sm_Unit: UWORD,
  sm_ClipID: LONG,
}) {}

export class ClipHookMsg extends struct('ClipHookMsg', {
  chm_Type: ULONG,
  chm_ChangeCmd: LONG,
  chm_ClipID: LONG,
}) {}
