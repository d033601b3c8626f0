/** The commands that are the same for every disk device. */
import {
  DG,
  DGF_REMOVABLE,
  DriveGeometry,
  NSCMD,
  NSDeviceQueryResult,
  NSDEVTYPE_TRACKDISK,
  TD,
  TDERR,
} from '../../../abi/disk/trackdisk';
import { Interrupt } from '../../../abi/exec/interrupts';
import { CMD, IOERR, IOStdReq } from '../../../abi/exec/io';
import { MEMF } from '../../../abi/exec/memory';
import { totalSectors } from '../../../formats/disk/recognise';
import { Signal } from '../../exec/tasks/signals';
import { announceChanges } from './changes';
import { DRIVE_KINDS } from './drives';
import { complete, DeviceError, type ImmediateCommand, type Job } from './operation';
import { diskState } from './state';

const MAX_ULONG = 2 ** 32 - 1;

/** A command whose whole answer is io_Actual. */
export function answer(value: (job: Job) => number | boolean): ImmediateCommand {
  return (job) => (job.request.io_Actual = Number(value(job)));
}

function getGeometry({ os, station, request, sent, geometry }: Job): void {
  const { cylinders, heads, trackSectors, sectorSize } = geometry;
  const kind = DRIVE_KINDS[station.drive];
  // A floppy drive has a geometry of its own to go by.
  if (kind !== 'floppy' && !diskState(os).mediumIn(station.drive))
    throw new DeviceError(TDERR.DiskChanged);
  Object.assign(new DriveGeometry(os.memory, sent.data), {
    dg_SectorSize: sectorSize,
    dg_TotalSectors: Math.min(totalSectors(geometry), MAX_ULONG),
    dg_Cylinders: Math.min(cylinders, MAX_ULONG),
    dg_CylSectors: heads * trackSectors,
    dg_Heads: heads,
    dg_TrackSectors: trackSectors,
    dg_BufMemType: MEMF.PUBLIC,
    dg_DeviceType: kind === 'cd-rom' ? DG.CDROM : DG.DIRECT_ACCESS,
    dg_Flags: kind === 'hard disk' ? 0 : DGF_REMOVABLE,
    dg_Reserved: 0,
  });
  request.io_Actual = DriveGeometry.size;
}

function deviceQuery({ os, station, request, sent }: Job): void {
  if (sent.length < NSDeviceQueryResult.size) throw new DeviceError(IOERR.BADLENGTH);
  Object.assign(new NSDeviceQueryResult(os.memory, sent.data), {
    DevQueryFormat: 0,
    SizeAvailable: NSDeviceQueryResult.size,
    DeviceType: NSDEVTYPE_TRACKDISK,
    DeviceSubType: 0,
    SupportedCommands: station.base.db_Commands.address,
  });
  request.io_Actual = NSDeviceQueryResult.size;
}

function start({ os, station: { unit } }: Job): void {
  unit.du_IsStopped = false;
  const { mp_SigTask, mp_SigBit } = unit.queue;
  if (mp_SigTask) Signal(os, mp_SigTask, 1 << mp_SigBit);
}

function flush({ os, station: { unit } }: Job): void {
  const queue = unit.queue.mp_MsgList;
  const waiting = [...queue.members(IOStdReq)];
  queue.initialise();
  for (const request of waiting) complete(os, request, IOERR.ABORTED);
}

/** The old way to hear of disk changes, for one client only. */
function setRemoveInterrupt({ os, station: { unit }, sent: { data } }: Job): void {
  if (data && unit.du_RemoveInt) throw new DeviceError(TDERR.DriveInUse);
  unit.du_RemoveInt = data ? new Interrupt(os.memory, data) : null;
}

export const COMMON_COMMANDS: Readonly<Record<number, ImmediateCommand>> = {
  [CMD.STOP]: ({ station }) => (station.unit.du_IsStopped = true),
  [CMD.START]: start,
  [CMD.FLUSH]: flush,
  [CMD.RESET]: (job) => {
    flush(job);
    start(job);
  },
  [TD.CHANGENUM]: answer(({ drive }) => drive.changes),
  [TD.CHANGESTATE]: answer(({ drive }) => drive.medium === null),
  [TD.PROTSTATUS]: answer(({ medium }) => medium.isProtected),
  [TD.GETNUMTRACKS]: answer(({ geometry }) => geometry.cylinders * geometry.heads),
  [TD.GETGEOMETRY]: getGeometry,
  [TD.ADDCHANGEINT]: ({ station, request }) => station.unit.du_ChangeRequests.addTail(request),
  // BeginIO has already taken it off the list, before its links could be used for the reply.
  [TD.REMCHANGEINT]: () => undefined,
  [TD.REMOVE]: setRemoveInterrupt,
  [NSCMD.DEVICEQUERY]: deviceQuery,
};

/** Takes the disk out, or the last one back in. Says whether that could be done. */
export function moveDisk({ os, station: { drive } }: Job, isLoading: boolean): boolean {
  if (!isLoading) diskState(os).eject(drive);
  const isDone = !isLoading || diskState(os).load(drive);
  announceChanges(os);
  return isDone;
}

/** TD_EJECT, which loads if io_Length is zero. */
export function ejectOrLoad(job: Job): void {
  if (!moveDisk(job, job.sent.length === 0)) throw new DeviceError(TDERR.DiskChanged);
}
