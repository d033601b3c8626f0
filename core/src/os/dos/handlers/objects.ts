/** Creates, deletes and renames files and directories, and sets their attributes. */
import { FIBF } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileLock } from '../../../abi/dos/files';
import type { Table } from '../../../machine/checkpoint';
import type { Os } from '../../kernel/os';
import { now } from '../client/dates';
import { lastName } from '../client/fs/path-strings';
import { DosError, orUndo } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { newLock } from './locks';
import { noteChanged } from './notification';
import type { Attributes } from './storage/storage';
import {
  checkUnclaimed,
  childOf,
  entryAt,
  existing,
  isSamePath,
  isWithin,
  namesIn,
  parentOf,
  writable,
} from './volume-paths';

const MAX_COMMENT_LENGTH = 79;

function createDirectory(os: Os, volumePath: VolumePath): void {
  const storage = writable(os, volumePath);
  if (entryAt(os, volumePath)) throw new DosError(ERROR.OBJECT_EXISTS);
  storage.create(volumePath.path, true, now(os));
  noteChanged(os, volumePath);
}

export function deleteObject(os: Os, volumePath: VolumePath): void {
  const { isDirectory, protection } = existing(os, volumePath);
  const storage = writable(os, volumePath);
  if (volumePath.path.length === 0) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  checkUnclaimed(os, volumePath, true);
  if (protection & FIBF.DELETE) throw new DosError(ERROR.DELETE_PROTECTED);
  if (isDirectory && namesIn(os, volumePath).length) throw new DosError(ERROR.DIRECTORY_NOT_EMPTY);
  storage.remove(volumePath.path);
  noteChanged(os, volumePath);
}

export function setObjectAttributes(
  os: Os,
  volumePath: VolumePath,
  attributes: Partial<Attributes>,
): void {
  existing(os, volumePath);
  writable(os, volumePath).setAttributes(volumePath.path, attributes);
  noteChanged(os, volumePath);
}

/** Creates a directory, and returns an exclusive lock on it. */
export function createLockedDirectory(os: Os, volumePath: VolumePath): FileLock {
  createDirectory(os, volumePath);
  return orUndo(
    () => newLock(os, volumePath, true),
    () => deleteObject(os, volumePath),
  );
}

/** `newName` is how the caller spelled the target. */
export function renameObject(os: Os, from: VolumePath, target: VolumePath, newName: string): void {
  existing(os, from);
  if (from.volume !== target.volume) throw new DosError(ERROR.RENAME_ACROSS_DEVICES);
  const storage = writable(os, from);
  const changesOnlyCase = isSamePath(from, target) && from.path.length > 0;
  if (!changesOnlyCase && entryAt(os, target)) throw new DosError(ERROR.OBJECT_EXISTS);
  if (!changesOnlyCase && isWithin(target, from)) throw new DosError(ERROR.OBJECT_IN_USE);
  checkUnclaimed(os, from, false);
  const to =
    changesOnlyCase && lastName(newName) ? childOf(parentOf(from), lastName(newName)) : target;
  storage.rename(from.path, to.path);
  follow(dosState(os).locks, from, to);
  follow(dosState(os).files, from, to);
  noteChanged(os, from, to);
}

/** Locks and open files stay with an object that moves. */
function follow<T extends VolumePath | 'console'>(
  claims: Table<number, T>,
  from: VolumePath,
  to: VolumePath,
): void {
  for (const [key, claim] of claims) {
    if (typeof claim === 'string' || !isWithin(claim, from)) continue;
    claims.set(
      key,
      Object.assign({}, claim, { path: [...to.path, ...claim.path.slice(from.path.length)] }),
    );
  }
}

export function commentObject(os: Os, volumePath: VolumePath, comment: string): void {
  if (comment.length > MAX_COMMENT_LENGTH) throw new DosError(ERROR.COMMENT_TOO_BIG);
  setObjectAttributes(os, volumePath, { comment });
}
