/** Leads from a device or a volume to the file system on the disk that is in the drive now. */
import { ID } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { Environment } from '../../../../abi/dos/filehandler';
import { FfsVolume } from '../../../../formats/disk/ffs/volume';
import { extentOf } from '../../../../formats/disk/partitions';
import { FormatError } from '../../../../formats/format-error';
import { readableImageOf } from '../../../devices/disk/medium';
import { diskState, type Medium } from '../../../devices/disk/state';
import type { Os } from '../../../kernel/os';
import { DamageError, DosError } from '../../dos-error';
import { dosState } from '../../state';
import type { Volume } from '../storage/storage';
import { bufferedReader } from './buffers';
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
    drive === null ||
    dosState(os).disks.surveys.get(drive)?.changes === diskState(os).drive(drive).changes;
  return isCurrent ? contents : noDisk(name);
}

export function volumeIn(os: Os, device: DosDevice): number {
  const contents = contentsOf(os, device);
  if (typeof contents !== 'number') throw new DosError(contents.error, contents.message);
  return contents;
}

function imageReader(os: Os, medium: Medium, environment: Environment): FfsVolume {
  const { readers } = dosState(os).disks;
  const known = readers.get(medium) ?? new Map<Environment, FfsVolume>();
  const reader =
    known.get(environment) ?? new FfsVolume(readableImageOf(os, medium), extentOf(environment));
  readers.set(medium, known.set(environment, reader));
  return reader;
}

/**
 * The handler reads through its device. The mounter and the views cannot wait, and read the image.
 * Returns null if there is no disk that the caller can reach.
 */
export function readerFor(os: Os, { port, drive, environment }: DosDevice): FfsVolume | null {
  if (!environment) return null;
  if (dosState(os).disks.acting === port) return bufferedReader(os, port, environment);
  const medium = drive && diskState(os).mediumIn(drive);
  return medium && imageReader(os, medium, environment);
}

/** A volume whose disk is out of the drive still has its name, but nothing on it can be reached. */
export function diskVolume(os: Os, id: number): Volume | undefined {
  const volume = dosState(os).disks.volumes.get(id);
  if (!volume) return undefined;
  const device = dosState(os).disks.devices.get(volume.device ?? '');
  const use = <T>(work: (reader: FfsVolume) => T): T => {
    try {
      const reader = device && contentsOf(os, device) === id && readerFor(os, device);
      if (reader) return work(reader);
      throw new DosError(ERROR.DEVICE_NOT_MOUNTED, `the volume ${volume.name} is in no drive`);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new DamageError(
        ERROR.NOT_A_DOS_DISK,
        `${device?.name ?? ''}: is damaged: ${error.message}`,
      );
    }
  };
  const storage = new ImageStorage(use, device?.unit ?? 0);
  return { name: volume.name, storage, isReadOnly: true };
}
