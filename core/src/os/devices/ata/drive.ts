/** The identity, timing and data transfers of an ATA hard disk or an ATAPI CD-ROM drive. */
import { TDERR } from '../../../abi/disk/trackdisk';
import { DRIVE_KINDS, type DriveName } from '../disk/drives';
import { countGoodSectors, readBytes, writeBytes } from '../disk/medium';
import { isSpinning, powerModeOf, setPowerMode } from '../disk/power';
import { DeviceError, type RequestContext, type CommandPlan } from '../disk/request-context';
import type { PowerMode } from '../disk/state';
import { MICROS_PER_SECOND } from '../timer/time';

const SPIN_UP_MICROS = 2_000_000;

export interface DriveModel {
  readonly vendor: string;
  readonly product: string;
  readonly revision: string;
  readonly serial: string;
  readonly accessMicros: number;
  readonly bytesPerSecond: number;
}

const MAKER = { vendor: 'EXECSCOP', revision: '1.0' };
const HARD_DISK: DriveModel = {
  ...MAKER,
  product: 'Hard disk image',
  serial: 'ES-DH0',
  accessMicros: 1000,
  bytesPerSecond: 10_000_000,
};
const CD_ROM: DriveModel = {
  ...MAKER,
  product: 'CD-ROM image',
  serial: 'ES-CD0',
  accessMicros: 20_000,
  bytesPerSecond: 1_228_800,
};

export function isCdRom(drive: DriveName): boolean {
  return DRIVE_KINDS[drive] === 'cd-rom';
}

export function modelOf(drive: DriveName): DriveModel {
  return isCdRom(drive) ? CD_ROM : HARD_DISK;
}

export function changePower({ os, unitInfo }: RequestContext, power: PowerMode): CommandPlan {
  const spinsUp = isSpinning(power) && !isSpinning(powerModeOf(os, unitInfo.drive));
  return {
    micros: spinsUp ? SPIN_UP_MICROS : 0,
    finish: () => setPowerMode(os, unitInfo.drive, power),
  };
}

/** Plans an access to the disk, which spins the drive up if it is not spinning. */
export function planAccess(context: RequestContext, bytes: number, then?: () => void): CommandPlan {
  const { accessMicros, bytesPerSecond } = modelOf(context.unitInfo.drive);
  const spinUp = changePower(context, 'active');
  return {
    micros: spinUp.micros + accessMicros + (bytes * MICROS_PER_SECOND) / bytesPerSecond,
    finish: () => {
      spinUp.finish();
      then?.();
    },
  };
}

export interface Transfer {
  readonly first: number;
  readonly count: number;
  readonly address: number;
  /** Whether the transfer writes to the disk. */
  readonly isWrite: boolean;
}

/** Plans a transfer that stops at the first failing sector. `moved` gets the bytes transferred. */
export function transfer(
  context: RequestContext,
  range: Transfer,
  moved: (bytes: number) => void,
): CommandPlan {
  const { first, count, address, isWrite } = range;
  const { sectorSize } = context.geometry;
  const move = (): void => {
    const good = countGoodSectors(context.medium, first, count);
    const { os, medium } = context;
    const [offset, bytes] = [first * sectorSize, good * sectorSize];
    if (isWrite) writeBytes(os, medium, offset, context.fetch(address, bytes));
    else context.store(address, readBytes(os, medium, offset, bytes));
    moved(bytes);
    if (good === count) return;
    context.changeDrive({ mediumErrors: context.drive.mediumErrors + 1 });
    throw new DeviceError(TDERR.BadSecSum);
  };
  const length = count * sectorSize;
  return { ...planAccess(context, length, move), buffer: { address, length, isWrite: !isWrite } };
}
