/** The user's actions on the drives. Each may be applied between any two instructions. */
import type { ImageSource } from '../../../formats/disk/image-source';
import { listPatches, type Patch } from '../../../formats/disk/patches';
import { totalSectors } from '../../../formats/disk/recognise';
import { ConfigurationError } from '../../../machine/configuration';
import type { Os } from '../../kernel/os';
import { DRIVE_NAMES, type DriveName } from './drives';
import { imageOf, sourceOf } from './medium';
import { setPowerMode, setPowerTimer } from './power';
import { diskState, type Insertion, type Medium, type SavingMode } from './state';
import { DISK_INTERRUPT } from './unit';

export type DiskAction =
  | ({ readonly kind: 'insert' } & Insertion)
  | { readonly kind: 'eject'; readonly drive: DriveName }
  | { readonly kind: 'protect'; readonly drive: DriveName; readonly isProtected: boolean }
  | {
      readonly kind: 'sector';
      readonly drive: DriveName;
      readonly sector: number;
      readonly fails: boolean;
    }
  | PowerAction;

/** Without `seconds`, an ATA drive goes to the mode now. With them, the mode's timer is set. */
export interface PowerAction {
  readonly kind: 'power';
  readonly drive: DriveName;
  readonly mode: SavingMode;
  readonly seconds?: number;
}

function diskIn(os: Os, drive: DriveName): Medium {
  const medium = diskState(os).mediumIn(drive);
  if (!medium) throw new ConfigurationError(`There is no disk in ${drive}`);
  return medium;
}

function protect(os: Os, medium: Medium, isProtected: boolean): void {
  if (!isProtected && medium.format.kind === 'cd-rom')
    throw new ConfigurationError('A CD-ROM cannot be written to');
  diskState(os).changeMedium(medium, { isProtected });
}

function markSector(os: Os, medium: Medium, sector: number, fails: boolean): void {
  const total = totalSectors(medium.format);
  if (!Number.isInteger(sector) || sector < 0 || sector >= total)
    throw new ConfigurationError(`There is no sector ${sector}: the disk has 0 to ${total - 1}`);
  const others = medium.failing.filter((each) => each !== sector);
  const failing = fails ? [...others, sector].sort((a, b) => a - b) : others;
  diskState(os).changeMedium(medium, { failing });
}

/**
 * The guest learns of a disk change through an interrupt, when it next runs. An action that cannot
 * be done throws a ConfigurationError, and changes nothing.
 */
export function applyDiskAction(os: Os, action: DiskAction): void {
  const { drive } = action;
  const before = diskState(os).drive(drive).changes;
  if (action.kind === 'insert') diskState(os).insert(action);
  else if (action.kind === 'eject') diskState(os).eject(drive);
  else if (action.kind === 'protect') protect(os, diskIn(os, drive), action.isProtected);
  else if (action.kind === 'sector') markSector(os, diskIn(os, drive), action.sector, action.fails);
  else if (action.seconds === undefined) setPowerMode(os, drive, action.mode);
  else setPowerTimer(os, drive, action.mode, action.seconds);
  if (diskState(os).drive(drive).changes !== before) os.machine.interrupts.raise(DISK_INTERRUPT);
}

export interface ChangedImage {
  /** The drive is null if the disk has been ejected. */
  readonly drive: DriveName | null;
  /** The image as it was inserted. */
  readonly source: ImageSource;
  /** The whole disk as it is now. Later writes do not show in it. */
  readonly image: ImageSource;
  /** `image` differs from `source` only in these ranges, which are in order of offset. */
  readonly patches: readonly Patch[];
}

/**
 * Returns the disks that have been written to, so that they can be saved. Data that is still in a
 * floppy's track buffer is not included.
 */
export function changedImages(os: Os): ChangedImage[] {
  return [...diskState(os).media.values()]
    .filter(({ patches }) => patches.bytes > 0)
    .map((medium) => ({
      drive: DRIVE_NAMES.find((name) => diskState(os).mediumIn(name) === medium) ?? null,
      source: sourceOf(os, medium),
      image: imageOf(os, medium),
      patches: listPatches(medium.patches),
    }));
}
