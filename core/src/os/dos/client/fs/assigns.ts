/** Manages assigns, and finds the handler behind a name. */
import { AssignList, DevProc, DLT, type DosList, DVPF, LDF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { embedded, struct } from '../../../../abi/struct';
import { LONG, toBptr } from '../../../../abi/types';
import { freeSystem, newString, newStruct } from '../../../exec/memory/heap';
import type { Os } from '../../../kernel/os';
import { callingProcess, SetIoErr, succeeds, transact } from '../../context';
import { allocated, DosError, orNull, orUndo } from '../../dos-error';
import { contentsOf } from '../../handlers/disks/access';
import { pathOfLock, isSamePath } from '../../handlers/volume-paths';
import { extraDirectories, locksOfAssign, rootsOf, splitDevice } from '../../handlers/resolve';
import { streamNamed } from '../../handlers/streams';
import { dosState } from '../../state';
import { findEntry, FreeDosEntry, linkEntry, newEntry, RemDosEntry } from './dos-list';
import { newLock, UnLock } from './locks';

function clearAssign(os: Os, name: string): void {
  if (!/^[^:/]{1,30}$/.test(name)) throw new DosError(ERROR.INVALID_COMPONENT_NAME);
  const old = findEntry(os, name, LDF.ASSIGNS);
  if (!old && findEntry(os, name)) throw new DosError(ERROR.OBJECT_EXISTS);
  if (!old) return;
  for (const lock of locksOfAssign(old)) UnLock(os, lock);
  for (const node of extraDirectories(old)) freeSystem(os, node);
  freeSystem(os, old.dol_assign.dol_AssignName);
  RemDosEntry(os, old);
  FreeDosEntry(os, old);
}

/** The old assign stays if there is no memory for the new one. */
function replaceAssign(os: Os, name: string, type: number): DosList {
  const assign = newEntry(os, name, type);
  orUndo(
    () => clearAssign(os, name),
    () => FreeDosEntry(os, assign),
  );
  linkEntry(os, assign);
  return assign;
}

function boundAssign(os: Os, name: string): DosList {
  const assign = findEntry(os, name, LDF.ASSIGNS);
  if (!assign) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  if (assign.dol_Type !== DLT.DIRECTORY) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  return assign;
}

/** The assign takes over the lock. A null lock removes it. */
export function AssignLock(os: Os, name: string, lock: FileLock | null): boolean {
  return succeeds(os, () => {
    if (lock)
      Object.assign(replaceAssign(os, name, DLT.DIRECTORY), {
        dol_Lock: lock,
        dol_Task: lock.fl_Task,
      });
    else clearAssign(os, name);
  });
}

function assignByName(type: number): (os: Os, name: string, path: string) => boolean {
  return (os, name, path) =>
    succeeds(os, () => {
      const text = allocated(newString(os, path));
      const assign = orUndo(
        () => replaceAssign(os, name, type),
        () => freeSystem(os, text),
      );
      assign.dol_assign.dol_AssignName = text;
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

/** Takes a directory out of an assign. The caller's own lock stays as it is. */
export function RemAssignList(os: Os, name: string, lock: FileLock | null): boolean {
  return succeeds(os, () => {
    const assign = boundAssign(os, name);
    const locks = locksOfAssign(assign);
    const index = locks.findIndex((each) => isSamePath(pathOfLock(os, each), pathOfLock(os, lock)));
    if (index < 0) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    const nodes = extraDirectories(assign);
    const spare = nodes.pop();
    if (!spare) {
      clearAssign(os, name);
      return;
    }
    UnLock(os, locks.splice(index, 1)[0] ?? null);
    assign.dol_Lock = locks[0] ?? null;
    nodes.forEach((node, position) => (node.al_Lock = locks[position + 1] ?? null));
    const last = nodes.at(-1);
    if (last) last.al_Next = 0;
    else assign.dol_assign.dol_List = 0;
    freeSystem(os, spare);
  });
}

/** DOS allocates this larger struct for each DevProc. */
class DeviceSearch extends struct('DeviceSearch', {
  result: embedded(DevProc),
  /** This says which of an assign's directories is next. */
  next: LONG,
}) {}

/** Given its own last result, it goes on to an assign's next directory, or frees that and fails. */
export function GetDeviceProc(os: Os, name: string, previous: DevProc | null): DevProc | null {
  return transact(os, null, () => {
    const search = previous?.as(DeviceSearch) ?? allocated(newStruct(os, DeviceSearch));
    orUndo(
      () => findNextHandler(os, name, search),
      () => FreeDeviceProc(os, search.result),
    );
    return search.result;
  });
}

/** Returns the port of a drive that has no volume but can still be sent packets, or else zero. */
function emptyDrive(os: Os, name: string | null): number {
  const entry = name ? findEntry(os, name) : null;
  const device = entry?.dol_Type === DLT.DEVICE && dosState(os).disks.deviceAt(entry.dol_Task);
  return device && typeof contentsOf(os, device) !== 'number' ? device.port : 0;
}

function findNextHandler(os: Os, name: string, search: DeviceSearch): void {
  const [device] = splitDevice(name);
  const stream = streamNamed(name);
  const drive = emptyDrive(os, device);
  const roots = stream || drive ? [] : rootsOf(os, device);
  const root = roots[search.next];
  if (search.next++ && !root) throw new DosError(ERROR.NO_MORE_ENTRIES);
  const lock = root ? newLock(os, root) : null;
  const { result } = search;
  UnLock(os, result.dvp_Lock);
  result.dvp_Lock = lock;
  result.dvp_Port =
    lock?.fl_Task ?? (stream === 'console' ? dosState(os).console.value.port : drive);
  result.dvp_Flags = DVPF.UNLOCK | (roots.length > 1 ? DVPF.ASSIGN : 0);
  result.dvp_DevNode = device ? (findEntry(os, device)?.address ?? 0) : 0;
}

export function FreeDeviceProc(os: Os, result: DevProc | null): void {
  UnLock(os, result?.dvp_Lock ?? null);
  freeSystem(os, result);
}

/** Returns the handler's port. IoErr gets the lock that the name is relative to. */
export function DeviceProc(os: Os, name: string): number {
  const [device] = splitDevice(name);
  const result = GetDeviceProc(os, name, null);
  if (!result) return 0;
  const port = result.dvp_Port;
  FreeDeviceProc(os, result);
  const lock =
    device === null
      ? callingProcess(os)?.pr_CurrentDir
      : findEntry(os, device, LDF.ASSIGNS)?.dol_Lock;
  SetIoErr(os, toBptr(lock?.address ?? 0));
  return port;
}

export function IsFileSystem(os: Os, name: string): boolean {
  const [device] = splitDevice(name);
  if (emptyDrive(os, device)) return true;
  return !streamNamed(name) && orNull(() => rootsOf(os, device)) !== null;
}
