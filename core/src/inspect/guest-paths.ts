/**
 * Looks up Amiga paths as the next command would, without changing anything. It reads host folders
 * as they are now, and not as the machine last saw them.
 */
import { FIBF } from '../abi/dos/dos';
import { AssignList, DLT, DosList } from '../abi/dos/dos-list';
import { ERROR } from '../abi/dos/errors';
import type { FileLock } from '../abi/dos/files';
import { DosLibrary, PathNode, Process } from '../abi/dos/process';
import { chain, unlessCorrupt } from '../abi/guest-error';
import { readString } from '../abi/memory';
import { fromBptr } from '../abi/types';
import { lastName, splitDevice } from '../os/dos/client/fs/path-strings';
import { DOS_NAME } from '../os/dos/context';
import { DosError, orNull } from '../os/dos/dos-error';
import { volumeIn } from '../os/dos/handlers/disks/access';
import {
  type Entry,
  foldCase,
  type ReadableStorage,
  sameName,
} from '../os/dos/handlers/storage/storage';
import { checkLoadable } from '../os/dos/handlers/streams';
import { childOf, sortNames, volumeOf } from '../os/dos/handlers/volume-paths';
import { type FileTreeView, walkIn } from '../os/dos/handlers/walk';
import { dosState, type VolumePath } from '../os/dos/state';
import type { Os } from '../os/kernel/os';

const MAX_PATH_LENGTH = 1024;
const MAX_ASSIGN_DEPTH = 8;
const MAX_COMPLETIONS = 200;

/** Returns the nodes of a singly linked list, or none if it is corrupt. */
function nodes<T>(first: () => number, at: (address: number) => T, next: (node: T) => number): T[] {
  const links = (): Iterable<number> => chain('A list', first(), (address) => next(at(address)));
  return unlessCorrupt(() => Array.from(links(), at)) ?? [];
}

function dosEntries(os: Os): DosList[] {
  const info = (): number =>
    os.observed.LibList.findName(DosLibrary, DOS_NAME)?.dl_Root.rn_Info?.di_DevInfo ?? 0;
  return nodes(
    () => fromBptr(info()),
    (address) => new DosList(os.memory.raw, address),
    ({ dol_Next }) => fromBptr(dol_Next),
  );
}

function pathsOf(os: Os, locks: readonly (FileLock | null)[]): VolumePath[] {
  return locks.flatMap((lock) => (lock && dosState(os).locks.get(lock.address)) ?? []);
}

function storageOf(os: Os, path: VolumePath): ReadableStorage {
  const { storage } = volumeOf(os, path);
  return storage.preview?.() ?? storage;
}

function entryAt(os: Os, path: VolumePath): Entry | null {
  return storageOf(os, path).find(path.path);
}

/** DOS's own `walk` will not do, since a soft link makes it bind a late assign. */
function walk(os: Os, start: VolumePath, path: string, depth: number): VolumePath {
  const view: FileTreeView = {
    entryAt: (each) => entryAt(os, each),
    rootsOf: (device, levels) => rootsOf(os, device, levels),
  };
  return walkIn(view, start, path, depth);
}

function namesIn(os: Os, directory: VolumePath): string[] {
  const isDirectory = entryAt(os, directory)?.isDirectory;
  return isDirectory ? sortNames(storageOf(os, directory).list(directory.path)) : [];
}

function shellOf(os: Os): Process | null {
  const { process } = dosState(os).shell.value;
  return process ? new Process(os.memory.raw, process) : null;
}

/** Throws a DosError for a drive that is empty, or whose disk cannot be read. */
function rootsOf(os: Os, device: string | null, depth: number): VolumePath[] {
  if (!device) {
    const [{ volume, path } = { volume: 0, path: [] }] = pathsOf(os, [
      shellOf(os)?.pr_CurrentDir ?? null,
    ]);
    return [{ volume, path: device === null ? path : [] }];
  }
  const entry = dosEntries(os).find(({ name }) => sameName(name, device));
  if (!entry) return [];
  const { dol_Type, dol_assign, dol_Lock, dol_Task } = entry;
  if (dol_Type === DLT.LATE || dol_Type === DLT.NONBINDING) {
    const target = readString(os.memory.raw, dol_assign.dol_AssignName, MAX_PATH_LENGTH);
    return depth < MAX_ASSIGN_DEPTH ? lookUp(os, target, depth + 1) : [];
  }
  const disk = dol_Type === DLT.DEVICE && dosState(os).disks.deviceAt(dol_Task);
  if (disk) return [{ volume: volumeIn(os, disk), path: [] }];
  if (dol_Type !== DLT.DIRECTORY)
    return [...dosState(os).mounts].flatMap(([volume, { port }]) =>
      port === dol_Task ? [{ volume, path: [] }] : [],
    );
  const more = nodes(
    () => dol_assign.dol_List,
    (address) => new AssignList(os.memory.raw, address),
    ({ al_Next }) => al_Next,
  );
  return pathsOf(os, [dol_Lock, ...more.map(({ al_Lock }) => al_Lock)]);
}

function below(os: Os, roots: readonly VolumePath[], path: string, depth = 0): VolumePath[] {
  return roots.flatMap((root) => {
    const found = orNull(() => walk(os, root, path, depth));
    return found && orNull(() => entryAt(os, found)) ? [found] : [];
  });
}

/** Finds what exists under a name. A multi-directory assign may give several results. */
function lookUp(os: Os, name: string, depth = 0): VolumePath[] {
  const [device, path] = splitDevice(name);
  return below(os, rootsOf(os, device, depth), path, depth);
}

/**
 * Finds the file that the shell would run: a bare name may also be along the path or in C:. Throws
 * a DosError that says why there is none.
 */
function findCommandFile(os: Os, name: string): VolumePath {
  const path = nodes(
    () => fromBptr(shellOf(os)?.pr_CLI?.cli_CommandDir ?? 0),
    (address) => new PathNode(os.memory.raw, address),
    ({ path_Next }) => fromBptr(path_Next),
  ).map(({ path_Lock }) => path_Lock);
  const inC = (): VolumePath[] => orNull(() => rootsOf(os, 'C', 0)) ?? [];
  const further = lastName(name) === name ? [...pathsOf(os, path), ...inC()] : [];
  const candidates = [...lookUp(os, name), ...below(os, further, name)];
  const file = candidates.find((found) => entryAt(os, found)?.isDirectory === false);
  if (file) return file;
  // The search skips what it cannot read, and that may be the real cause.
  const [device, rest] = splitDevice(name);
  try {
    for (const root of rootsOf(os, device, 0)) entryAt(os, walk(os, root, rest, 0));
  } catch (error) {
    if (!(error instanceof DosError) || error.code !== ERROR.OBJECT_NOT_FOUND) throw error;
  }
  throw new DosError(ERROR.OBJECT_NOT_FOUND, 'no such file or command');
}

/**
 * Tells whether a name is a script or a directory, or lies behind a program's own handler, where
 * only the shell can look.
 */
export function needsShell(os: Os, name: string): boolean {
  const file = orNull(() => findCommandFile(os, name));
  if (file) return ((orNull(() => entryAt(os, file))?.protection ?? 0) & FIBF.SCRIPT) !== 0;
  const [device] = splitDevice(name);
  const isListed = dosEntries(os).some((entry) => sameName(entry.name, device ?? ''));
  const isOpaque = device
    ? isListed && orNull(() => rootsOf(os, device, 0))?.length === 0
    : pathsOf(os, [shellOf(os)?.pr_CurrentDir ?? null]).length === 0;
  return isOpaque || (orNull(() => lookUp(os, name)) ?? []).length > 0;
}

/** Reads the file that the shell would run. Throws a DosError that says why it cannot. */
export function readCommandFile(os: Os, name: string): Uint8Array {
  const file = findCommandFile(os, name);
  const entry = entryAt(os, file);
  if (!entry) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  checkLoadable(os, file, entry);
  return storageOf(os, file).read(file.path, 0, entry.size);
}

/** Lists the completions of a partial path. Directories end in a slash, and devices in a colon. */
export function completePath(os: Os, start: string): string[] {
  const stem = lastName(start);
  const directory = start.slice(0, start.length - stem.length);
  const fits = (name: string): boolean => foldCase(name).startsWith(foldCase(stem));
  const files = (orNull(() => lookUp(os, directory)) ?? []).flatMap((found) =>
    (orNull(() => namesIn(os, found)) ?? [])
      .filter(fits)
      .slice(0, MAX_COMPLETIONS)
      .map((name) =>
        orNull(() => entryAt(os, childOf(found, name)))?.isDirectory ? `${name}/` : name,
      ),
  );
  const devices = directory ? [] : dosEntries(os).map(({ name }) => `${name}:`);
  return [...new Set([...files, ...devices.filter(fits).sort()])].map((name) => directory + name);
}
