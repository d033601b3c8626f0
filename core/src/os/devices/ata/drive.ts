/** An ATA hard disk or an ATAPI CD-ROM drive: who it is, how fast it is, and how it moves data. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { DRIVE_KINDS, type DriveName } from '../disk/drives';
import { readSectors, soundSectors, writeSectors } from '../disk/medium';
import { DeviceError, type Job, type Work } from '../disk/operation';
import type { PowerMode } from '../disk/state';
import { MICROS_PER_SECOND } from '../timer/time';

const SPIN_UP_MICROS = 2_000_000;

export interface Model {
  readonly vendor: string;
  readonly product: string;
  readonly revision: string;
  readonly serial: string;
  readonly accessMicros: number;
  readonly bytesPerSecond: number;
}

const MAKER = { vendor: 'EXECSCOP', revision: '1.0' };
const HARD_DISK: Model = {
  ...MAKER,
  product: 'Hard disk image',
  serial: 'ES-DH0',
  accessMicros: 1000,
  bytesPerSecond: 10_000_000,
};
const CD_ROM: Model = {
  ...MAKER,
  product: 'CD-ROM image',
  serial: 'ES-CD0',
  accessMicros: 20_000,
  bytesPerSecond: 1_228_800,
};

export function isCdRom(drive: DriveName): boolean {
  return DRIVE_KINDS[drive] === 'cd-rom';
}

export function modelOf(drive: DriveName): Model {
  return isCdRom(drive) ? CD_ROM : HARD_DISK;
}

export function isSpinning(power: PowerMode): boolean {
  return power === 'active' || power === 'idle';
}

export function changePower(job: Job, power: PowerMode): Work {
  const spinsUp = isSpinning(power) && !isSpinning(job.drive.power);
  return {
    micros: spinsUp ? SPIN_UP_MICROS : 0,
    finish: () => job.changeDrive({ power, spinUps: job.drive.spinUps + Number(spinsUp) }),
  };
}

/** Going to the disk wakes the drive. */
export function access(job: Job, bytes: number, then?: () => void): Work {
  const { accessMicros, bytesPerSecond } = modelOf(job.station.drive);
  const waking = changePower(job, 'active');
  return {
    micros: waking.micros + accessMicros + (bytes * MICROS_PER_SECOND) / bytesPerSecond,
    finish: () => {
      waking.finish();
      then?.();
    },
  };
}

export interface Transfer {
  readonly first: number;
  readonly count: number;
  readonly address: number;
  /** The disk is written to. */
  readonly isWrite: boolean;
}

/** It stops at a sector that fails. `moved` is told of the bytes before that. */
export function transfer(job: Job, what: Transfer, moved: (bytes: number) => void): Work {
  const { first, count, address, isWrite } = what;
  const { sectorSize } = job.geometry;
  const move = (): void => {
    const sound = soundSectors(job.medium, first, count);
    if (isWrite) writeSectors(job.os, job.medium, first, job.fetch(address, sound * sectorSize));
    else job.store(address, readSectors(job.os, job.medium, first, sound));
    moved(sound * sectorSize);
    if (sound === count) return;
    job.changeDrive({ mediumErrors: job.drive.mediumErrors + 1 });
    throw new DeviceError(TDERR.BadSecSum);
  };
  const length = count * sectorSize;
  return { ...access(job, length, move), buffer: { address, length, isWrite: !isWrite } };
}
