/** Manages assigns. */
import { SAME_LOCK } from '../../../../abi/dos/dos';
import { AssignList, DLT, type DosList, LDF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { freeSystem, newString, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { succeeds } from '../../context';
import { allocated, DosError, orUndo } from '../../dos-error';
import {
  extraDirectories,
  findEntry,
  FreeDosEntry,
  linkEntry,
  locksOfAssign,
  newEntry,
  RemDosEntry,
} from './dos-list';
import { SameLock, UnLock } from './locks';

const freeLocks = procedure('FreeLocks', (locks: readonly (FileLock | null)[]) => ({ locks }))
  .each(
    'lock',
    (_, { locks }) => locks,
    (loop) => loop.do((os, { lock }) => UnLock(os, lock)),
  )
  .returns(() => undefined);

/** Takes an assign off the list, and returns its locks for the caller to free. */
function removeAssign(os: Os, name: string): (FileLock | null)[] {
  if (!/^[^:/]{1,30}$/.test(name)) throw new DosError(ERROR.INVALID_COMPONENT_NAME);
  const old = findEntry(os, name, LDF.ASSIGNS);
  if (!old && findEntry(os, name)) throw new DosError(ERROR.OBJECT_EXISTS);
  if (!old) return [];
  const locks = locksOfAssign(old);
  for (const node of extraDirectories(old)) freeSystem(os, node);
  freeSystem(os, old.dol_assign.dol_AssignName);
  RemDosEntry(os, old);
  FreeDosEntry(os, old);
  return locks;
}

/** The old assign stays if there is no memory for the new one. */
function replaceAssign(
  os: Os,
  name: string,
  type: number,
  fillIn: (assign: DosList) => void,
): Outcome<void> {
  const assign = newEntry(os, name, type);
  const locks = orUndo(
    () => removeAssign(os, name),
    () => FreeDosEntry(os, assign),
  );
  fillIn(assign);
  linkEntry(os, assign);
  return freeLocks(os, locks);
}

function boundAssign(os: Os, name: string): DosList {
  const assign = findEntry(os, name, LDF.ASSIGNS);
  if (!assign) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  if (assign.dol_Type !== DLT.DIRECTORY) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  return assign;
}

/** The assign takes over the lock. A null lock removes it. */
export function AssignLock(os: Os, name: string, lock: FileLock | null): Outcome<boolean> {
  return succeeds(os, () =>
    lock
      ? replaceAssign(os, name, DLT.DIRECTORY, (assign) => {
          assign.dol_Lock = lock;
          assign.dol_Task = lock.fl_Task;
        })
      : freeLocks(os, removeAssign(os, name)),
  );
}

function assignByName(type: number): (os: Os, name: string, path: string) => Outcome<boolean> {
  return (os, name, path) =>
    succeeds(os, () => {
      const text = allocated(newString(os, path));
      return orUndo(
        () => replaceAssign(os, name, type, ({ dol_assign }) => (dol_assign.dol_AssignName = text)),
        () => freeSystem(os, text),
      );
    });
}

/** A late assign's path is looked up at its first use, which makes it an ordinary assign. */
export const AssignLate = assignByName(DLT.LATE);
/** A non-binding assign's path is looked up afresh at each use. */
export const AssignPath = assignByName(DLT.NONBINDING);

export function AssignAdd(os: Os, name: string, lock: FileLock | null): boolean {
  return succeeds(os, () => {
    const assign = boundAssign(os, name);
    const last = extraDirectories(assign).at(-1);
    const node = allocated(newStruct(os, AssignList));
    node.al_Lock = lock;
    if (last) last.al_Next = node.address;
    else assign.dol_assign.dol_List = node.address;
  });
}

function removeDirectory(os: Os, name: string, unwanted: FileLock | null): Outcome<void> {
  const assign = boundAssign(os, name);
  const locks = locksOfAssign(assign).filter((each) => each?.address !== unwanted?.address);
  const nodes = extraDirectories(assign);
  const spare = nodes.pop();
  if (!spare) return freeLocks(os, removeAssign(os, name));
  assign.dol_Lock = locks[0] ?? null;
  assign.dol_Task = assign.dol_Lock?.fl_Task ?? 0;
  nodes.forEach((node, position) => (node.al_Lock = locks[position + 1] ?? null));
  const last = nodes.at(-1);
  if (last) last.al_Next = 0;
  else assign.dol_assign.dol_List = 0;
  freeSystem(os, spare);
  return UnLock(os, unwanted);
}

const removeSame = procedure('RemAssignList', (name: string, lock: FileLock | null) => ({
  name,
  lock,
}))
  .each(
    'member',
    (os, { name }) => locksOfAssign(boundAssign(os, name)),
    (loop) =>
      loop
        .let('likeness', (os, { member, lock }) => SameLock(os, member, lock))
        .returnIf(
          (_, { likeness }) => likeness === SAME_LOCK.SAME,
          (os, { name, member }) => removeDirectory(os, name, member),
        ),
  )
  .returns(() => {
    throw new DosError(ERROR.OBJECT_NOT_FOUND);
  });

/** Takes a directory out of an assign. The caller's own lock stays as it is. */
export function RemAssignList(os: Os, name: string, lock: FileLock | null): Outcome<boolean> {
  return succeeds(os, () => removeSame(os, name, lock));
}
