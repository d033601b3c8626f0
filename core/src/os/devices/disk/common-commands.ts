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
import {
  complete,
  DeviceError,
  type ImmediateCommand,
  type RequestContext,
} from './request-context';
import { diskState } from './state';

const MAX_ULONG = 2 ** 32 - 1;

/** Makes a command that only returns a value in io_Actual. */
export function queryCommand(
  value: (context: RequestContext) => number | boolean,
): ImmediateCommand {
  return (context) => (context.request.io_Actual = Number(value(context)));
}

function getGeometry({ os, unitInfo, request, sent, geometry }: RequestContext): void {
  const { cylinders, heads, trackSectors, sectorSize } = geometry;
  const kind = DRIVE_KINDS[unitInfo.drive];
  // A floppy drive reports a geometry even when it is empty.
  if (kind !== 'floppy' && !diskState(os).mediumIn(unitInfo.drive))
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

function deviceQuery({ os, unitInfo, request, sent }: RequestContext): void {
  if (sent.length < NSDeviceQueryResult.size) throw new DeviceError(IOERR.BADLENGTH);
  Object.assign(new NSDeviceQueryResult(os.memory, sent.data), {
    DevQueryFormat: 0,
    SizeAvailable: NSDeviceQueryResult.size,
    DeviceType: NSDEVTYPE_TRACKDISK,
    DeviceSubType: 0,
    SupportedCommands: unitInfo.base.db_Commands.address,
  });
  request.io_Actual = NSDeviceQueryResult.size;
}

function start({ os, unitInfo: { unit } }: RequestContext): void {
  unit.du_IsStopped = false;
  const { mp_SigTask, mp_SigBit } = unit.queue;
  if (mp_SigTask) Signal(os, mp_SigTask, 1 << mp_SigBit);
}

function flush({ os, unitInfo: { unit } }: RequestContext): void {
  const queue = unit.queue.mp_MsgList;
  const waiting = [...queue.members(IOStdReq)];
  queue.initialise();
  for (const request of waiting) complete(os, request, IOERR.ABORTED);
}

/** TD_REMOVE is the old way to be notified of disk changes. It allows only one client. */
function setRemoveInterrupt({ os, unitInfo: { unit }, sent: { data } }: RequestContext): void {
  if (data && unit.du_RemoveInt) throw new DeviceError(TDERR.DriveInUse);
  unit.du_RemoveInt = data ? new Interrupt(os.memory, data) : null;
}

export const COMMON_COMMANDS: Readonly<Record<number, ImmediateCommand>> = {
  [CMD.STOP]: ({ unitInfo }) => (unitInfo.unit.du_IsStopped = true),
  [CMD.START]: start,
  [CMD.FLUSH]: flush,
  [CMD.RESET]: (context) => {
    flush(context);
    start(context);
  },
  [TD.CHANGENUM]: queryCommand(({ drive }) => drive.changes),
  [TD.CHANGESTATE]: queryCommand(({ drive }) => drive.medium === null),
  [TD.PROTSTATUS]: queryCommand(({ medium }) => medium.isProtected),
  [TD.GETNUMTRACKS]: queryCommand(({ geometry }) => geometry.cylinders * geometry.heads),
  [TD.GETGEOMETRY]: getGeometry,
  [TD.ADDCHANGEINT]: ({ unitInfo, request }) => unitInfo.unit.du_ChangeRequests.addTail(request),
  // BeginIO has already unlinked the request, because the reply reuses its node.
  [TD.REMCHANGEINT]: () => undefined,
  [TD.REMOVE]: setRemoveInterrupt,
  [NSCMD.DEVICEQUERY]: deviceQuery,
};

/** Ejects the disk, or loads the one that was last ejected. Returns whether it succeeded. */
export function tryEjectOrLoad(
  { os, unitInfo: { drive } }: RequestContext,
  isLoading: boolean,
): boolean {
  if (!isLoading) diskState(os).eject(drive);
  const isDone = !isLoading || diskState(os).load(drive);
  announceChanges(os);
  return isDone;
}

/** TD_EJECT ejects the disk, or loads it if io_Length is zero. */
export function ejectOrLoad(context: RequestContext): void {
  if (!tryEjectOrLoad(context, context.sent.length === 0)) throw new DeviceError(TDERR.DiskChanged);
}
