/** Looks up and compares paths on volumes, and checks whether they are locked or open. */
import { ERROR } from '../../../abi/dos/errors';
import type { FileLock } from '../../../abi/dos/files';
import type { Os } from '../../kernel/os';
import { DosError } from '../dos-error';
import { type Claim, dosState, OVERLAY_VOLUME, type VolumePath } from '../state';
import { diskVolume } from './disks/access';
import { type Entry, foldCase, startsWith, type Storage, type Volume } from './storage/storage';

export function volumeOf(os: Os, { volume }: VolumePath): Volume {
  const { volumes, overlayFiles } = dosState(os);
  if (volume === OVERLAY_VOLUME)
    return { name: 'Overlays', storage: overlayFiles, isReadOnly: true };
  const found = volumes[volume] ?? diskVolume(os, volume);
  if (!found) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return found;
}

export function writable(os: Os, volumePath: VolumePath): Storage {
  const { storage, isReadOnly } = volumeOf(os, volumePath);
  if (isReadOnly) throw new DosError(ERROR.DISK_WRITE_PROTECTED);
  return storage;
}

export function entryAt(os: Os, volumePath: VolumePath): Entry | null {
  return volumeOf(os, volumePath).storage.find(volumePath.path);
}

export function existing(os: Os, volumePath: VolumePath): Entry {
  const entry = entryAt(os, volumePath);
  if (!entry) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  return entry;
}

export function childOf({ volume, path }: VolumePath, name: string): VolumePath {
  return { volume, path: [...path, name] };
}

export function parentOf({ volume, path }: VolumePath): VolumePath {
  return { volume, path: path.slice(0, -1) };
}

export function isWithin(volumePath: VolumePath, directory: VolumePath): boolean {
  return volumePath.volume === directory.volume && startsWith(volumePath.path, directory.path);
}

export function isSamePath(a: VolumePath, b: VolumePath): boolean {
  return a.path.length === b.path.length && isWithin(a, b);
}

export function fullName(os: Os, volumePath: VolumePath): string {
  return `${volumeOf(os, volumePath).name}:${volumePath.path.join('/')}`;
}

/** Returns a directory's names in one fixed order, whatever the host's is. */
export function namesIn(os: Os, volumePath: VolumePath): string[] {
  if (!existing(os, volumePath).isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  return sortNames(volumeOf(os, volumePath).storage.list(volumePath.path));
}

export function sortNames(names: readonly string[]): string[] {
  const keyed = names.map((name) => [`${foldCase(name)}\0${name}`, name] as const);
  return keyed.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, name]) => name);
}

/** Stands in for a header block's number, which programs compare to tell files apart. */
export function keyOf({ path }: VolumePath): number {
  const FNV_PRIME = 0x01000193;
  let hash = 0x811c9dc5;
  for (const char of path.join('/')) hash = Math.imul(hash ^ char.charCodeAt(0), FNV_PRIME);
  return hash >>> 1;
}

export function pathOfLock(os: Os, lock: FileLock): VolumePath {
  const held = dosState(os).locks.get(lock.address);
  if (!held) throw new DosError(ERROR.INVALID_LOCK);
  return held;
}

/**
 * Throws if the object is locked or open in a way that conflicts. `own` is a claim to leave out.
 */
export function checkUnclaimed(
  os: Os,
  volumePath: VolumePath,
  wantsExclusive: boolean,
  own?: Claim,
): void {
  const { locks, files } = dosState(os);
  const isHeld = (isExclusive: boolean): boolean =>
    locks.countOn(volumePath, isExclusive) + files.countOn(volumePath, isExclusive) >
    (own?.isExclusive === isExclusive ? 1 : 0);
  if (isHeld(true) || (wantsExclusive && isHeld(false))) throw new DosError(ERROR.OBJECT_IN_USE);
}
