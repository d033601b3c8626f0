/** Makes and frees the locks of the system's own file systems. */
import { ACCESS, CHANGE, MODE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FileHandle, FileLock } from '../../../abi/dos/files';
import { toBptr } from '../../../abi/types';
import { free, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { allocated, DosError } from '../dos-error';
import { type Claim, dosState, type VolumePath } from '../state';
import { noteReleased } from './disks/wake-mounter';
import { fileOf } from './streams';
import { checkUnclaimed, existing, keyOf, parentOf } from './volume-paths';

export function newLock(os: Os, { volume, path }: VolumePath, isExclusive = false): FileLock {
  const volumePath = { volume, path };
  const { key } = existing(os, volumePath);
  checkUnclaimed(os, volumePath, isExclusive);
  const lock = allocated(newStruct(os, FileLock, 0, 'Lock'));
  const mount = dosState(os).mounts.get(volume);
  lock.fl_Key = key ?? keyOf(volumePath);
  lock.fl_Access = isExclusive ? ACCESS.EXCLUSIVE : ACCESS.SHARED;
  lock.fl_Task = mount?.port ?? 0;
  lock.fl_Volume = toBptr(mount?.node ?? 0);
  dosState(os).locks.set(lock.address, { volume, path, isExclusive });
  return lock;
}

/** The root has no parent, which is not an error. */
export function lockParent(os: Os, volumePath: VolumePath): FileLock | null {
  return volumePath.path.length ? newLock(os, parentOf(volumePath)) : null;
}

export function freeLock(os: Os, lock: FileLock | null): void {
  if (!lock) return;
  noteReleased(os, dosState(os).locks.get(lock.address));
  dosState(os).locks.delete(lock.address);
  free(os, lock.address, null, 'UnLock');
}

/** `object` is the address of a lock or of a file handle, as `type` says. */
export function changeMode(os: Os, type: number, object: number, mode: number): void {
  const isExclusive = mode === ACCESS.EXCLUSIVE || mode === MODE.NEWFILE;
  const changed = <T extends Claim>(claim: T | undefined): T => {
    if (!claim) throw new DosError(ERROR.INVALID_LOCK);
    checkUnclaimed(os, claim, isExclusive, claim);
    return { ...claim, isExclusive };
  };
  const { locks, files } = dosState(os);
  if (type === CHANGE.LOCK) {
    locks.set(object, changed(locks.get(object)));
    new FileLock(os.memory, object).fl_Access = isExclusive ? ACCESS.EXCLUSIVE : ACCESS.SHARED;
  } else {
    const key = new FileHandle(os.memory, object).fh_Arg1;
    files.set(key, changed(fileOf(os, key)));
  }
}
