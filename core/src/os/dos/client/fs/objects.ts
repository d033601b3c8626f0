/** Creates, deletes and renames files and directories, and sets their attributes. */
import { type DateStamp, FIBF } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import type { Table } from '../../../../machine/checkpoint';
import type { Os } from '../../../kernel/os';
import { succeeds, transact } from '../../context';
import { DosError, orUndo } from '../../dos-error';
import {
  checkUnclaimed,
  childOf,
  entryAt,
  existing,
  isWithin,
  namesIn,
  parentOf,
  isSamePath,
  writable,
} from '../../handlers/volume-paths';
import { resolve } from '../../handlers/resolve';
import type { Attributes } from '../../handlers/storage/storage';
import { dosState, type VolumePath } from '../../state';
import { now, ticksOf } from '../dates';
import { newLock } from './locks';
import { lastName } from './path-strings';

const MAX_COMMENT_LENGTH = 79;

export function createDirectory(os: Os, volumePath: VolumePath): void {
  const storage = writable(os, volumePath);
  if (entryAt(os, volumePath)) throw new DosError(ERROR.OBJECT_EXISTS);
  storage.create(volumePath.path, true, now(os));
}

export function deleteObject(os: Os, volumePath: VolumePath): void {
  const { isDirectory, protection } = existing(os, volumePath);
  const storage = writable(os, volumePath);
  if (volumePath.path.length === 0) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  checkUnclaimed(os, volumePath, true);
  if (protection & FIBF.DELETE) throw new DosError(ERROR.DELETE_PROTECTED);
  if (isDirectory && namesIn(os, volumePath).length) throw new DosError(ERROR.DIRECTORY_NOT_EMPTY);
  storage.remove(volumePath.path);
}

export function setObjectAttributes(
  os: Os,
  volumePath: VolumePath,
  attributes: Partial<Attributes>,
): void {
  existing(os, volumePath);
  writable(os, volumePath).setAttributes(volumePath.path, attributes);
}

/** Creates a directory, and returns an exclusive lock on it. */
export function createLockedDirectory(os: Os, volumePath: VolumePath): FileLock {
  createDirectory(os, volumePath);
  return orUndo(
    () => newLock(os, volumePath, true),
    () => deleteObject(os, volumePath),
  );
}

export function CreateDir(os: Os, name: string): FileLock | null {
  return transact(os, null, () => createLockedDirectory(os, resolve(os, name)));
}

export function DeleteFile(os: Os, name: string): boolean {
  return succeeds(os, () => deleteObject(os, resolve(os, name)));
}

export function Rename(os: Os, oldName: string, newName: string): boolean {
  return succeeds(os, () => renameObject(os, resolve(os, oldName), resolve(os, newName), newName));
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

export function SetProtection(os: Os, name: string, protection: number): boolean {
  return succeeds(os, () => setObjectAttributes(os, resolve(os, name), { protection }));
}

export function SetFileDate(os: Os, name: string, date: DateStamp): boolean {
  return succeeds(os, () =>
    setObjectAttributes(os, resolve(os, name), { date: Math.max(0, ticksOf(date)) }),
  );
}

export function commentObject(os: Os, volumePath: VolumePath, comment: string): void {
  if (comment.length > MAX_COMMENT_LENGTH) throw new DosError(ERROR.COMMENT_TOO_BIG);
  setObjectAttributes(os, volumePath, { comment });
}

export function SetComment(os: Os, name: string, comment: string): boolean {
  return succeeds(os, () => commentObject(os, resolve(os, name), comment));
}

/** Links, owners and notification are optional for a file system. These have none, and say so. */
function notSupported(os: Os): boolean {
  return succeeds(os, () => {
    throw new DosError(ERROR.ACTION_NOT_KNOWN);
  });
}

export { notSupported as MakeLink, notSupported as SetOwner, notSupported as StartNotify };
