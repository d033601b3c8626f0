/** What DOS knows of the disks in the drives. */
import type { Environment } from '../../../../abi/dos/filehandler';
import type { FfsVolume } from '../../../../formats/disk/ffs/volume';
import { Cell, Table } from '../../../../machine/checkpoint';
import type { DeviceName, DriveName } from '../../../devices/disk/drives';
import type { Medium } from '../../../devices/disk/state';

/** Why a device has no volume. */
export interface Vacancy {
  readonly error: number;
  /** For id_DiskType. */
  readonly diskType: number;
  readonly message: string;
  /** The disk claims to be one that could be read. */
  readonly isDamage?: boolean;
}

/** A name such as DF0:, for a drive or a partition. Once it is made, it stays. */
export interface DosDevice {
  readonly key: string;
  readonly name: string;
  readonly drive: DriveName;
  readonly device: DeviceName;
  /** The addresses of its entry in the DOS list, its DosEnvec and its handler's port. */
  readonly node: number;
  readonly envec: number;
  readonly port: number;
  /** Null if the disk in the drive has no such partition. */
  readonly environment: Environment | null;
  readonly inhibits: number;
  /** A key of `volumes`, or why there is none. */
  readonly contents: number | Vacancy;
}

/** A volume that is mounted, or that is away while something on it is still locked or open. */
export interface DiskVolume {
  readonly name: string;
  readonly created: number;
  /** The key of the device that it is in. */
  readonly device: string | null;
}

/** What the mounter last found in a drive. */
export interface Survey {
  readonly changes: number;
  readonly problem: string | null;
}

export class DosDisks {
  /** The address of the mounter's task. */
  readonly mounter = new Cell(0);
  /** The drives that the mounter has been told of. */
  readonly announced = new Table<DriveName, true>();
  readonly surveys = new Table<DriveName, Survey>();
  readonly devices = new Table<string, DosDevice>();
  /** By the number that a Place has for it. These go on from those of DosState.volumes. */
  readonly volumes = new Table<number, DiskVolume>();
  readonly volumesMade = new Cell(0);

  /** Only a cache: a reader for each partition of each state that a disk has had. */
  readonly readers = new WeakMap<Medium, Map<Environment, FfsVolume>>();

  deviceAt(port: number): DosDevice | undefined {
    return [...this.devices.values()].find((device) => device.port === port);
  }

  changeDevice({ key }: DosDevice, change: Partial<DosDevice>): DosDevice {
    const changed = { ...(this.devices.get(key) as DosDevice), ...change };
    this.devices.set(key, changed);
    return changed;
  }
}
