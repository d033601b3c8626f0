import { ACCESS, SAME_LOCK } from '../../../../abi/dos/dos';
import type { FileLock } from '../../../../abi/dos/files';
import { free } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { copyOut, succeeds, thisProcess, transact } from '../../context';
import { noteReleased } from '../../handlers/disks/wake-mounter';
import { newLock } from '../../handlers/new-lock';
import { stopsAtOwnLock } from '../../handlers/own-handlers';
import { fullName, parentOf, pathOfLock, isSamePath } from '../../handlers/volume-paths';
import { resolve } from '../../handlers/resolve';
import { dosState, type VolumePath } from '../../state';

export { newLock };

/** The root has no parent, which is not an error. */
export function lockParent(os: Os, volumePath: VolumePath): FileLock | null {
  return volumePath.path.length ? newLock(os, parentOf(volumePath)) : null;
}

export function Lock(os: Os, name: string, access: number): FileLock | null {
  return transact(os, null, () => newLock(os, resolve(os, name), access === ACCESS.EXCLUSIVE));
}

export function UnLock(os: Os, lock: FileLock | null): void {
  if (!lock || stopsAtOwnLock(os, lock)) return;
  noteReleased(os, dosState(os).locks.get(lock.address));
  dosState(os).locks.delete(lock.address);
  free(os, lock.address, null, 'UnLock');
}

/** Works like DupLock, but throws if it fails. */
export function copyLock(os: Os, lock: FileLock | null): FileLock | null {
  return lock && newLock(os, pathOfLock(os, lock));
}

/** No handler is asked about a null lock, so IoErr stays as it is. */
export function DupLock(os: Os, lock: FileLock | null): FileLock | null {
  return lock && transact(os, null, () => copyLock(os, lock));
}

export function ParentDir(os: Os, lock: FileLock | null): FileLock | null {
  return transact(os, null, () => lockParent(os, pathOfLock(os, lock)));
}

/** Returns the old directory. The lock still belongs to the caller. */
export function CurrentDir(os: Os, lock: FileLock | null): FileLock | null {
  const process = thisProcess(os);
  const old = process.pr_CurrentDir;
  process.pr_CurrentDir = lock;
  os.events.emit('systemChanged', { kind: 'CurrentDir', handle: process.address });
  return old;
}

export function NameFromLock(os: Os, lock: FileLock | null, buffer: number, size: number): boolean {
  return succeeds(os, () => copyOut(os, fullName(os, pathOfLock(os, lock)), buffer, size));
}

export function SameLock(os: Os, first: FileLock | null, second: FileLock | null): number {
  return transact(os, SAME_LOCK.DIFFERENT, () => {
    const [a, b] = [pathOfLock(os, first), pathOfLock(os, second)];
    if (a.volume !== b.volume) return SAME_LOCK.DIFFERENT;
    return isSamePath(a, b) ? SAME_LOCK.SAME : SAME_LOCK.SAME_VOLUME;
  });
}

/** The partitions of one disk are on the same device. */
export function SameDevice(os: Os, first: FileLock | null, second: FileLock | null): boolean {
  const [a, b] = [first, second].map(
    (lock) => dosState(os).disks.deviceAt(lock?.fl_Task ?? 0)?.drive,
  );
  return SameLock(os, first, second) !== SAME_LOCK.DIFFERENT || (a !== undefined && a === b);
}

export function lockObject(os: Os, name: string, access: number = ACCESS.SHARED): Outcome<FileLock> {
  return newLock(os, resolve(os, name), access === ACCESS.EXCLUSIVE);
}

export function nameOfLock(os: Os, lock: FileLock | null): Outcome<string> {
  return fullName(os, pathOfLock(os, lock));
}
