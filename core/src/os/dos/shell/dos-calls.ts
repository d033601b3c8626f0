/** Gives the shell's coroutines the functions of DOS. Locks and handles are plain addresses here. */
import { MODE, OFFSET, SIGBREAKF } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FileHandle, FileLock } from '../../../abi/dos/files';
import { decodeLatin1 } from '../../../abi/memory';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { examineName, listDirectory, type ObjectInfo } from '../client/fs/examine';
import { nameOfLock } from '../client/fs/full-names';
import { lockObject, UnLock } from '../client/fs/locks';
import { CreateDir } from '../client/fs/objects';
import { Flush, FPuts, readLine } from '../client/io/buffered-io';
import { Close, openByName, Output, Seek } from '../client/io/files';
import { readBytes, writeBytes } from '../client/io/whole-files';
import { getVariable } from '../client/variables';
import { CheckSignal, IoErr, must } from '../context';
import { DosError } from '../dos-error';
import { call, ifPossible, type Steps } from './coroutine';

const COPY_SIZE = 16 * 1024;

export function fileAt(os: Os, address: number): FileHandle {
  return new FileHandle(os.memory, address);
}

export function lockAt(os: Os, address: number | null): FileLock | null {
  return address ? new FileLock(os.memory, address) : null;
}

export function* lastError(): Steps<DosError> {
  return new DosError(yield* call(IoErr));
}

/** Puts the name of what went wrong before the reason of any DosError. */
export function* concerning<T>(subject: string, steps: Steps<T>): Steps<T> {
  try {
    return yield* steps;
  } catch (error) {
    if (!(error instanceof DosError) || error.code === ERROR.BREAK) throw error;
    throw new DosError(error.code, `${subject}: ${error.message}`);
  }
}

export function open(name: string, mode: number): Steps<number> {
  return call((os) => openByName(os, name, mode));
}

export function* close(file: number): Steps {
  yield* call((os) => Close(os, fileAt(os, file)));
}

/** A handler may report a failed write only when the file is closed, so that is checked too. */
export function* withFile<T>(
  name: string,
  mode: number,
  use: (file: number) => Steps<T>,
): Steps<T> {
  const file = yield* concerning(name, open(name, mode));
  let result: T;
  try {
    result = yield* use(file);
  } catch (error) {
    if (error instanceof DosError) yield* close(file);
    throw error;
  }
  if (mode === MODE.OLDFILE) yield* close(file);
  else
    yield* concerning(
      name,
      call((os) => must(os, Close(os, fileAt(os, file)))),
    );
  return result;
}

export function* seek(file: number, end: 'BEGINNING' | 'END'): Steps {
  const old = yield* call((os) => Seek(os, fileAt(os, file), 0, OFFSET[end]));
  if (old < 0) throw yield* lastError();
}

/** Returns a line without its end, or null at the end of the file. */
export function* lineFrom(file: number): Steps<string | null> {
  const line = yield* call((os) => readLine(os, fileAt(os, file)));
  return line?.replace(/\r?\n$/, '') ?? null;
}

/** Writes at once, since the next command may write past the buffer. */
export function* write(file: number | null, text: string): Steps {
  if (!file || !text) return;
  if (yield* call((os) => FPuts(os, fileAt(os, file), text))) throw yield* lastError();
  yield* call((os) => must(os, Flush(os, fileAt(os, file))));
}

export function* print(text: string): Steps {
  yield* write(yield* call(Output), text);
}

export function* printLines(lines: readonly string[]): Steps {
  yield* print(lines.map((line) => `${line}\n`).join(''));
}

export function checkBreak(os: Os): void {
  if (CheckSignal(os, SIGBREAKF.CTRL_C)) throw new DosError(ERROR.BREAK);
}

/** This is a procedure, so that a file of any size leaves nothing in a journal. */
export const copyStream = procedure('CopyStream', (from: number, to: number) => ({
  from,
  to,
  bytes: null as Uint8Array | null,
}))
  .do((os, { to }) => Flush(os, fileAt(os, to)))
  .while(
    (_, { bytes }) => bytes?.length !== 0,
    (loop) =>
      loop
        .do(checkBreak)
        .set('bytes', (os, { from }) => readBytes(os, fileAt(os, from), COPY_SIZE))
        .do((os, { to, bytes }) => bytes?.length && writeBytes(os, fileAt(os, to), bytes)),
  )
  .returns(() => undefined);

export function lock(name: string): Steps<number> {
  return call((os) => lockObject(os, name));
}

export function* unlock(held: number | null): Steps {
  yield* call((os) => UnLock(os, lockAt(os, held)));
}

export function* withLock<T>(name: string, use: (held: number) => Steps<T>): Steps<T> {
  const held = yield* lock(name);
  try {
    return yield* use(held);
  } finally {
    yield* unlock(held);
  }
}

export function nameOf(held: number | null): Steps<string> {
  return call((os) => nameOfLock(os, lockAt(os, held)));
}

export function examine(name: string): Steps<ObjectInfo> {
  return call((os) => examineName(os, name));
}

/** Locks something that must be a directory. */
export function* lockDirectory(name: string): Steps<number> {
  if (!(yield* examine(name)).isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
  return yield* lock(name);
}

export function entriesOf(directory: string): Steps<readonly ObjectInfo[]> {
  return withLock(directory, (held) => call((os) => listDirectory(os, lockAt(os, held))));
}

/** Returns null if there is no such variable or alias. */
export function* variable(name: string, flags: number): Steps<string | null> {
  const value = yield* ifPossible(call((os) => getVariable(os, name, flags)));
  return value && decodeLatin1(value);
}

export function* makeDirectory(name: string): Steps {
  yield* unlock(
    yield* concerning(
      name,
      call((os) => must(os, CreateDir(os, name))),
    ),
  );
}
