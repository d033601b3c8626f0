/** Implements the command line's options for disks. */
import { InvalidArgumentError } from 'commander';
import { identityOf } from '../host/file-identity';
import { orStartError } from '../host/host-files';
import { ImageFile } from '../host/image-file';
import { changedImages } from '../os/devices/disk/actions';
import { DRIVE_NAMES, type DriveName } from '../os/devices/disk/drives';
import { diskState, type Insertion } from '../os/devices/disk/state';
import { problemsOf } from '../os/dos/handlers/disks/refresh';
import type { Os } from '../os/kernel/os';
import { StartError } from '../session/program';
import type { System } from '../session/system';

type DiskFlag = readonly [drive: DriveName, path: string];

export interface DiskFlags {
  readonly disk?: readonly DiskFlag[];
  readonly writeProtect?: readonly DriveName[];
  readonly saveDisks?: boolean;
}

/** Letter case does not matter, and a colon after the name is allowed. */
function parseDrive(text: string): DriveName {
  const drive = DRIVE_NAMES.find((name) => name === text.toUpperCase().replace(/:$/, ''));
  if (!drive)
    throw new InvalidArgumentError(`Expected one of ${DRIVE_NAMES.join(', ')} as the unit.`);
  return drive;
}

export function collectDrive(text: string, earlier: readonly DriveName[] = []): DriveName[] {
  return [...earlier, parseDrive(text)];
}

export function collectDisk(text: string, earlier: readonly DiskFlag[] = []): DiskFlag[] {
  const [, drive, path] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
  if (drive === undefined || !path)
    throw new InvalidArgumentError('Expected UNIT=FILE, such as DF0=work.adf.');
  return [...earlier, [parseDrive(drive), path]];
}

function isProtected(drive: DriveName, { writeProtect = [] }: DiskFlags): boolean {
  return drive === 'CD0' || writeProtect.includes(drive);
}

/** Says whether changes to the disk in this drive go back to its file. */
export function isSaved(drive: DriveName, flags: DiskFlags): boolean {
  return (flags.saveDisks ?? false) && !isProtected(drive, flags);
}

export function insertions(flags: DiskFlags): Insertion[] {
  const { disk = [], writeProtect = [] } = flags;
  const empty = writeProtect.find((drive) => !disk.some(([given]) => given === drive));
  if (empty) throw new StartError(`cannot write-protect ${empty}: there is no --disk for it`);
  const toSave = new Set<string>();
  return disk.map(([drive, path]) => {
    const source = orStartError(`cannot insert ${path} in ${drive}`, () => new ImageFile(path));
    if (isSaved(drive, flags)) {
      const identity = identityOf(path) ?? source.path;
      if (toSave.has(identity)) throw new StartError(`cannot save ${path}: it is in two drives`);
      toSave.add(identity);
      source.checkSavable();
    }
    return { drive, source, isProtected: isProtected(drive, flags) };
  });
}

export function diskProblems(os: Os): string[] {
  return DRIVE_NAMES.flatMap((drive) => problemsOf(os, drive));
}

/** Saves each changed image, even if another cannot be saved. Returns what went wrong. */
export function saveDisks({ os, options }: System, warn: (message: string) => void): string[] {
  for (const drive of DRIVE_NAMES) {
    if (diskState(os).drive(drive).buffer?.isDirty)
      warn(`the last track written to ${drive} is lost, as no CMD_UPDATE followed`);
  }
  const changed = changedImages(os);
  // An unchanged source may be the same file as a changed image, and must not keep it open.
  for (const { source } of options.disks ?? []) {
    if (source instanceof ImageFile && !changed.some((each) => each.source === source))
      source.close();
  }
  return changed.flatMap(({ source, patches }) => {
    try {
      if (source instanceof ImageFile) source.save(patches);
      return [];
    } catch (error) {
      if (!(error instanceof StartError)) throw error;
      return [error.message];
    }
  });
}
