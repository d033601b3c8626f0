/** The drives and the disks in them, which are hardware and so lie outside guest memory. */
import { SENSE, type Sense } from '../../../abi/disk/scsi';
import type { ImageSource } from '../../../formats/disk/image-source';
import type { Sector, TrackAddress } from '../../../formats/disk/mfm/track';
import { NO_PATCHES, type Patches } from '../../../formats/disk/patches';
import { type DiskFormat, recognise } from '../../../formats/disk/recognise';
import { FormatError } from '../../../formats/format-error';
import { Cell, Table } from '../../../machine/checkpoint';
import { ConfigurationError } from '../../../machine/configuration';
import { moduleState } from '../../kernel/module-state';
import { type DeviceName, DRIVE_KINDS, type DriveName } from './drives';
import type { CompletedRequest, SubmittedRequest } from './history';

export interface Insertion {
  readonly drive: DriveName;
  readonly source: ImageSource;
  /** By default, a disk keeps the setting that it had, and a new one can be written to. */
  readonly isProtected?: boolean;
}

export interface DiskOptions {
  /** These disks are in the drives at power-on. */
  readonly disks?: readonly Insertion[];
}

/** A medium is one disk. It keeps what was written to it while it is out of its drive. */
export interface Medium {
  /** The index of its image in DiskState.sources. */
  readonly id: number;
  readonly format: DiskFormat;
  readonly patches: Patches;
  readonly isProtected: boolean;
  /** The sectors that the user has made fail, in order. */
  readonly failing: readonly number[];
  /**
   * A floppy's labels, errors and raw bits do not fit in its image. They are kept here, keyed by
   * the offset of each track.
   */
  readonly tracks: ReadonlyMap<number, TrackExtras>;
}

export interface TrackExtras extends Pick<Track, 'sectorSize' | 'origin'> {
  readonly sectors: readonly Omit<Sector, 'data'>[];
  /** The track's MFM bits, if it was last written with TD_RAWWRITE. */
  readonly raw?: Uint8Array;
}

/** A track of a floppy, and the sectors of the image that it holds. */
export interface Track extends Required<TrackAddress> {
  /** This is the position of its first sector in the image, in bytes. */
  readonly offset: number;
  readonly count: number;
}

export interface TrackBuffer {
  readonly track: Track;
  readonly sectors: readonly Sector[];
  readonly isDirty: boolean;
}

export type PowerMode = 'active' | 'idle' | 'standby' | 'sleep';

/** These are the modes that a drive can go to by itself, the deepest last. */
export const SAVING_MODES = ['idle', 'standby', 'sleep'] as const;
export type SavingMode = (typeof SAVING_MODES)[number];

export interface Drive {
  /** The id of the disk that is in it, and of the one that was last taken out. */
  readonly medium: number | null;
  readonly ejected: number | null;
  /** Counts insertions and removals. */
  readonly changes: number;
  readonly isMotorOn: boolean;
  // Only a floppy drive uses these two.
  readonly cylinder: number;
  readonly buffer: TrackBuffer | null;
  // Only an ATA drive uses the rest.
  /** The drive was put in this mode at the clock tick `powerSince`. See `powerModeOf`. */
  readonly power: PowerMode;
  readonly powerSince: number;
  /** A drive that is left alone goes to each mode after this many seconds. Zero means never. */
  readonly timers: Readonly<Record<SavingMode, number>>;
  /** A program has forbidden the removal of the disk. */
  readonly isLocked: boolean;
  readonly sense: Sense;
  readonly spinUps: number;
  readonly mediumErrors: number;
}

const EMPTY_DRIVE: Drive = {
  medium: null,
  ejected: null,
  changes: 0,
  isMotorOn: false,
  cylinder: 0,
  buffer: null,
  power: 'idle',
  powerSince: 0,
  timers: { idle: 0, standby: 0, sleep: 0 },
  isLocked: false,
  sense: SENSE.NONE,
  spinUps: 1,
  mediumErrors: 0,
};

export class DiskState {
  /** Every image that was ever inserted. Like the log of input, this outlives a restore. */
  readonly sources: ImageSource[] = [];
  readonly media = new Table<number, Medium>();
  private readonly drives = new Table<DriveName, Drive>();
  /** The address of each device's base, once it is initialised. */
  readonly bases = new Table<DeviceName, number>();
  /** The requests that the units have not completed, keyed by address. */
  readonly submitted = new Table<number, SubmittedRequest>();
  readonly history = new Cell<readonly CompletedRequest[]>([]);

  constructor({ disks = [] }: DiskOptions) {
    for (const disk of disks) {
      if (this.mediumIn(disk.drive))
        throw new ConfigurationError(`Two images are given for ${disk.drive}`);
      this.insert(disk);
    }
  }

  drive(name: DriveName): Drive {
    return this.drives.get(name) ?? EMPTY_DRIVE;
  }

  changeDrive(name: DriveName, change: Partial<Drive>): void {
    this.drives.set(name, { ...this.drive(name), ...change });
  }

  mediumIn(name: DriveName): Medium | null {
    return this.media.get(this.drive(name).medium ?? -1) ?? null;
  }

  changeMedium(medium: Medium, change: Partial<Medium>): void {
    this.media.set(medium.id, { ...medium, ...change });
  }

  /** Inserts a disk in place of any that is in the drive. If it throws, nothing has changed. */
  insert({ drive, source, isProtected }: Insertion): void {
    const refusal = (why: string): Error =>
      new ConfigurationError(`cannot insert ${source.name} in ${drive}: ${why}`);
    let format: DiskFormat;
    try {
      format = recognise(source, DRIVE_KINDS[drive]);
    } catch (error) {
      throw error instanceof FormatError ? refusal(error.message) : error;
    }
    if (!this.sources.includes(source)) this.sources.push(source);
    const id = this.sources.indexOf(source);
    const holder = this.driveWith(id);
    if (holder && holder !== drive) throw refusal(`it is in ${holder}`);
    const known = this.media.get(id);
    if (known && known.format.kind !== format.kind)
      throw refusal(`it is in use as another kind of disk (${known.format.kind})`);
    const medium = known ?? { id, format, patches: NO_PATCHES, failing: [], tracks: new Map() };
    const isReadOnly = format.kind === 'cd-rom' || (isProtected ?? known?.isProtected ?? false);
    this.media.set(id, { ...medium, isProtected: isReadOnly });
    this.eject(drive);
    this.changeDisk(drive, { medium: id });
  }

  /** Ejects the disk. A buffered track that has not been written is lost. */
  eject(drive: DriveName): void {
    const { medium } = this.drive(drive);
    if (medium !== null) this.changeDisk(drive, { medium: null, ejected: medium, buffer: null });
  }

  /** Loads the disk that was last ejected. Returns whether the drive then has a disk. */
  load(drive: DriveName): boolean {
    const { medium, ejected } = this.drive(drive);
    if (medium === null && ejected !== null && !this.driveWith(ejected))
      this.changeDisk(drive, { medium: ejected });
    return this.drive(drive).medium !== null;
  }

  private driveWith(id: number): DriveName | undefined {
    return [...this.drives].find(([, { medium }]) => medium === id)?.[0];
  }

  private changeDisk(drive: DriveName, change: Partial<Drive>): void {
    this.changeDrive(drive, { ...change, changes: this.drive(drive).changes + 1 });
  }
}

export const diskState = moduleState(({ options }) => new DiskState(options));
