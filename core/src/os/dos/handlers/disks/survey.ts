/** Decides which DOS devices a drive should have, for the disk that is in it. */
import type { Environment } from '../../../../abi/dos/filehandler';
import { FfsVolume } from '../../../../formats/disk/ffs/volume';
import type { ImageSource } from '../../../../formats/disk/image-source';
import {
  type CarriedFileSystem,
  extentOf,
  type Partition,
  readPartitionTable,
  wholeDisk,
} from '../../../../formats/disk/partitions';
import { AMIGA_DD, type Geometry, totalSectors } from '../../../../formats/disk/recognise';
import { unlessDamaged } from '../../../../formats/format-error';
import {
  ATA_NAME,
  type DeviceName,
  DRIVE_KINDS,
  type DriveName,
  MFM_NAME,
  TRACKDISK_NAME,
} from '../../../devices/disk/drives';
import { readableImageOf } from '../../../devices/disk/medium';
import { diskState } from '../../../devices/disk/state';
import type { Os } from '../../../kernel/os';

/** UAE gives a hard file without a partition table this many sectors to a cylinder. */
const HARD_FILE_CYLINDER = 32;

export interface DeviceSpec extends Partition {
  readonly device: DeviceName;
}

export interface DriveLayout {
  readonly wanted: readonly DeviceSpec[];
  readonly fileSystems?: readonly CarriedFileSystem[];
  readonly problem: string | null;
}

/** The root block lies in the middle, so it shows whether the last part of a cylinder was used. */
function hardFileEnvironment(image: ImageSource, geometry: Geometry): Environment {
  const cylinders = Math.floor(totalSectors(geometry) / HARD_FILE_CYLINDER);
  const whole = wholeDisk(geometry);
  const rounded = wholeDisk({ ...geometry, cylinders, heads: 1, trackSectors: HARD_FILE_CYLINDER });
  const fits = (each: Environment): unknown =>
    unlessDamaged(() => new FfsVolume(image, extentOf(each)));
  return [whole, rounded].find(fits) ?? whole;
}

function surveyHardDisk(drive: DriveName, image: ImageSource, geometry: Geometry): DriveLayout {
  const table = readPartitionTable(image);
  const problem = table?.problem ? `${drive}: ${table.problem}` : null;
  // A disk whose table is lost still gets a name, by which a program can repair it.
  const partitions =
    table && (table.partitions.length || !problem)
      ? table.partitions
      : [{ name: drive, environment: hardFileEnvironment(image, geometry) }];
  const wanted = partitions.map(({ name, environment }, index): DeviceSpec => ({
    name: /^[^:/]+$/.test(name) ? name : `DH${index}`,
    environment,
    device: ATA_NAME,
  }));
  return { wanted, fileSystems: table?.fileSystems, problem };
}

export function surveyDrive(os: Os, drive: DriveName): DriveLayout {
  const medium = diskState(os).mediumIn(drive);
  const whole = (name: string, device: DeviceName, geometry: Geometry): DeviceSpec => ({
    name,
    device,
    environment: wholeDisk(geometry),
  });
  if (medium?.format.kind === 'hard disk')
    return surveyHardDisk(drive, readableImageOf(os, medium), medium.format);
  const wanted: DeviceSpec[] = [];
  const format = medium?.format;
  if (DRIVE_KINDS[drive] === 'floppy')
    wanted.push(whole(drive, TRACKDISK_NAME, format?.kind === 'amiga floppy' ? format : AMIGA_DD));
  if (format?.kind === 'pc floppy') wanted.push(whole(drive.replace('DF', 'PC'), MFM_NAME, format));
  if (format?.kind === 'cd-rom') wanted.push(whole(drive, ATA_NAME, format));
  return { wanted, problem: null };
}
