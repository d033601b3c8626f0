/** trackdisk.device and mfm.device, which read two track formats with the same four drives. */
import { DRIVE, MD, TD, TDERR } from '../../../abi/disk/trackdisk';
import { DosEnvec } from '../../../abi/dos/filehandler';
import { CMD } from '../../../abi/exec/io';
import { ULONG } from '../../../abi/types';
import { MAX_SECTOR_NUMBER } from '../../../formats/disk/mfm/pc-track';
import {
  AMIGA_DD,
  type DiskFormat,
  floppyGeometry,
  type Geometry,
  isPcGeometry,
  PC_DD,
} from '../../../formats/disk/recognise';
import type { Os } from '../../kernel/os';
import { queryCommand, COMMON_COMMANDS, ejectOrLoad } from '../disk/common-commands';
import type { Driver } from '../disk/driver';
import { MFM_NAME, TRACKDISK_NAME } from '../disk/drives';
import { diskDevice } from '../disk/module';
import { DeviceError, type RequestContext, type CommandPlan } from '../disk/request-context';
import { diskState } from '../disk/state';
import type { UnitInfo } from '../disk/unit';
import {
  flushBuffer,
  moveHeads,
  planRevolutions,
  seekMicros,
  SPIN_UP_MICROS,
  dirtyTracks,
} from './mechanism';
import { rawRead, rawWrite } from './raw';
import { format, read, write } from './sectors';

/** Turns the motor on or off, and returns its previous state in io_Actual. */
function motor(context: RequestContext): CommandPlan {
  const isMotorOn = context.sent.length !== 0;
  return {
    micros: isMotorOn && !context.drive.isMotorOn ? SPIN_UP_MICROS : 0,
    finish: () => {
      context.request.io_Actual = Number(context.drive.isMotorOn);
      context.changeDrive({ isMotorOn });
    },
  };
}

function seek(context: RequestContext): CommandPlan {
  const { heads, trackSectors } = context.geometry;
  const track = Math.floor(context.sectors(1, 0).first / trackSectors);
  const target = { cylinder: Math.floor(track / heads), head: track % heads };
  const micros = seekMicros(context, context.drive.cylinder, target.cylinder);
  return { micros, finish: () => moveHeads(context, target) };
}

function afterUpdate(
  context: RequestContext,
  then?: (context: RequestContext) => void,
): CommandPlan {
  const finish = (): void => {
    flushBuffer(context);
    then?.(context);
  };
  return { ...planRevolutions(context, dirtyTracks(context)), finish };
}

function setParameters(context: RequestContext): CommandPlan {
  const envec = new DosEnvec(context.os.memory.raw, context.sent.data);
  const finish = (): void => {
    const { de_SizeBlock, de_SecOrg, de_HighCyl, de_Surfaces, de_BlocksPerTrack } = envec;
    const shape = floppyGeometry(de_HighCyl + 1, de_Surfaces, de_BlocksPerTrack);
    const sectorSize = de_SizeBlock * ULONG.size;
    if (
      !isPcGeometry({ ...shape, sectorSize }) ||
      de_SecOrg + de_BlocksPerTrack > MAX_SECTOR_NUMBER
    )
      throw new DeviceError(TDERR.BadDriveType);
    const { unit } = context.unitInfo;
    unit.du_Cylinders = de_HighCyl + 1;
    unit.du_Heads = de_Surfaces;
    unit.du_TrackSectors = de_BlocksPerTrack;
    unit.du_SectorSize = sectorSize;
    unit.du_SecOrg = de_SecOrg;
  };
  // The caller's DosEnvec may end after de_HighCyl.
  const buffer = { address: envec.address, length: DosEnvec.offsets.de_NumBuffers, isWrite: false };
  return { micros: 0, buffer, finish };
}

function driveType({ os, unitInfo }: RequestContext): number {
  const { trackSectors } = diskState(os).mediumIn(unitInfo.drive)?.format ?? AMIGA_DD;
  const isHighDensity = trackSectors > AMIGA_DD.trackSectors;
  return isHighDensity ? DRIVE['3_5_150RPM'] : DRIVE['3_5'];
}

const FLOPPY: Pick<Driver, 'immediate' | 'queued' | 'has64BitOffsets'> = {
  immediate: { ...COMMON_COMMANDS, [TD.GETDRIVETYPE]: queryCommand(driveType) },
  queued: {
    [CMD.READ]: read,
    [CMD.WRITE]: write,
    [CMD.UPDATE]: (context) => afterUpdate(context),
    [CMD.CLEAR]: (context) => ({ micros: 0, finish: () => context.changeDrive({ buffer: null }) }),
    [TD.MOTOR]: motor,
    [TD.SEEK]: seek,
    [TD.FORMAT]: format,
    [TD.RAWREAD]: rawRead,
    [TD.RAWWRITE]: rawWrite,
    [TD.EJECT]: (context) => afterUpdate(context, ejectOrLoad),
  },
  has64BitOffsets: false,
};

function formatIn(os: Os, { drive }: UnitInfo, kind: DiskFormat['kind']): Geometry | null {
  const format = diskState(os).mediumIn(drive)?.format;
  return format?.kind === kind ? format : null;
}

function pcGeometry(os: Os, unitInfo: UnitInfo): Geometry {
  const { du_Cylinders, du_Heads, du_TrackSectors, du_SectorSize } = unitInfo.unit;
  const shape = floppyGeometry(du_Cylinders, du_Heads, du_TrackSectors);
  const given = { ...shape, sectorSize: du_SectorSize };
  return isPcGeometry(given) ? given : (formatIn(os, unitInfo, 'pc floppy') ?? PC_DD);
}

/** The delays are in microseconds. A program may change them, as on an Amiga. */
function prepare({ unit }: UnitInfo): void {
  Object.assign(unit.du_Public, {
    tdu_StepDelay: 3000,
    tdu_SettleDelay: 15_000,
    tdu_CalibrateDelay: 4000,
    tdu_RetryCnt: 10,
  });
}

export const trackdiskDevice = diskDevice(
  {
    ...FLOPPY,
    name: TRACKDISK_NAME,
    geometryOf: (os, unitInfo) => formatIn(os, unitInfo, 'amiga floppy') ?? AMIGA_DD,
  },
  {
    purpose: 'Reads and writes Amiga floppies. Each of the four drives gets a task.',
    priority: 20,
    prepare,
  },
);

export const mfmDevice = diskDevice(
  {
    ...FLOPPY,
    name: MFM_NAME,
    queued: { ...FLOPPY.queued, [MD.SETPARMS]: setParameters },
    geometryOf: pcGeometry,
  },
  {
    purpose: "Reads and writes PC floppies in trackdisk.device's drives.",
    priority: 15,
    needs: [TRACKDISK_NAME],
    prepare,
  },
);
