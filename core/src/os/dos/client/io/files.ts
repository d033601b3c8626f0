/** Opens and closes files, and does unbuffered I/O. */
import type { Action } from '../../../../abi/dos/actions';
import { CHANGE, MODE } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { FILE, type FileHandle, type FileLock, LOCK } from '../../../../abi/dos/files';
import { free, freeSystem } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, succeeds, thisProcess, transact } from '../../context';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { ask } from '../ask';
import { forgetLock } from '../handed-out';
import { askByName, portOfLock } from '../places';
import { askFlushed, freeBuffer, writeOut } from './buffer';
import { askFile, isAllocated, isBuffered, newHandle, portOfFile } from './handle';

const FIND_ACTIONS: Readonly<Partial<Record<number, Action>>> = {
  [MODE.OLDFILE]: 'FINDINPUT',
  [MODE.NEWFILE]: 'FINDOUTPUT',
  [MODE.READWRITE]: 'FINDUPDATE',
};

export const openByName = procedure('Open', (name: string, mode: number) => ({ name, mode }))
  .let('file', (os) => newHandle(os))
  .onError((os, { file }) => freeSystem(os, file))
  .do((os, { name, mode, file }) => {
    if (/^NIL:$/i.test(name)) return undefined;
    const action = FIND_ACTIONS[mode];
    if (!action) throw new DosError(ERROR.ACTION_NOT_KNOWN);
    return askByName(os, name, { action, file });
  })
  .returns((_, { file }) => file);

export function Open(os: Os, name: string, mode: number): Outcome<FileHandle | null> {
  return transact(os, null, () => openByName(os, name, mode));
}

/** The handle is gone even if the last write fails. */
const close = procedure('Close', (file: FileHandle) => ({ file }))
  .finally((os, { file }) => {
    dosState(os).handedFiles.delete(file.address);
    freeBuffer(os, file);
    free(os, file.address, null, 'Close');
  })
  .finally((os, { file }) => askFile(os, file, 'END'))
  .do((os, { file }) => writeOut(os, file))
  .returns(() => true);

/** Leaves IoErr alone if all goes well. */
export function Close(os: Os, file: FileHandle | null): Outcome<boolean> {
  if (!file) return false;
  if (isAllocated(os, file) && isBuffered(os, file))
    return attempt(os, false, () => close(os, file));
  // This is no open file. Freeing it lets the checks say what it is instead.
  free(os, file.address, null, 'Close');
  return false;
}

/** Read and Write bypass the buffer. A program that mixes them with buffered calls must flush. */
export function Read(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  length: number,
): Outcome<number> {
  return transact(os, -1, () => askFile(os, file, 'READ', buffer, length));
}

export function Write(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  length: number,
): Outcome<number> {
  return transact(os, -1, () => askFile(os, file, 'WRITE', buffer, length));
}

export function Seek(
  os: Os,
  file: FileHandle | null,
  offset: number,
  mode: number,
): Outcome<number> {
  return transact(os, -1, () => askFlushed(os, file, 'SEEK', offset, mode));
}

/** Returns the new size. */
export function SetFileSize(
  os: Os,
  file: FileHandle | null,
  offset: number,
  mode: number,
): Outcome<number> {
  return transact(os, -1, () => askFlushed(os, file, 'SET_FILE_SIZE', offset, mode));
}

export function IsInteractive(_: Os, file: FileHandle | null): boolean {
  return file?.fh_Interactive ?? false;
}

/** Mode 1 makes a console raw, and mode 0 gives whole lines again. */
export function SetMode(os: Os, file: FileHandle | null, mode: number): Outcome<boolean> {
  return succeeds(os, () => ask(os, portOfFile(os, file), 'SCREEN_MODE', mode));
}

export function WaitForChar(os: Os, file: FileHandle | null, micros: number): Outcome<boolean> {
  return transact(os, false, () => ask(os, portOfFile(os, file), 'WAIT_CHAR', micros));
}

export function DupLockFromFH(os: Os, file: FileHandle | null): Outcome<FileLock | null> {
  return transact(os, null, () => askFile(os, file, 'COPY_DIR_FH'));
}

export function ParentOfFH(os: Os, file: FileHandle | null): Outcome<FileLock | null> {
  return transact(os, null, () => askFile(os, file, 'PARENT_FH'));
}

const openLock = procedure('OpenFromLock', (lock: FileLock | null) => ({ lock }))
  .let('file', (os) => newHandle(os))
  .onError((os, { file }) => freeSystem(os, file))
  .do((os, { file, lock }) => {
    file.fh_Type = portOfLock(os, lock);
    return ask(os, file.fh_Type, 'FH_FROM_LOCK', file, lock);
  })
  .do((os, { lock }) => forgetLock(os, lock?.address ?? 0))
  .returns((_, { file }) => file);

/** The handle takes the place of the lock. */
export function OpenFromLock(os: Os, lock: FileLock | null): Outcome<FileHandle | null> {
  return transact(os, null, () => openLock(os, lock));
}

export function ChangeMode(os: Os, type: number, object: number, mode: number): Outcome<boolean> {
  return succeeds(os, () => {
    const port =
      type === CHANGE.LOCK
        ? portOfLock(os, LOCK.decode(os.memory, object))
        : portOfFile(os, FILE.decode(os.memory, object));
    return ask(os, port, 'CHANGE_MODE', type, object, mode);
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
