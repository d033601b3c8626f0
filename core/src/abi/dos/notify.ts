/** dos/notify.h and dos/record.h. */
import { Message } from '../exec/tasks';
import { resourceKind } from '../resource-kind';
import { embedded, ref, struct } from '../struct';
import { APTR, array, enumOf, flagsOf, MASK, STRPTR, UBYTE, ULONG, UWORD } from '../types';
import { FILE } from './files';

export const NRF = { SEND_MESSAGE: 1, SEND_SIGNAL: 2, WAIT_REPLY: 8, NOTIFY_INITIAL: 16 } as const;
export const NOTIFY_CLASS = 0x40000000;
export const NOTIFY_CODE = 0x1234;

export class NotifyRequest extends struct('NotifyRequest', {
  nr_Name: STRPTR,
  nr_FullName: STRPTR,
  nr_UserData: ULONG,
  nr_Flags: flagsOf(ULONG, NRF),
  /** With NRF_SEND_SIGNAL, this is nr_Task. */
  nr_Port: APTR,
  nr_SignalNum: UBYTE,
  nr_pad: array(UBYTE, 3),
  nr_Reserved: array(ULONG, 4),
  nr_MsgCount: ULONG,
  nr_Handler: APTR,
}) {}

export class NotifyMessage extends struct('NotifyMessage', {
  nm_ExecMessage: embedded(Message),
  nm_Class: MASK,
  nm_Code: UWORD,
  nm_NReq: APTR,
  nm_DoNotTouch: ULONG,
  nm_DoNotTouch2: ULONG,
}) {}

export const NOTIFY_REQUEST = ref(() => NotifyRequest);

export const NOTIFICATION = resourceKind({
  name: 'notification',
  describeLeak: () => 'A request that StartNotify took was never ended with EndNotify',
  countedBy: 'implementation',
});

export const REC = { EXCLUSIVE: 0, EXCLUSIVE_IMMED: 1, SHARED: 2, SHARED_IMMED: 3 } as const;

export class RecordLock extends struct('RecordLock', {
  rec_FH: FILE,
  rec_Offset: ULONG,
  rec_Length: ULONG,
  rec_Mode: enumOf(ULONG, REC),
}) {}
