/** Leads from a device or a volume to the file system on the disk that is in the drive now. */
import { ID } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { Environment } from '../../../../abi/dos/filehandler';
import { FfsVolume } from '../../../../formats/disk/ffs/volume';
import { extentOf } from '../../../../formats/disk/partitions';
import { FormatError } from '../../../../formats/format-error';
import { UNITS } from '../../../devices/disk/drives';
import { readableImageOf } from '../../../devices/disk/medium';
import { diskState, type Medium } from '../../../devices/disk/state';
import type { Os } from '../../../kernel/os';
import { DamageError, DosError } from '../../dos-error';
import { dosState } from '../../state';
import type { Volume } from '../storage/storage';
import { ImageStorage } from './image-storage';
import type { DosDevice, NoVolume } from './state';

export function noDisk(name: string): NoVolume {
  const message = `there is no disk in ${name}:`;
  return { error: ERROR.NO_DISK, diskType: ID.NO_DISK_PRESENT, message };
}

/**
 * Returns a device's volume, or why it has none. A disk that the mounter has not seen does not
 * count.
 */
export function contentsOf(os: Os, { drive, name, contents }: DosDevice): number | NoVolume {
  const isCurrent =
    dosState(os).disks.surveys.get(drive)?.changes === diskState(os).drive(drive).changes;
  return isCurrent ? contents : noDisk(name);
}

export function volumeIn(os: Os, device: DosDevice): number {
  const contents = contentsOf(os, device);
  if (typeof contents !== 'number') throw new DosError(contents.error, contents.message);
  return contents;
}

export function unitOf({ device, drive }: Pick<DosDevice, 'device' | 'drive'>): number {
  return UNITS[device].indexOf(drive);
}

export function readerFor(os: Os, medium: Medium, environment: Environment): FfsVolume {
  const { readers } = dosState(os).disks;
  const known = readers.get(medium) ?? new Map<Environment, FfsVolume>();
  const reader =
    known.get(environment) ?? new FfsVolume(readableImageOf(os, medium), extentOf(environment));
  readers.set(medium, known.set(environment, reader));
  return reader;
}

/** A volume whose disk is out of the drive still has its name, but nothing on it can be reached. */
export function diskVolume(os: Os, id: number): Volume | undefined {
  const volume = dosState(os).disks.volumes.get(id);
  if (!volume) return undefined;
  const device = dosState(os).disks.devices.get(volume.device ?? '');
  const use = <T>(work: (reader: FfsVolume) => T): T => {
    const medium = device && contentsOf(os, device) === id && diskState(os).mediumIn(device.drive);
    if (!medium || !device.environment)
      throw new DosError(ERROR.DEVICE_NOT_MOUNTED, `the volume ${volume.name} is in no drive`);
    try {
      return work(readerFor(os, medium, device.environment));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new DamageError(ERROR.NOT_A_DOS_DISK, `${device.name}: is damaged: ${error.message}`);
    }
  };
  const storage = new ImageStorage(use, device ? unitOf(device) : 0);
  return { name: volume.name, storage, isReadOnly: true };
}
