/** Opens and closes files, and does unbuffered I/O. */
import { ACCESS, CHANGE, type FileInfoBlock, MODE } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { FILE, type FileHandle, FileLock } from '../../../../abi/dos/files';
import { APTR, fromBptr, LONG } from '../../../../abi/types';
import { free, freeSystem } from '../../../exec/memory/heap';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { attempt, copyOut, succeeds, thisProcess, transact } from '../../context';
import { DosError } from '../../dos-error';
import { awaitConsole, setRawMode } from '../../handlers/console';
import { stopsAtOwnFile } from '../../handlers/own-handlers';
import { checkUnclaimed, existing, fullName, pathOfLock } from '../../handlers/volume-paths';
import { resolve } from '../../handlers/resolve';
import {
  attachConsole,
  attachFile,
  closeStream,
  fileOf,
  isConsole,
  openFile,
  readStream,
  resizeStream,
  seekStream,
  streamNamed,
  writeStream,
} from '../../handlers/streams';
import { type Claim, dosState, type OpenFile } from '../../state';
import { describe } from '../fs/examine';
import { lockParent, newLock, UnLock } from '../fs/locks';
import { checked, flush, freeBuffer, isAllocated, newHandle, writeOut } from './buffer';

export function openByName(os: Os, name: string, mode: number): FileHandle {
  const file = newHandle(os);
  const stream = streamNamed(name);
  try {
    if (stream === 'console') attachConsole(os, file, true);
    if (/^RAW:/i.test(name)) setRawMode(os, true);
    if (!stream) openFile(os, file, resolve(os, name), mode);
    return file;
  } catch (error) {
    freeSystem(os, file);
    throw error;
  }
}

export function Open(os: Os, name: string, mode: number): FileHandle | null {
  return transact(os, null, () => openByName(os, name, mode));
}

/** Leaves IoErr alone if all goes well. The handle is gone even if the last write fails. */
export function Close(os: Os, file: FileHandle | null): boolean {
  if (!file || stopsAtOwnFile(os, file)) return false;
  const isOpen = isAllocated(os, file);
  const isWritten = isOpen && attempt(os, false, () => (writeOut(os, file), true));
  if (isOpen) {
    closeStream(os, file.fh_Arg1);
    freeBuffer(os, file);
  }
  free(os, file.address, null, 'Close');
  return isWritten;
}

/** Reads from the stream into a buffer, and sleeps first if that is a console with no input. */
export function readInto(os: Os, key: number, buffer: number, length: number): Outcome<number> {
  return transact(os, -1, () => {
    const bytes = readStream(os, key, Math.max(0, length));
    if (!bytes) return andThen(os, awaitConsole(os), readAgain(key, buffer, length));
    os.memory.writeBytes(buffer, bytes);
    return bytes.length;
  });
}

const readAgain = continuation('ReadAgain', [LONG, APTR, LONG], readInto);

/** Flushes a handle, so that the file's position is the caller's, and returns its key. */
function flushedKey(os: Os, file: FileHandle | null): number {
  const handle = checked(os, file);
  if (!isConsole(os, handle.fh_Arg1)) flush(os, handle);
  return handle.fh_Arg1;
}

/** Read and Write bypass the buffer. A program that mixes them with buffered calls must flush. */
export function Read(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  length: number,
): Outcome<number> {
  return attempt(os, -1, () => readInto(os, checked(os, file).fh_Arg1, buffer, length));
}

export function Write(os: Os, file: FileHandle | null, buffer: number, length: number): number {
  return transact(os, -1, () => {
    const key = checked(os, file).fh_Arg1;
    const bytes = os.memory.readBytes(buffer, Math.max(0, length));
    writeStream(os, key, bytes);
    return bytes.length;
  });
}

export function Seek(os: Os, file: FileHandle | null, offset: number, mode: number): number {
  return transact(os, -1, () => seekStream(os, flushedKey(os, file), offset, mode));
}

function openFileOf(os: Os, file: FileHandle | null): OpenFile {
  return fileOf(os, flushedKey(os, file));
}

/** Returns the new size. */
export function SetFileSize(os: Os, file: FileHandle | null, offset: number, mode: number): number {
  return transact(os, -1, () => resizeStream(os, flushedKey(os, file), offset, mode));
}

export function IsInteractive(_: Os, file: FileHandle | null): boolean {
  return file?.fh_Interactive ?? false;
}

/** Mode 1 makes the console raw, and mode 0 gives whole lines again. */
export function SetMode(os: Os, file: FileHandle | null, mode: number): boolean {
  return succeeds(os, () => {
    if (!isConsole(os, checked(os, file).fh_Arg1)) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    setRawMode(os, mode !== 0);
  });
}

export function ExamineFH(os: Os, file: FileHandle | null, info: FileInfoBlock): boolean {
  return succeeds(os, () => describe(os, openFileOf(os, file), info));
}

export function NameFromFH(os: Os, file: FileHandle | null, buffer: number, size: number): boolean {
  return succeeds(os, () => copyOut(os, fullName(os, openFileOf(os, file)), buffer, size));
}

export function DupLockFromFH(os: Os, file: FileHandle | null): FileLock | null {
  return transact(os, null, () => newLock(os, openFileOf(os, file)));
}

export function ParentOfFH(os: Os, file: FileHandle | null): FileLock | null {
  return transact(os, null, () => lockParent(os, openFileOf(os, file)));
}

/** The handle takes the place of the lock. */
export function OpenFromLock(os: Os, lock: FileLock | null): FileHandle | null {
  return transact(os, null, () => {
    const volumePath = pathOfLock(os, lock);
    if (existing(os, volumePath).isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    const file = newHandle(os);
    attachFile(os, file, volumePath, lock?.fl_Access === ACCESS.EXCLUSIVE);
    UnLock(os, lock);
    return file;
  });
}

export function ChangeMode(os: Os, type: number, object: number, mode: number): boolean {
  const isExclusive = mode === ACCESS.EXCLUSIVE || mode === MODE.NEWFILE;
  const changed = <T extends Claim>(claim: T | undefined): T => {
    if (!claim) throw new DosError(ERROR.INVALID_LOCK);
    checkUnclaimed(os, claim, isExclusive, claim);
    return { ...claim, isExclusive };
  };
  return succeeds(os, () => {
    const { locks, files } = dosState(os);
    if (type === CHANGE.LOCK) {
      const lock = new FileLock(os.memory, fromBptr(object));
      locks.set(lock.address, changed(locks.get(lock.address)));
      lock.fl_Access = isExclusive ? ACCESS.EXCLUSIVE : ACCESS.SHARED;
    } else {
      const key = flushedKey(os, FILE.decode(os.memory, object));
      files.set(key, changed(fileOf(os, key)));
    }
  });
}

export function Input(os: Os): FileHandle | null {
  return thisProcess(os).pr_CIS;
}

export function Output(os: Os): FileHandle | null {
  return thisProcess(os).pr_COS;
}

export function SelectInput(os: Os, file: FileHandle | null): FileHandle | null {
  const old = Input(os);
  thisProcess(os).pr_CIS = file;
  return old;
}

export function SelectOutput(os: Os, file: FileHandle | null): FileHandle | null {
  const old = Output(os);
  thisProcess(os).pr_COS = file;
  return old;
}
