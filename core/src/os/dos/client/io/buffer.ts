/** Buffers a file handle. Reading uses fh_Buf, fh_Pos and fh_End as programs expect. */
import type { Action, ResultOf } from '../../../../abi/dos/actions';
import { BUF, OFFSET } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileHandle } from '../../../../abi/dos/files';
import { fromBptr, toBptr } from '../../../../abi/types';
import { allocateSystem, freeSystem } from '../../../exec/memory/heap';
import { followUp } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { allocated, DosError, optional } from '../../dos-error';
import { isConsolePort } from '../../handlers/console';
import type { PacketRequest } from '../../handlers/registry';
import {
  type AfterKey,
  askFile,
  BufferedHandle,
  isAllocated,
  isBuffered,
  NO_CHARACTER,
} from './handle';

export const END_OF_FILE = -1;
const BUFFER_SIZE = 4096;
/** A program may point a handle at a buffer of its own. More than this means a trashed handle. */
const MAX_OWN_BUFFER = 1 << 20;
const LINE_ENDS = [0, 10, 13];

function inputBuffer(os: Os, state: BufferedHandle, size = BUFFER_SIZE): number {
  if (state.capacity < size) {
    const larger = allocated(allocateSystem(os, size));
    freeSystem(os, state.buffer);
    state.buffer = larger;
    state.capacity = size;
  }
  state.handle.fh_Buf = toBptr(state.buffer);
  return state.buffer;
}

function outputBuffer(os: Os, state: BufferedHandle): number {
  return (state.output ||= allocated(allocateSystem(os, BUFFER_SIZE)));
}

/**
 * Allocates the buffers now for a handle that outlives programs, so that the first program does not
 * seem to lose memory.
 */
export function reserveBuffer(os: Os, file: FileHandle): void {
  inputBuffer(os, file.as(BufferedHandle));
  outputBuffer(os, file.as(BufferedHandle));
}

export function freeBuffer(os: Os, file: FileHandle): void {
  const { buffer, output } = file.as(BufferedHandle);
  freeSystem(os, buffer);
  freeSystem(os, output);
}

function isConsole(os: Os, file: FileHandle): boolean {
  return isConsolePort(os, file.fh_Type);
}

/** What a stream has delivered cannot be put back. */
function isStream(os: Os, file: FileHandle): boolean {
  return file.fh_Interactive || isConsole(os, file);
}

const checkWritten = followUp('CheckWritten', (_, written: number, count: number) => {
  if (written < count) throw new DosError(ERROR.DISK_FULL);
});

/** Unlike Write, this fails if the handler takes only a part. */
export function writeAll(os: Os, file: FileHandle, from: number, count: number): Outcome<void> {
  return checkWritten(os, askFile(os, file, 'WRITE', from, count), count);
}

export function writeOut(os: Os, file: FileHandle): Outcome<void> {
  const state = file.as(BufferedHandle);
  const count = state.unwritten;
  if (count <= 0) return undefined;
  state.unwritten = 0;
  return writeAll(os, file, state.output, count);
}

function hasUnread(file: FileHandle): boolean {
  return file.fh_Pos < file.fh_End || file.as(BufferedHandle).pushedBack !== NO_CHARACTER;
}

/** Returns how many of the dropped bytes had come from the file. */
export function dropUnread(file: FileHandle): number {
  const state = file.as(BufferedHandle);
  const unread = file.fh_End - file.fh_Pos + (state.pushedBack >= 0 ? 1 : 0);
  const fromFile = state.holdsArguments ? 0 : Math.max(0, unread);
  file.fh_Pos = file.fh_End = -1;
  state.pushedBack = state.lastRead = NO_CHARACTER;
  state.holdsArguments = false;
  return fromFile;
}

/**
 * Writes what is unwritten and drops what is unread, so that the file's position is the caller's.
 * It is no error if the handler cannot seek.
 */
export function flush(os: Os, file: FileHandle): Outcome<unknown> {
  const unread = dropUnread(file);
  if (unread === 0 || isStream(os, file)) return writeOut(os, file);
  return optional(() => askFile(os, file, 'SEEK', -unread, OFFSET.CURRENT));
}

const askAfterFlush = followUp(
  'AskAfterFlush',
  (os, _: unknown, { file, request }: { file: FileHandle | null; request: PacketRequest }) =>
    askFile(os, file, request.action, ...(request.args as AfterKey<Action>)),
);

/** Works like `askFile`, for a packet that depends on the file's position or size. */
export function askFlushed<A extends Action>(
  os: Os,
  file: FileHandle | null,
  action: A,
  ...args: AfterKey<A>
): Outcome<ResultOf<A>> {
  const hasBuffers = file && isAllocated(os, file) && isBuffered(os, file);
  const flushed = hasBuffers && !isStream(os, file) && flush(os, file);
  const request = { action, args };
  return askAfterFlush(os, flushed, { file, request }) as Outcome<ResultOf<A>>;
}

/** A command finds its argument line in the buffer of its input, which must have been flushed. */
export function injectArguments(os: Os, file: FileHandle, line: Uint8Array): void {
  const state = file.as(BufferedHandle);
  dropUnread(file);
  os.memory.writeBytes(inputBuffer(os, state, Math.max(BUFFER_SIZE, line.length)), line);
  file.fh_Pos = 0;
  file.fh_End = line.length;
  state.holdsArguments = true;
}

function takeChar(os: Os, file: FileHandle): number {
  const char = os.memory.read8(fromBptr(file.fh_Buf) + file.fh_Pos++);
  return (file.as(BufferedHandle).lastRead = char);
}

const refill = procedure('RefillBuffer', (file: FileHandle) => ({ file }))
  .do((os, { file }) => writeOut(os, file))
  .let('count', (os, { file }) => {
    const state = file.as(BufferedHandle);
    const length = state.buffering === BUF.NONE ? 1 : BUFFER_SIZE;
    return askFile(os, file, 'READ', inputBuffer(os, state), length);
  })
  .returns((os, { file, count }) => {
    const state = file.as(BufferedHandle);
    file.fh_Pos = 0;
    file.fh_End = count;
    state.holdsArguments = false;
    return count > 0 ? takeChar(os, file) : (state.lastRead = END_OF_FILE);
  });

/** Returns a character or END_OF_FILE. */
export function getChar(os: Os, file: FileHandle): Outcome<number> {
  const state = file.as(BufferedHandle);
  const { pushedBack } = state;
  if (pushedBack !== NO_CHARACTER) {
    state.pushedBack = NO_CHARACTER;
    return (state.lastRead = pushedBack);
  }
  const left = file.fh_End - file.fh_Pos;
  if (left > Math.max(state.capacity, MAX_OWN_BUFFER)) throw new DosError(ERROR.INVALID_LOCK);
  return left > 0 ? takeChar(os, file) : refill(os, file);
}

/** There is room for one character. -1 stands for whatever was read last, even the end. */
export function ungetChar(file: FileHandle, char: number): boolean {
  const state = file.as(BufferedHandle);
  const value = char === -1 ? state.lastRead : char & 0xff;
  if (state.pushedBack !== NO_CHARACTER || value === NO_CHARACTER) return false;
  state.pushedBack = value;
  return true;
}

/** Nothing that is meant for the system's console is held back. */
function isDue(os: Os, file: FileHandle, added: Uint8Array): boolean {
  const { buffering } = file.as(BufferedHandle);
  if (buffering === BUF.NONE || isConsole(os, file)) return true;
  const isByLine = buffering === BUF.LINE && file.fh_Interactive;
  return isByLine && LINE_ENDS.some((char) => added.includes(char));
}

function append(os: Os, file: FileHandle, bytes: Uint8Array): Outcome<void> {
  const state = file.as(BufferedHandle);
  os.memory.writeBytes(outputBuffer(os, state) + state.unwritten, bytes);
  state.unwritten += bytes.length;
  return isDue(os, file, bytes) ? writeOut(os, file) : undefined;
}

const putInParts = procedure('PutInParts', (file: FileHandle, bytes: Uint8Array) => ({
  file,
  bytes,
}))
  .while(
    (_, { bytes }) => bytes.length > 0,
    (loop) =>
      loop
        .do((os, { file }) => (isStream(os, file) ? writeOut(os, file) : flush(os, file)))
        .do((os, { file, bytes }) => append(os, file, bytes.subarray(0, BUFFER_SIZE)))
        .set('bytes', (_, { bytes }) => bytes.subarray(BUFFER_SIZE)),
  )
  .returns(() => undefined);

export function putBytes(os: Os, file: FileHandle, bytes: Uint8Array): Outcome<void> {
  if (!file.fh_Type) return undefined;
  const fits = file.as(BufferedHandle).unwritten + bytes.length <= BUFFER_SIZE;
  const isReading = !isStream(os, file) && hasUnread(file);
  return fits && !isReading ? append(os, file, bytes) : putInParts(os, file, bytes);
}
