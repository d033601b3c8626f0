/**
 * Resolves an AmigaDOS name to a VolumePath, through assigns, the current directory and parent
 * slashes.
 */
import { AssignList, DLT, type DosList } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import type { FileLock } from '../../../abi/dos/files';
import { chain } from '../../../abi/guest-error';
import { readString } from '../../../abi/memory';
import { freeSystem } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { findEntry } from '../client/fs/dos-list';
import { callingProcess } from '../context';
import { DosError, orNull } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { volumeIn } from './disks/access';
import { newLock } from './new-lock';
import { stopAtOwnHandler } from './own-handlers';
import { childOf, entryAt, parentOf, pathOfLock } from './volume-paths';
import { type Entry, MAX_PATH_DEPTH, sameName } from './storage/storage';

const MAX_NAME_LENGTH = 107;
/** This limit also ends the loops that assigns can form. */
const MAX_ASSIGN_DEPTH = 8;
/** This limit ends the loops that the soft links in one path can form. */
const MAX_LINKS = 15;

/**
 * The device, volume or assign is null if there is no colon, and empty if the name starts with one.
 */
export function splitDevice(name: string): [device: string | null, rest: string] {
  const colon = name.indexOf(':');
  return colon < 0 ? [null, name] : [name.slice(0, colon), name.slice(colon + 1)];
}

export function extraDirectories(assign: DosList): AssignList[] {
  const nodeAt = (at: number): AssignList => new AssignList(assign.memory, at);
  const next = (at: number): number => nodeAt(at).al_Next;
  return Array.from(chain('The list of an assign', assign.dol_assign.dol_List, next), nodeAt);
}

export function locksOfAssign(assign: DosList): (FileLock | null)[] {
  return [assign.dol_Lock, ...extraDirectories(assign).map(({ al_Lock }) => al_Lock)];
}

/** Returns the directories that a name's first part stands for. Only an assign can have several. */
export function rootsOf(os: Os, device: string | null, depth = 0): VolumePath[] {
  const process = callingProcess(os);
  if (!device) {
    const { volume, path } = pathOfLock(os, process?.pr_CurrentDir ?? null);
    return [{ volume, path: device === null ? path : [] }];
  }
  if (sameName(device, 'PROGDIR') && process?.pr_HomeDir)
    return [pathOfLock(os, process.pr_HomeDir)];
  const entry = findEntry(os, device);
  const isAway = entry?.dol_Type === DLT.VOLUME && !entry.dol_Task;
  if (!entry || isAway) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  if (entry.dol_Type === DLT.DIRECTORY)
    return locksOfAssign(entry).map((lock) => pathOfLock(os, lock));
  if (entry.dol_Type === DLT.LATE || entry.dol_Type === DLT.NONBINDING) {
    if (depth >= MAX_ASSIGN_DEPTH) throw new DosError(ERROR.TOO_MANY_LEVELS);
    const volumePath = resolve(
      os,
      readString(os.memory, entry.dol_assign.dol_AssignName),
      depth + 1,
    );
    if (!entryAt(os, volumePath)) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
    if (entry.dol_Type === DLT.LATE) bindAssign(os, entry, volumePath);
    return [volumePath];
  }
  return [{ volume: volumeServedBy(os, entry.dol_Task), path: [] }];
}

function bindAssign(os: Os, assign: DosList, volumePath: VolumePath): void {
  const lock = newLock(os, volumePath);
  freeSystem(os, assign.dol_assign.dol_AssignName);
  assign.dol_assign.dol_AssignName = 0;
  Object.assign(assign, { dol_Type: DLT.DIRECTORY, dol_Lock: lock, dol_Task: lock.fl_Task });
}

export function volumeServedBy(os: Os, port: number): number {
  const device = dosState(os).disks.deviceAt(port);
  if (device) return volumeIn(os, device);
  const volume = dosState(os).volumeMountedAt(port);
  if (volume !== undefined) return volume;
  if (port !== dosState(os).console.value.port) stopAtOwnHandler(os);
  throw new DosError(ERROR.ACTION_NOT_KNOWN);
}

function namesOf(path: string): string[] {
  const names = path.split('/');
  return names.at(-1) === '' ? names.slice(0, -1) : names;
}

/** A walk reads the file systems through this, so that the monitor can walk without side effects. */
export interface FileTreeView {
  entryAt(volumePath: VolumePath): Entry | null;
  rootsOf(device: string, depth: number): VolumePath[];
}

export function walk(os: Os, start: VolumePath, path: string, depth = 0): VolumePath {
  const view: FileTreeView = {
    entryAt: (volumePath) => entryAt(os, volumePath),
    rootsOf: (device, levels) => rootsOf(os, device, levels),
  };
  return walkIn(view, start, path, depth);
}

/**
 * Each slash that follows no name goes up one level, and links are followed. The last name need
 * not exist.
 */
export function walkIn(
  view: FileTreeView,
  start: VolumePath,
  path: string,
  depth: number,
): VolumePath {
  const names = namesOf(path);
  let volumePath: VolumePath = { volume: start.volume, path: start.path };
  let links = 0;
  /** This is the entry at `volumePath`, if the step before has found it. */
  let known: Entry | null = null;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    const current = known ?? view.entryAt(volumePath);
    if (!current) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    if (!current.isDirectory && name !== '') throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    if (name === '' && volumePath.path.length === 0) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    if (name.length > MAX_NAME_LENGTH || name.includes(':'))
      throw new DosError(ERROR.INVALID_COMPONENT_NAME);
    if (volumePath.path.length === MAX_PATH_DEPTH && name !== '')
      throw new DosError(ERROR.TOO_MANY_LEVELS);
    const entry = name === '' ? null : view.entryAt(childOf(volumePath, name));
    known = entry?.link ? null : entry;
    if (entry?.link?.kind === 'soft') {
      if (++links > MAX_LINKS) throw new DosError(ERROR.TOO_MANY_LEVELS);
      const [device, target] = splitDevice(entry.link.target);
      if (device === '') volumePath = { ...volumePath, path: [] };
      if (device) {
        const [root] = view.rootsOf(device, depth + links);
        if (!root) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
        volumePath = root;
      }
      names.unshift(...namesOf(target));
    } else if (entry?.link) {
      volumePath = { ...volumePath, path: entry.link.path };
    } else {
      volumePath = name === '' ? parentOf(volumePath) : childOf(volumePath, entry?.name ?? name);
    }
  }
  return volumePath;
}

/**
 * Of an assign's directories, the first that has the object counts; a new one goes in the first.
 */
export function resolve(os: Os, name: string, depth = 0): VolumePath {
  const [device, path] = splitDevice(name);
  const [first, ...others] = rootsOf(os, device, depth) as [VolumePath, ...VolumePath[]];
  for (const root of others.length ? [first, ...others] : []) {
    const volumePath = orNull(() => walk(os, root, path, depth));
    if (volumePath && entryAt(os, volumePath)) return volumePath;
  }
  return walk(os, first, path, depth);
}
