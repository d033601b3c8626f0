/** Holds what DOS knows of the disks in the drives. */
import type { Environment } from '../../../../abi/dos/filehandler';
import type { FfsVolume } from '../../../../formats/disk/ffs/volume';
import { Cell, Table } from '../../../../machine/checkpoint';
import type { DriveName } from '../../../devices/disk/drives';
import type { Medium } from '../../../devices/disk/state';

/** This says why a device has no volume. */
export interface NoVolume {
  readonly error: number;
  /** Info reports this as id_DiskType. */
  readonly diskType: number;
  readonly message: string;
  /** The disk claims to be OFS or FFS, but cannot be read. */
  readonly isDamage?: boolean;
}

/** A DOS device is a name such as DF0:, for a drive or a partition. Once it is made, it stays. */
export interface DosDevice {
  readonly key: string;
  readonly name: string;
  /** This is null unless the mounter made the device. Then only its handler can reach the disk. */
  readonly drive: DriveName | null;
  readonly unit: number;
  /** These are the addresses of its entry in the DOS list, its startup message and its handler's port. */
  readonly node: number;
  readonly startup: number;
  readonly port: number;
  /** This is the address of the handler's open Connection, or zero. */
  readonly connection: number;
  /** The handler's buffers hold data of this state of the disk, or else of this change count. */
  readonly buffered: Medium | number | null;
  /** This is null if the disk in the drive has no such partition. */
  readonly environment: Environment | null;
  readonly inhibits: number;
  /** This is a key of `volumes`, or why there is none. */
  readonly contents: number | NoVolume;
}

/**
 * This is a volume that is mounted, or whose disk is out while something on it is locked or open.
 */
export interface DiskVolume {
  readonly name: string;
  readonly created: number;
  /** This is the key of the device that holds the volume, or null while its disk is out. */
  readonly device: string | null;
}

/** A survey is what the mounter last found in a drive. */
export interface Survey {
  readonly changes: number;
  readonly problem: string | null;
}

export class DosDisks {
  /** This is the address of the mounter's task. */
  readonly mounter = new Cell(0);
  /** These are the drives that the mounter has been told of. */
  readonly announced = new Table<DriveName, true>();
  readonly surveys = new Table<DriveName, Survey>();
  readonly devices = new Table<string, DosDevice>();
  /** These are the keys of the partitions that another file system has been given. */
  readonly foreign = new Table<string, true>();
  /** The keys are `VolumePath.volume` numbers, which go on from the indexes of DosState.volumes. */
  readonly volumes = new Table<number, DiskVolume>();
  readonly volumesMade = new Cell(0);

  /** This is only a cache. It has a reader for each partition of each state that a disk has had. */
  readonly readers = new WeakMap<Medium, Map<Environment, FfsVolume>>();

  /** While a disk's handler is in the middle of an action, this is its port. It is no state. */
  acting = 0;

  deviceAt(port: number): DosDevice | undefined {
    return [...this.devices.values()].find((device) => device.port === port);
  }

  changeDevice({ key }: DosDevice, change: Partial<DosDevice>): DosDevice {
    const changed = { ...(this.devices.get(key) as DosDevice), ...change };
    this.devices.set(key, changed);
    return changed;
  }
}
