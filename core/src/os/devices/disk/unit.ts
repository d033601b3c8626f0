/** A disk device keeps its base in guest memory, followed by its units. */
import { TDU_PublicUnit } from '../../../abi/disk/trackdisk';
import { INTB, Interrupt } from '../../../abi/exec/interrupts';
import { IOStdReq } from '../../../abi/exec/io';
import { LIBRARY_HEADER } from '../../../abi/exec/libraries';
import { LIST } from '../../../abi/exec/lists';
import { MsgPort } from '../../../abi/exec/tasks';
import { embedded, pointer, struct } from '../../../abi/struct';
import { TimeRequest } from '../../../abi/timer';
import { array, BOOL, ULONG, UWORD } from '../../../abi/types';
import { type DeviceName, type DriveName, UNITS } from './drives';

/** An Amiga's floppy lines are on the CIA that has this interrupt, and its IDE port shares it. */
export const DISK_INTERRUPT = INTB.PORTS;
const MAX_COMMANDS = 63;

export class DiskUnit extends struct('DiskUnit', {
  /** The port of the public unit is the request queue. */
  du_Public: embedded(TDU_PublicUnit),
  /** The request that the task is busy with, and the change count when it began. */
  du_Active: pointer(() => IOStdReq),
  du_CountAtStart: ULONG,
  du_IsStopped: BOOL,
  /** The TD_ADDCHANGEINT requests, and the one interrupt of TD_REMOVE. */
  du_ChangeRequests: LIST,
  du_RemoveInt: pointer(() => Interrupt),
  du_Timer: embedded(TimeRequest),
  du_TimerPort: embedded(MsgPort),
  /** The geometry that MD_SETPARMS has set, or zeros. */
  du_Cylinders: UWORD,
  du_Heads: UWORD,
  du_TrackSectors: UWORD,
  du_SectorSize: UWORD,
  du_SecOrg: UWORD,
}) {
  get queue(): MsgPort {
    return this.du_Public.tdu_Unit.unit_MsgPort;
  }
}

export class DiskBase extends struct('DiskBase', {
  db_Device: LIBRARY_HEADER,
  db_Interrupt: embedded(Interrupt),
  /** NSCMD_DEVICEQUERY returns this list of commands, which ends with a zero. */
  db_Commands: array(UWORD, MAX_COMMANDS + 1),
}) {}

/** A unit's struct, together with its device, its number and its drive. */
export interface UnitInfo {
  readonly device: DeviceName;
  readonly number: number;
  readonly drive: DriveName;
  readonly base: DiskBase;
  readonly unit: DiskUnit;
}

export function baseSize(device: DeviceName): number {
  return DiskBase.size + UNITS[device].length * DiskUnit.size;
}

export function unitsOf(device: DeviceName, base: DiskBase): UnitInfo[] {
  return UNITS[device].map((drive, number) => {
    const unit = new DiskUnit(base.memory, base.address + DiskBase.size + number * DiskUnit.size);
    return { device, number, drive, base, unit };
  });
}
