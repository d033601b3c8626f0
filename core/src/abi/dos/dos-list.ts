/** The list of devices, volumes and assigns of dos/dosextens.h. */
import { SignalSemaphore } from '../exec/semaphores';
import { readBString } from '../memory';
import { embedded, struct } from '../struct';
import { APTR, array, BPTR, BSTR, enumOf, fromBptr, LONG, MASK, STRPTR } from '../types';
import { DateStamp } from './dos';
import { LOCK } from './files';

export const DLT = { DEVICE: 0, DIRECTORY: 1, VOLUME: 2, LATE: 3, NONBINDING: 4 } as const;
export const LDF = {
  READ: 1,
  WRITE: 2,
  DEVICES: 4,
  VOLUMES: 8,
  ASSIGNS: 16,
  ENTRY: 32,
  DELETE: 64,
} as const;
export const LDF_ALL = LDF.DEVICES | LDF.VOLUMES | LDF.ASSIGNS;

/** dol_misc is a union of the next three structs. */
export class HandlerInfo extends struct('dol_handler', {
  dol_Handler: BSTR,
  dol_StackSize: LONG,
  dol_Priority: LONG,
  dol_Startup: BPTR,
  dol_SegList: BPTR,
  dol_GlobVec: BPTR,
}) {}
export class VolumeInfo extends struct('dol_volume', {
  dol_VolumeDate: embedded(DateStamp),
  dol_LockList: BPTR,
  dol_DiskType: MASK,
}) {}
export class AssignInfo extends struct('dol_assign', { dol_AssignName: STRPTR, dol_List: APTR }) {}

export class AssignList extends struct('AssignList', { al_Next: APTR, al_Lock: LOCK }) {}

export class DosList extends struct('DosList', {
  dol_Next: BPTR,
  dol_Type: enumOf(LONG, DLT),
  dol_Task: APTR,
  dol_Lock: LOCK,
  dol_misc: array(LONG, 6),
  dol_Name: BSTR,
}) {
  get name(): string {
    return readBString(this.memory, fromBptr(this.dol_Name));
  }

  get dol_handler(): HandlerInfo {
    return new HandlerInfo(this.memory, this.dol_misc.address);
  }

  get dol_volume(): VolumeInfo {
    return new VolumeInfo(this.memory, this.dol_misc.address);
  }

  get dol_assign(): AssignInfo {
    return new AssignInfo(this.memory, this.dol_misc.address);
  }
}

export class DosInfo extends struct('DosInfo', {
  di_McName: BPTR,
  di_DevInfo: BPTR,
  di_Devices: BPTR,
  di_Handlers: BPTR,
  /** The list of resident commands. */
  di_NetHand: BPTR,
  di_DevLock: embedded(SignalSemaphore),
  di_EntryLock: embedded(SignalSemaphore),
  di_DeleteLock: embedded(SignalSemaphore),
}) {}

export const DVPF = { UNLOCK: 1, ASSIGN: 2 } as const;

export class DevProc extends struct('DevProc', {
  dvp_Port: APTR,
  dvp_Lock: LOCK,
  dvp_Flags: MASK,
  dvp_DevNode: APTR,
}) {}

/** A resident command. Its name follows as a BCPL string. */
export class Segment extends struct('Segment', { seg_Next: BPTR, seg_UC: LONG, seg_Seg: BPTR }) {}
