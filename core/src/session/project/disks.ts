/** Handles the disk images that the user chose, and changes to them while the system runs. */
import { guessDriveKind } from '../../formats/disk/recognise';
import { FormatError } from '../../formats/format-error';
import { ConfigurationError, formatSize, MIB } from '../../machine/configuration';
import { applyDiskAction, changedImages, type DiskAction } from '../../os/devices/disk/actions';
import { DRIVE_KINDS, DRIVE_NAMES, type DriveName } from '../../os/devices/disk/drives';
import { diskState } from '../../os/devices/disk/state';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { type FileRef, imageSource } from './chosen-files';
import type { Configuration } from './configuration';
import { withDisks } from './project';
import type { ProjectState } from './project-state';

const MAX_SAVED_IMAGE = 256 * MIB;

/**
 * Picks the first empty drive that suits the file, or else the first that does. It returns null if
 * the file is no disk image.
 */
export function driveFor({ files, project, system }: Session, ref: FileRef): DriveName | null {
  const kind = guessDriveKind(imageSource(files, ref));
  const suited = DRIVE_NAMES.filter((drive) => DRIVE_KINDS[drive] === kind);
  const holds = (drive: DriveName): boolean =>
    project.state.configuration.disks.some(
      (disk) => disk.drive === drive && disk.file.name === ref.name,
    );
  const isEmpty = (drive: DriveName): boolean => !diskState(system.os).mediumIn(drive);
  return suited.find(holds) ?? suited.find(isEmpty) ?? suited[0] ?? null;
}

/** Tries the action and undoes it, because only an input that works may go into the input log. */
function assertPossible({ system }: Session, action: DiskAction): void {
  const before = system.checkpoint();
  try {
    applyDiskAction(system.os, action);
  } catch (error) {
    throw error instanceof ConfigurationError ? new Refusal(error.message) : error;
  } finally {
    system.restore(before);
  }
}

/** Applies a disk action to the running system, and keeps `disks` for the next boot. */
export function changeDisks(
  session: Session,
  action: DiskAction,
  disks: Configuration['disks'],
): ProjectState {
  const { files, project, system } = session;
  const next = withDisks(files, project, disks);
  assertPossible(session, action);
  const wasIdle = system.state === 'idle';
  // A system that has stopped will never notice, but its drives show what the next boot gets.
  if (system.state === 'ended' && action.kind !== 'sector')
    session.runner.history.amend(() => applyDiskAction(system.os, action));
  else session.send({ kind: 'disk', action });
  // An idle system must be run to notice the change.
  if (wasIdle) session.debugger.run();
  return session.setProject(next);
}

/** Returns the disk in a drive, with what has been written to it. */
export function changedImage(
  { system }: Session,
  drive: DriveName,
): { name: string; bytes: Uint8Array } {
  const image = changedImages(system.os).find((each) => each.drive === drive)?.image;
  if (!image) throw new Refusal(`Nothing has been written to a disk in ${drive}`);
  if (image.size > MAX_SAVED_IMAGE)
    throw new Refusal(
      `The app saves images of up to ${formatSize(MAX_SAVED_IMAGE)}. For this one, use execscope run --save-disks`,
    );
  try {
    return { name: image.name, bytes: image.read(0, image.size) };
  } catch (error) {
    throw error instanceof FormatError ? new Refusal(error.message) : error;
  }
}
