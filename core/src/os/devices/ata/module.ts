/** ata.device: unit 0 is a hard disk, and unit 1 a CD-ROM drive. */
import { HD, HFERR } from '../../../abi/disk/scsi';
import { DRIVE, TD, TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import { CMD, IOERR } from '../../../abi/exec/io';
import { LIBRARY, type Library } from '../../../abi/exec/libraries';
import { ULONG } from '../../../abi/types';
import { MOUNTER_VECTORS } from '../../../abi/vectors/disks';
import { OpenLibrary } from '../../exec/libraries/libraries';
import { andThen, callVector, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { MOUNTER_NAME } from '../../libraries/mounter';
import { queryCommand, COMMON_COMMANDS, ejectOrLoad } from '../disk/common-commands';
import { ATA_NAME, UNITS } from '../disk/drives';
import { diskDevice } from '../disk/module';
import { powerModeOf, setPowerMode } from '../disk/power';
import {
  DeviceError,
  type RequestContext,
  type QueuedCommand,
  type CommandPlan,
} from '../disk/request-context';
import { diskState } from '../disk/state';
import { planAccess, isCdRom, transfer } from './drive';
import { scsiCommand } from './scsi-command';

const NO_GEOMETRY = { cylinders: 0, heads: 0, trackSectors: 0, sectorSize: TD_SECTOR };

function readOrWrite(isWrite: boolean): QueuedCommand {
  return (context) => {
    context.checkDisk(isWrite);
    const range = { ...context.sectors(), address: context.sent.data, isWrite };
    return transfer(context, range, (bytes) => (context.request.io_Actual = bytes));
  };
}

function seek(context: RequestContext): CommandPlan {
  context.checkDisk(false);
  context.sectors(1, 0);
  return planAccess(context, 0);
}

/** The drives write through, so CMD_UPDATE and CMD_CLEAR only wait for earlier requests. */
function nothingCached(): CommandPlan {
  return { micros: 0, finish: () => undefined };
}

/** File systems turn the motor off after each burst of work, so that only makes the drive idle. */
function motor(context: RequestContext): CommandPlan {
  const { os, unitInfo } = context;
  const isOn = powerModeOf(os, unitInfo.drive) === 'active';
  const finish = (): void => {
    context.request.io_Actual = Number(isOn);
    if (isOn && !context.sent.length) setPowerMode(os, unitInfo.drive, 'idle');
  };
  return context.sent.length ? planAccess(context, 0, finish) : { micros: 0, finish };
}

function eject(context: RequestContext): CommandPlan {
  if (!isCdRom(context.unitInfo.drive)) throw new DeviceError(IOERR.NOCMD);
  if (context.drive.isLocked && context.sent.length) throw new DeviceError(TDERR.DriveInUse);
  return { micros: 0, finish: () => ejectOrLoad(context) };
}

function announceFrom(os: Os, base: Library, unit: number, mounter: Library): Outcome<Library> {
  if (unit === UNITS[ATA_NAME].length || !mounter.address) return base;
  const registers = { a0: base.lib_Node.ln_Name, d0: unit };
  const call = callVector(mounter, MOUNTER_VECTORS.AnnounceDevice.offset, registers);
  return andThen(os, call, announceNext(base, unit + 1, mounter));
}

const announceNext = continuation('AtaAnnounces', [LIBRARY, ULONG, LIBRARY], announceFrom);

const mounterOpened = continuation('AtaOpenedMounter', [LIBRARY], (os, base, mounter) =>
  announceFrom(os, base, 0, LIBRARY.decode(os.memory, mounter)),
);

export const ataDevice = diskDevice(
  {
    name: ATA_NAME,
    immediate: { ...COMMON_COMMANDS, [TD.GETDRIVETYPE]: queryCommand(() => DRIVE.NEWSTYLE) },
    queued: {
      [CMD.READ]: readOrWrite(false),
      [CMD.WRITE]: readOrWrite(true),
      [TD.FORMAT]: readOrWrite(true),
      [CMD.UPDATE]: nothingCached,
      [CMD.CLEAR]: nothingCached,
      [TD.MOTOR]: motor,
      [TD.SEEK]: seek,
      [TD.EJECT]: eject,
      [HD.SCSICMD]: scsiCommand,
    },
    has64BitOffsets: true,
    geometryOf: (os, { drive }) => diskState(os).mediumIn(drive)?.format ?? NO_GEOMETRY,
    // A CD-ROM drive is there even when it is empty.
    openError: (os, { drive }) =>
      isCdRom(drive) || diskState(os).mediumIn(drive) ? 0 : HFERR.SelTimeout,
  },
  {
    purpose:
      'The hard disk and the CD-ROM. It announces them to mounter.library, so it comes after that.',
    priority: -46,
    needs: [MOUNTER_NAME],
    finishInit: (os, base) => andThen(os, OpenLibrary(os, MOUNTER_NAME, 0), mounterOpened(base)),
  },
);
