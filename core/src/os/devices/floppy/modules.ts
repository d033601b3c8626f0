/** trackdisk.device and mfm.device, which read two track formats with the same four drives. */
import { DRIVE, MD, TD, TD_SECTOR, TDERR } from '../../../abi/disk/trackdisk';
import { DosEnvec } from '../../../abi/dos/filehandler';
import { CMD } from '../../../abi/exec/io';
import { ULONG } from '../../../abi/types';
import {
  AMIGA_DD,
  type DiskFormat,
  floppyGeometry,
  type Geometry,
  isPcGeometry,
  PC_DD,
} from '../../../formats/disk/recognise';
import type { Os } from '../../kernel/os';
import { answer, COMMON_COMMANDS, ejectOrLoad } from '../disk/common-commands';
import type { Driver } from '../disk/driver';
import { MFM_NAME, TRACKDISK_NAME } from '../disk/drives';
import { diskDevice } from '../disk/module';
import { DeviceError, type Job, type Work } from '../disk/operation';
import { diskState } from '../disk/state';
import type { Station } from '../disk/unit';
import {
  flushBuffer,
  moveHeads,
  passOver,
  seekMicros,
  SPIN_UP_MICROS,
  unwritten,
} from './mechanism';
import { rawRead, rawWrite } from './raw';
import { format, read, write } from './sectors';

/** io_Actual gets the state that it had before. */
function motor(job: Job): Work {
  const isMotorOn = job.sent.length !== 0;
  return {
    micros: isMotorOn && !job.drive.isMotorOn ? SPIN_UP_MICROS : 0,
    finish: () => {
      job.request.io_Actual = Number(job.drive.isMotorOn);
      job.changeDrive({ isMotorOn });
    },
  };
}

function seek(job: Job): Work {
  const { heads, trackSectors } = job.geometry;
  const track = Math.floor(job.sectors(1, 0).first / trackSectors);
  const place = { cylinder: Math.floor(track / heads), head: track % heads };
  const micros = seekMicros(job, job.drive.cylinder, place.cylinder);
  return { micros, finish: () => moveHeads(job, place) };
}

function afterUpdate(job: Job, then?: (job: Job) => void): Work {
  const finish = (): void => {
    flushBuffer(job);
    then?.(job);
  };
  return { ...passOver(job, unwritten(job)), finish };
}

function setParameters(job: Job): Work {
  const envec = new DosEnvec(job.os.memory.raw, job.sent.data);
  const finish = (): void => {
    const { de_SizeBlock, de_HighCyl, de_Surfaces, de_BlocksPerTrack } = envec;
    const isPossible = isPcGeometry(floppyGeometry(de_HighCyl + 1, de_Surfaces, de_BlocksPerTrack));
    if (!isPossible || de_SizeBlock * ULONG.size !== TD_SECTOR)
      throw new DeviceError(TDERR.BadDriveType);
    const { unit } = job.station;
    unit.du_Cylinders = de_HighCyl + 1;
    unit.du_Heads = de_Surfaces;
    unit.du_TrackSectors = de_BlocksPerTrack;
  };
  // A table may end with de_HighCyl.
  const buffer = { address: envec.address, length: DosEnvec.offsets.de_NumBuffers, isWrite: false };
  return { micros: 0, buffer, finish };
}

function driveType({ os, station }: Job): number {
  const { trackSectors } = diskState(os).mediumIn(station.drive)?.format ?? AMIGA_DD;
  const isHighDensity = trackSectors > AMIGA_DD.trackSectors;
  return isHighDensity ? DRIVE['3_5_150RPM'] : DRIVE['3_5'];
}

const FLOPPY: Pick<Driver, 'immediate' | 'queued' | 'hasWideOffsets'> = {
  immediate: { ...COMMON_COMMANDS, [TD.GETDRIVETYPE]: answer(driveType) },
  queued: {
    [CMD.READ]: read,
    [CMD.WRITE]: write,
    [CMD.UPDATE]: (job) => afterUpdate(job),
    [CMD.CLEAR]: (job) => ({ micros: 0, finish: () => job.changeDrive({ buffer: null }) }),
    [TD.MOTOR]: motor,
    [TD.SEEK]: seek,
    [TD.FORMAT]: format,
    [TD.RAWREAD]: rawRead,
    [TD.RAWWRITE]: rawWrite,
    [TD.EJECT]: (job) => afterUpdate(job, ejectOrLoad),
  },
  hasWideOffsets: false,
};

function formatIn(os: Os, { drive }: Station, kind: DiskFormat['kind']): Geometry | null {
  const format = diskState(os).mediumIn(drive)?.format;
  return format?.kind === kind ? format : null;
}

function pcGeometry(os: Os, station: Station): Geometry {
  const given = floppyGeometry(
    station.unit.du_Cylinders,
    station.unit.du_Heads,
    station.unit.du_TrackSectors,
  );
  return isPcGeometry(given) ? given : (formatIn(os, station, 'pc floppy') ?? PC_DD);
}

/** The delays are in microseconds. A program may change them, as on an Amiga. */
function prepare({ unit }: Station): void {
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
    geometryOf: (os, station) => formatIn(os, station, 'amiga floppy') ?? AMIGA_DD,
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
