/** Manages the list of devices, volumes and assigns. */
import { AssignList, DLT, DosInfo, DosList, LDF, LDF_ALL } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { DosLibrary } from '../../../../abi/dos/process';
import { chain, GuestError } from '../../../../abi/guest-error';
import { type Memory, writeBString } from '../../../../abi/memory';
import { fromBptr, toBptr } from '../../../../abi/types';
import { allocateSystem, freeSystem, newStruct } from '../../../exec/memory/heap';
import {
  AttemptSemaphore,
  AttemptSemaphoreShared,
  ObtainSemaphore,
  ObtainSemaphoreShared,
  ReleaseSemaphore,
} from '../../../exec/tasks/semaphores';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { attempt, DOS_NAME, dosBase, succeeds } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { sameName } from '../../handlers/storage/storage';
import { ticksOf } from '../dates';

export function dosInfo(os: Os): DosInfo {
  const info = dosBase(os).dl_Root.rn_Info;
  if (!info) throw new GuestError("dos.library's root node has lost its DosInfo");
  return info;
}

function kindOf({ dol_Type }: DosList): number {
  if (dol_Type === DLT.DEVICE) return LDF.DEVICES;
  return dol_Type === DLT.VOLUME ? LDF.VOLUMES : LDF.ASSIGNS;
}

function* entriesFrom({ memory }: { readonly memory: Memory }, first: number): Generator<DosList> {
  const entryAt = (link: number): DosList => new DosList(memory, fromBptr(link));
  const next = (link: number): number => entryAt(link).dol_Next;
  for (const link of chain('The DOS list', first, next)) yield entryAt(link);
}

/**
 * Returns DosInfo without the access checks, for observers, or null before dos.library has started.
 */
export function observedDosInfo(os: Os): DosInfo | null {
  return os.observed.LibList.findName(DosLibrary, DOS_NAME)?.dl_Root.rn_Info ?? null;
}

export function* observedEntries(os: Os): Generator<DosList> {
  yield* entriesFrom(os.observed, observedDosInfo(os)?.di_DevInfo ?? 0);
}

/** LockDosList returns this in place of a node: the address of the list's head, made odd. */
function listStart(os: Os): number {
  return dosInfo(os).address + DosInfo.offsets.di_DevInfo + 1;
}

export function FindDosEntry(
  os: Os,
  from: number,
  name: string | null,
  kinds: number,
): DosList | null {
  for (const entry of entriesFrom(os, from & 1 ? dosInfo(os).di_DevInfo : toBptr(from))) {
    if (kindOf(entry) & kinds && (name === null || sameName(entry.name, name))) return entry;
  }
  return null;
}

export function NextDosEntry(os: Os, after: number, kinds: number): DosList | null {
  return FindDosEntry(
    os,
    after & 1 ? after : fromBptr(new DosList(os.memory, after).dol_Next),
    null,
    kinds,
  );
}

export function allEntries(os: Os, kinds: number): DosList[] {
  return [...entriesFrom(os, dosInfo(os).di_DevInfo)].filter((entry) => kindOf(entry) & kinds);
}

export function findEntry(os: Os, name: string, kinds = LDF_ALL): DosList | null {
  return FindDosEntry(os, listStart(os), name, kinds);
}

export function LockDosList(os: Os, flags: number): Outcome<number> {
  const obtain = flags & LDF.WRITE ? ObtainSemaphore : ObtainSemaphoreShared;
  return andThen(os, obtain(os, dosInfo(os).di_DevLock), listLocked());
}

const listLocked = continuation('DosListLocked', [], listStart);

export function AttemptLockDosList(os: Os, flags: number): number {
  const tryToObtain = flags & LDF.WRITE ? AttemptSemaphore : AttemptSemaphoreShared;
  return tryToObtain(os, dosInfo(os).di_DevLock) ? listStart(os) : 0;
}

export function UnLockDosList(os: Os): void {
  ReleaseSemaphore(os, dosInfo(os).di_DevLock);
}

export function newEntry(os: Os, name: string, type: number): DosList {
  const entry = allocated(newStruct(os, DosList));
  const room = name.length + 2;
  const text = allocateSystem(os, room);
  if (!text) freeSystem(os, entry);
  writeBString(os.memory, allocated(text), name, room);
  entry.dol_Name = toBptr(text);
  entry.dol_Type = type;
  return entry;
}

export function MakeDosEntry(os: Os, name: string, type: number): DosList | null {
  return attempt(os, null, () => newEntry(os, name, type));
}

export function FreeDosEntry(os: Os, entry: DosList | null): void {
  if (entry) freeSystem(os, fromBptr(entry.dol_Name));
  freeSystem(os, entry);
}

export function linkEntry(os: Os, entry: DosList): void {
  const info = dosInfo(os);
  entry.dol_Next = info.di_DevInfo;
  info.di_DevInfo = toBptr(entry.address);
}

/** Adds an entry at the end of the list, where it hides no other entry of its name. */
export function appendEntry(os: Os, entry: DosList): void {
  const last = allEntries(os, LDF_ALL).at(-1);
  entry.dol_Next = 0;
  if (last) last.dol_Next = toBptr(entry.address);
  else linkEntry(os, entry);
}

/** Devices and assigns may share a name with volumes, and volumes with one of another date. */
export function AddDosEntry(os: Os, entry: DosList): boolean {
  const dateOf = ({ dol_volume }: DosList): number => ticksOf(dol_volume.dol_VolumeDate);
  const isVolume = entry.dol_Type === DLT.VOLUME;
  const conflicts = (other: DosList): boolean =>
    sameName(other.name, entry.name) &&
    (other.dol_Type === DLT.VOLUME ? isVolume && dateOf(other) === dateOf(entry) : !isVolume);
  return succeeds(os, () => {
    const isTaken = [...entriesFrom(os, dosInfo(os).di_DevInfo)].some(conflicts);
    if (isTaken) throw new DosError(ERROR.OBJECT_EXISTS);
    linkEntry(os, entry);
  });
}

export function RemDosEntry(os: Os, entry: DosList): boolean {
  const info = dosInfo(os);
  const link = toBptr(entry.address);
  const before = [...entriesFrom(os, info.di_DevInfo)].find(({ dol_Next }) => dol_Next === link);
  if (before) before.dol_Next = entry.dol_Next;
  else if (info.di_DevInfo === link) info.di_DevInfo = entry.dol_Next;
  else return false;
  return true;
}

export function extraDirectories(assign: DosList): AssignList[] {
  const nodeAt = (at: number): AssignList => new AssignList(assign.memory, at);
  const next = (at: number): number => nodeAt(at).al_Next;
  return Array.from(chain('The list of an assign', assign.dol_assign.dol_List, next), nodeAt);
}

export function locksOfAssign(assign: DosList): (FileLock | null)[] {
  return [assign.dol_Lock, ...extraDirectories(assign).map(({ al_Lock }) => al_Lock)];
}
