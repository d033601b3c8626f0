import { ACCESS } from '../../../abi/dos/dos';
import { FileLock } from '../../../abi/dos/files';
import { toBptr } from '../../../abi/types';
import { newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { allocated } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { checkUnclaimed, existing, keyOf } from './volume-paths';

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
