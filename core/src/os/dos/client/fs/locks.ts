/** Takes, compares and frees locks. Only its handler looks further into a lock than fl_Task. */
import { BCPL_STRING } from '../../../../abi/dos/actions';
import { ACCESS, SAME_LOCK } from '../../../../abi/dos/dos';
import { LDF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { FileSysStartupMsg } from '../../../../abi/dos/filehandler';
import { FileLock } from '../../../../abi/dos/files';
import { fromBptr } from '../../../../abi/types';
import { free } from '../../../exec/memory/heap';
import { type Outcome, Suspension } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { thisProcess, transact } from '../../context';
import { hasCode } from '../../dos-error';
import { dosState } from '../../state';
import { ask, isPort } from '../ask';
import { forgetLock } from '../handed-out';
import { askByName, portOfLock, releaseLock } from '../places';
import { allEntries } from './dos-list';

export function lockObject(
  os: Os,
  name: string,
  access: number = ACCESS.SHARED,
  base?: FileLock | null,
): Outcome<FileLock> {
  return askByName(os, name, { action: 'LOCATE_OBJECT', after: [access], base });
}

export function Lock(os: Os, name: string, access: number): Outcome<FileLock | null> {
  return transact(os, null, () => lockObject(os, name, access));
}

export function UnLock(os: Os, lock: FileLock | null): Outcome<void> {
  if (!lock) return undefined;
  const { raw } = os.memory;
  const port = raw.isWritable(lock.address) ? new FileLock(raw, lock.address).fl_Task : 0;
  if (isPort(os, port) || dosState(os).handedLocks.has(lock.address)) {
    const outcome = port ? releaseLock(os, lock) : forgetLock(os, lock.address);
    return outcome instanceof Suspension ? outcome : undefined;
  }
  // No handler has this lock. Freeing it lets the checks say what it is instead.
  return free(os, lock.address, null, 'UnLock');
}

/** Works like DupLock, but throws if it fails. */
export function copyLock(os: Os, lock: FileLock | null): Outcome<FileLock | null> {
  return lock && ask(os, lock.fl_Task, 'COPY_DIR', lock);
}

/** No handler is asked about a null lock, so IoErr stays as it is. */
export function DupLock(os: Os, lock: FileLock | null): Outcome<FileLock | null> {
  return lock && transact(os, null, () => copyLock(os, lock));
}

/** The root has no parent, which is not an error. */
export function parentLock(os: Os, lock: FileLock | null): Outcome<FileLock | null> {
  return ask(os, portOfLock(os, lock), 'PARENT', lock);
}

export function ParentDir(os: Os, lock: FileLock | null): Outcome<FileLock | null> {
  return transact(os, null, () => parentLock(os, lock));
}

/** Returns the old directory. The lock still belongs to the caller. */
export function CurrentDir(os: Os, lock: FileLock | null): FileLock | null {
  const process = thisProcess(os);
  const old = process.pr_CurrentDir;
  process.pr_CurrentDir = lock;
  os.events.emit('systemChanged', { kind: 'CurrentDir', handle: process.address });
  return old;
}

/** If the handler does not know the packet, the keys decide. */
const compareLocks = procedure('CompareLocks', (a: FileLock | null, b: FileLock | null) => ({
  a,
  b,
}))
  .returnIf(
    (os, { a, b }) =>
      portOfLock(os, a) !== portOfLock(os, b) || Boolean(a && b && a.fl_Volume !== b.fl_Volume),
    () => SAME_LOCK.DIFFERENT,
  )
  .let('isSame', (os, { a, b }) => ask(os, portOfLock(os, a), 'SAME_LOCK', a, b))
  .catch((_, { a, b }, error) => {
    if (!hasCode(error, ERROR.ACTION_NOT_KNOWN)) throw error;
    return a?.fl_Key === b?.fl_Key ? SAME_LOCK.SAME : SAME_LOCK.SAME_VOLUME;
  })
  .returns((_, { isSame }) => (isSame ? SAME_LOCK.SAME : SAME_LOCK.SAME_VOLUME));

export function SameLock(os: Os, first: FileLock | null, second: FileLock | null): Outcome<number> {
  return transact(os, SAME_LOCK.DIFFERENT, () => compareLocks(os, first, second));
}

/** Names the Exec device and unit behind a handler. dol_Startup may also be a number or a string. */
function unitBehind(os: Os, port: number): string | null {
  const { raw } = os.memory;
  const entry = allEntries(os, LDF.DEVICES).find(({ dol_Task }) => dol_Task === port);
  const startup = new FileSysStartupMsg(raw, fromBptr(entry?.dol_handler.dol_Startup ?? 0));
  const isMessage =
    raw.isWritable(startup.address, FileSysStartupMsg.size) && raw.read8(startup.address) === 0;
  return isMessage ? `${startup.fssm_Unit} ${BCPL_STRING.decode(raw, startup.fssm_Device)}` : null;
}

/** The partitions of one disk are on the same device. */
export function SameDevice(os: Os, first: FileLock | null, second: FileLock | null): boolean {
  const [a, b] = [portOfLock(os, first), portOfLock(os, second)];
  const unit = unitBehind(os, a);
  return a === b || (unit !== null && unit === unitBehind(os, b));
}
