/** This is the file system of RAM:, of host folders and of disks. It keeps its files in a Storage. */
import { ACCESS, MODE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileLock } from '../../../abi/dos/files';
import { readString } from '../../../abi/memory';
import { fromBptr, toBptr } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { ticksOf } from '../client/dates';
import { splitDevice } from '../client/fs/path-strings';
import { DosError } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { describe, describeNext, describeVolume } from './describe';
import { readLink } from './links';
import { changeMode, freeLock, lockParent, newLock } from './locks';
import { addNotify, removeNotify } from './notification';
import {
  commentObject,
  createLockedDirectory,
  deleteObject,
  renameObject,
  setObjectAttributes,
} from './objects';
import { freeRecord, lockRecord } from './records';
import { type Actions, defineHandler } from './registry';
import {
  attachFile,
  closeFile,
  fileOf,
  openFile,
  readFileAt,
  resizeFile,
  seekFile,
  writeFileAt,
} from './streams';
import { existing, isSamePath, pathOfLock } from './volume-paths';
import { volumeServedBy, walk } from './walk';

/** Finds the object of a lock. A null lock stands for the root of the handler's volume. */
function objectOf(os: Os, port: number, lock: FileLock | null): VolumePath {
  return lock ? pathOfLock(os, lock) : { volume: volumeServedBy(os, port), path: [] };
}

/** dos.library has dealt with what is before a colon. A colon alone stands for the root. */
function named(os: Os, port: number, lock: FileLock | null, name: string): VolumePath {
  const [device, path] = splitDevice(name);
  const start = objectOf(os, port, lock);
  return walk(os, device === '' ? { ...start, path: [] } : start, path);
}

function opener(mode: number): Actions['FINDINPUT'] {
  return (os, port, file, lock, name) => openFile(os, file, named(os, port, lock, name), mode);
}

export const FILE_SYSTEM_ACTIONS: Actions = {
  FINDINPUT: opener(MODE.OLDFILE),
  FINDOUTPUT: opener(MODE.NEWFILE),
  FINDUPDATE: opener(MODE.READWRITE),
  FH_FROM_LOCK: (os, port, file, lock) => {
    const object = objectOf(os, port, lock);
    if (existing(os, object).isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    attachFile(os, file, object, lock?.fl_Access === ACCESS.EXCLUSIVE, false);
    freeLock(os, lock);
  },
  END: (os, _, key) => closeFile(os, key),
  READ: (os, _, key, buffer, length) => {
    const bytes = readFileAt(os, key, Math.max(0, length));
    os.memory.writeBytes(buffer, bytes);
    return bytes.length;
  },
  WRITE: (os, _, key, buffer, length) =>
    writeFileAt(os, key, os.memory.readBytes(buffer, Math.max(0, length))),
  SEEK: (os, _, key, offset, mode) => seekFile(os, key, offset, mode),
  SET_FILE_SIZE: (os, _, key, offset, mode) => resizeFile(os, key, offset, mode),
  LOCK_RECORD: (os, _, key, offset, length, mode, ticks) =>
    lockRecord(os, { key, offset, length, mode }, fileOf(os, key), ticks),
  FREE_RECORD: (os, _, key, offset, length) => freeRecord(os, key, offset, length),

  LOCATE_OBJECT: (os, port, lock, name, mode) =>
    newLock(os, named(os, port, lock, name), mode === ACCESS.EXCLUSIVE),
  CREATE_DIR: (os, port, lock, name) => createLockedDirectory(os, named(os, port, lock, name)),
  COPY_DIR: (os, port, lock) => newLock(os, objectOf(os, port, lock)),
  COPY_DIR_FH: (os, _, key) => newLock(os, fileOf(os, key)),
  PARENT: (os, port, lock) => lockParent(os, objectOf(os, port, lock)),
  PARENT_FH: (os, _, key) => lockParent(os, fileOf(os, key)),
  SAME_LOCK: (os, port, lock, other) =>
    isSamePath(objectOf(os, port, lock), objectOf(os, port, other)),
  CHANGE_MODE: (os, _, type, object, mode) => changeMode(os, type, fromBptr(object), mode),
  FREE_LOCK: (os, _, lock) => freeLock(os, lock),

  // dos.library builds ExAll on these two.
  EXAMINE_OBJECT: (os, port, lock, info) => describe(os, objectOf(os, port, lock), info),
  EXAMINE_NEXT: (os, port, lock, info) => describeNext(os, lock, objectOf(os, port, lock), info),
  EXAMINE_FH: (os, _, key, info) => describe(os, fileOf(os, key), info),

  READ_LINK: (os, port, lock, name, buffer, size) =>
    readLink(os, objectOf(os, port, lock), name, buffer, size),
  DELETE_OBJECT: (os, port, lock, name) => deleteObject(os, named(os, port, lock, name)),
  RENAME_OBJECT: (os, port, lock, name, toLock, toName) =>
    renameObject(os, named(os, port, lock, name), named(os, port, toLock, toName), toName),
  SET_PROTECT: (os, port, lock, name, protection) =>
    setObjectAttributes(os, named(os, port, lock, name), { protection }),
  SET_COMMENT: (os, port, lock, name, comment) =>
    commentObject(os, named(os, port, lock, name), comment),
  SET_DATE: (os, port, lock, name, date) =>
    setObjectAttributes(os, named(os, port, lock, name), { date: Math.max(0, ticksOf(date)) }),
  ADD_NOTIFY: (os, port, request) =>
    addNotify(os, port, request, named(os, port, null, readString(os.memory, request.nr_FullName))),
  REMOVE_NOTIFY: (os, _, request) => removeNotify(os, request),

  CURRENT_VOLUME: (os, port) =>
    toBptr(dosState(os).mounts.get(volumeServedBy(os, port))?.node ?? 0),
  INFO: (os, port, lock, info) => describeVolume(os, objectOf(os, port, lock), info),
  DISK_INFO: (os, port, info) => describeVolume(os, objectOf(os, port, null), info),
  IS_FILESYSTEM: () => true,
  FLUSH: () => undefined,
};

export const FILE_SYSTEM = defineHandler('file system', {
  isDirect: true,
  actions: FILE_SYSTEM_ACTIONS,
});
