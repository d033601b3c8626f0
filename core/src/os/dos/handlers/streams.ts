/** Opens, reads and writes files. An open file is known by its key, which is a handle's fh_Arg1. */
import { FIBF, MODE, OFFSET } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileHandle } from '../../../abi/dos/files';
import { MAX_FILE_SIZE } from '../../../formats/executable';
import type { Os } from '../../kernel/os';
import { now } from '../client/dates';
import { DosError } from '../dos-error';
import { dosState, type OpenFile, type VolumePath } from '../state';
import { noteReleased } from './disks/wake-mounter';
import { noteChanged } from './notification';
import { freeRecordsOf } from './records';
import type { Entry, Storage } from './storage/storage';
import { checkUnclaimed, entryAt, existing, isSamePath, volumeOf, writable } from './volume-paths';

const MAX_POSITION = 2 ** 31 - 1;

export function attachFile(
  os: Os,
  handle: FileHandle,
  { volume, path }: VolumePath,
  isExclusive: boolean,
  isChanged: boolean,
): void {
  handle.fh_Type = dosState(os).mounts.get(volume)?.port ?? 0;
  handle.fh_Arg1 = handle.address;
  dosState(os).files.set(handle.address, { volume, path, isExclusive, isChanged, position: 0 });
  dosState(os).volumes[volume]?.storage.hold?.(path);
}

export function attachConsole(os: Os, handle: FileHandle, isInteractive: boolean): void {
  handle.fh_Type = dosState(os).console.value.port;
  handle.fh_Interactive = isInteractive;
  handle.fh_Arg1 = handle.address;
  dosState(os).files.set(handle.address, 'console');
}

export function openFile(os: Os, handle: FileHandle, volumePath: VolumePath, mode: number): void {
  const entry = mode === MODE.OLDFILE ? existing(os, volumePath) : entryAt(os, volumePath);
  const isNew = mode === MODE.NEWFILE;
  if (entry?.isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  checkUnclaimed(os, volumePath, isNew);
  if (!entry) {
    writable(os, volumePath).create(volumePath.path, false, now(os));
  } else if (isNew) {
    const storage = writable(os, volumePath);
    if (entry.protection & FIBF.DELETE) throw new DosError(ERROR.DELETE_PROTECTED);
    if (entry.protection & FIBF.WRITE) throw new DosError(ERROR.WRITE_PROTECTED);
    storage.resize(volumePath.path, 0, now(os));
    if (entry.protection || entry.comment)
      storage.setAttributes(volumePath.path, { protection: 0, comment: '' });
  }
  attachFile(os, handle, volumePath, isNew, isNew || !entry);
}

export function closeFile(os: Os, key: number): void {
  const file = fileOf(os, key);
  noteReleased(os, file);
  dosState(os).volumes[file.volume]?.storage.release?.(file.path);
  dosState(os).files.delete(key);
  freeRecordsOf(os, key);
  if (file.isChanged) noteChanged(os, file);
}

export function fileOf(os: Os, key: number): OpenFile {
  const file = dosState(os).files.get(key);
  if (typeof file !== 'object') throw new DosError(ERROR.INVALID_LOCK);
  return file;
}

function protectionOf(os: Os, file: VolumePath): number {
  return volumeOf(os, file).storage.knownProtection?.(file.path) ?? existing(os, file).protection;
}

/** An empty result means the end of the file. */
export function readFileAt(os: Os, key: number, length: number): Uint8Array {
  const file = fileOf(os, key);
  if (protectionOf(os, file) & FIBF.READ) throw new DosError(ERROR.READ_PROTECTED);
  const bytes = volumeOf(os, file).storage.read(file.path, file.position, length);
  dosState(os).files.set(key, { ...file, position: file.position + bytes.length });
  return bytes;
}

/** Returns the storage of a file that is about to change, and clears the file's archive bit. */
function changing(os: Os, file: VolumePath): Storage {
  const protection = protectionOf(os, file);
  const storage = writable(os, file);
  if (protection & FIBF.WRITE) throw new DosError(ERROR.WRITE_PROTECTED);
  if (protection & FIBF.ARCHIVE)
    storage.setAttributes(file.path, { protection: protection & ~FIBF.ARCHIVE });
  return storage;
}

export function writeFileAt(os: Os, key: number, bytes: Uint8Array): number {
  const file = fileOf(os, key);
  if (bytes.length === 0) return 0;
  const position = file.position + bytes.length;
  if (position > MAX_POSITION) throw new DosError(ERROR.DISK_FULL);
  changing(os, file).write(file.path, file.position, bytes, now(os));
  dosState(os).files.set(key, { ...file, position, isChanged: true });
  return bytes.length;
}

function originOf(file: OpenFile, size: number, mode: number): number {
  if (mode === OFFSET.CURRENT) return file.position;
  if (mode === OFFSET.END) return size;
  return mode === OFFSET.BEGINNING ? 0 : NaN;
}

function positionFor(file: OpenFile, size: number, offset: number, mode: number): number {
  const position = originOf(file, size, mode) + offset;
  if (!(position >= 0 && position <= MAX_POSITION)) throw new DosError(ERROR.SEEK_ERROR);
  return position;
}

/** Returns the old position. Nobody can seek past the end. */
export function seekFile(os: Os, key: number, offset: number, mode: number): number {
  const file = fileOf(os, key);
  const { size } = existing(os, file);
  const position = positionFor(file, size, offset, mode);
  if (position > size) throw new DosError(ERROR.SEEK_ERROR);
  dosState(os).files.set(key, { ...file, position });
  return file.position;
}

/** Returns the new size, which never leaves another handle past the end. */
export function resizeFile(os: Os, key: number, offset: number, mode: number): number {
  const file = fileOf(os, key);
  let size = positionFor(file, existing(os, file).size, offset, mode);
  for (const other of dosState(os).files.values()) {
    if (other !== 'console' && other !== file && isSamePath(other, file))
      size = Math.max(size, other.position);
  }
  changing(os, file).resize(file.path, size, now(os));
  dosState(os).files.set(key, {
    ...file,
    position: Math.min(file.position, size),
    isChanged: true,
  });
  return size;
}

/** Throws a DosError unless this object is a file that can be read whole. */
export function checkLoadable(os: Os, volumePath: VolumePath, entry: Entry): void {
  const { isDirectory, size, protection } = entry;
  if (isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  if (protection & FIBF.READ) throw new DosError(ERROR.READ_PROTECTED);
  if (size > MAX_FILE_SIZE) throw new DosError(ERROR.OBJECT_TOO_LARGE);
  checkUnclaimed(os, volumePath, false);
}
