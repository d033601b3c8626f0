/** Buffers a file handle. Reading uses fh_Buf, fh_Pos and fh_End as programs expect. */
import { OFFSET } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { FileHandle } from '../../../../abi/dos/files';
import { embedded, struct } from '../../../../abi/struct';
import { APTR, BOOL, fromBptr, LONG, toBptr } from '../../../../abi/types';
import { allocateSystem, freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Allocator } from '../../../kernel/allocator-seam';
import type { Os } from '../../../kernel/os';
import { allocated, DosError } from '../../dos-error';
import { stopsAtOwnFile } from '../../handlers/own-handlers';
import { isConsole, NIL_KEY, readStream, seekStream, writeStream } from '../../handlers/streams';
import { dosState } from '../../state';

export const END_OF_FILE = -1;
/** This result means that the console has no input yet. */
export const MUST_WAIT = -2;
const NO_CHARACTER = -3;
const BUFFER_SIZE = 4096;
/** A program may point a handle at a buffer of its own. More than this means a trashed handle. */
const MAX_OWN_BUFFER = 1 << 20;

/** DOS allocates this larger struct for each FileHandle. */
export class BufferedHandle extends struct('BufferedHandle', {
  handle: embedded(FileHandle),
  /** The struct's own address tells a handle from whatever else a program may pass. */
  self: APTR,
  buffer: APTR,
  capacity: LONG,
  /** This counts the bytes at the buffer's start that are yet to be written. */
  unwritten: LONG,
  /** The buffer holds a command's arguments, which did not come from the file. */
  holdsArguments: BOOL,
  isUnbuffered: BOOL,
  lastRead: LONG,
  pushedBack: LONG,
}) {}

export function newHandle(os: Os, allocator: Allocator = 'Open'): FileHandle {
  const state = allocated(newStruct(os, BufferedHandle, 0, allocator));
  state.self = state.address;
  state.handle.fh_Pos = state.handle.fh_End = -1;
  state.lastRead = state.pushedBack = NO_CHARACTER;
  return state.handle;
}

/**
 * Allocates the buffer now for a handle that outlives programs, so that the first program does not
 * seem to lose memory.
 */
export function reserveBuffer(os: Os, file: FileHandle): void {
  bufferOf(os, file.as(BufferedHandle));
}

export function freeBuffer(os: Os, file: FileHandle): void {
  freeSystem(os, file.as(BufferedHandle).buffer);
}

/** Returns false for a handle that has been closed. */
export function isAllocated(os: Os, file: FileHandle): boolean {
  return os.memory.raw.isWritable(file.address);
}

/**
 * Returns the handle if it is open, and throws otherwise. A null handle is read all the same, so
 * that the checks report an access through a null pointer.
 */
export function checked(os: Os, file: FileHandle | null): FileHandle {
  const handle = file ?? new FileHandle(os.memory, 0);
  const key = handle.fh_Arg1;
  const isKnown = dosState(os).files.has(key);
  if (file && !isKnown && stopsAtOwnFile(os, file)) throw new DosError(ERROR.ACTION_NOT_KNOWN);
  const isOpen = isKnown || key === NIL_KEY;
  if (!file || !isOpen || file.as(BufferedHandle).self !== file.address)
    throw new DosError(ERROR.INVALID_LOCK);
  return handle;
}

function bufferOf(os: Os, state: BufferedHandle, size = BUFFER_SIZE): number {
  if (state.capacity < size) {
    const larger = allocated(allocateSystem(os, size));
    freeSystem(os, state.buffer);
    state.buffer = larger;
    state.capacity = size;
  }
  state.handle.fh_Buf = toBptr(state.buffer);
  return state.buffer;
}

export function writeOut(os: Os, file: FileHandle): void {
  const state = file.as(BufferedHandle);
  const count = state.unwritten;
  if (count <= 0) return;
  state.unwritten = 0;
  writeStream(os, file.fh_Arg1, os.memory.readBytes(state.buffer, count));
}

export function hasUnread(file: FileHandle): boolean {
  return file.fh_Pos < file.fh_End || file.as(BufferedHandle).pushedBack !== NO_CHARACTER;
}

/**
 * Writes what is unwritten and drops what is unread, so that the file's position is the caller's.
 */
export function flush(os: Os, file: FileHandle): void {
  const state = file.as(BufferedHandle);
  const unread = file.fh_End - file.fh_Pos + (state.pushedBack >= 0 ? 1 : 0);
  const canSeekBack = unread > 0 && !state.holdsArguments && !isConsole(os, file.fh_Arg1);
  file.fh_Pos = file.fh_End = -1;
  state.pushedBack = state.lastRead = NO_CHARACTER;
  state.holdsArguments = false;
  if (canSeekBack) seekStream(os, file.fh_Arg1, -unread, OFFSET.CURRENT);
  writeOut(os, file);
}

/** A command finds its argument line in the buffer of its input. */
export function injectArguments(os: Os, file: FileHandle, line: Uint8Array): void {
  const state = file.as(BufferedHandle);
  flush(os, file);
  os.memory.writeBytes(bufferOf(os, state, Math.max(BUFFER_SIZE, line.length)), line);
  file.fh_Pos = 0;
  file.fh_End = line.length;
  state.holdsArguments = true;
}

/** Returns a character, END_OF_FILE or MUST_WAIT. */
export function getChar(os: Os, file: FileHandle): number {
  const state = file.as(BufferedHandle);
  const { pushedBack } = state;
  if (pushedBack !== NO_CHARACTER) {
    state.pushedBack = NO_CHARACTER;
    return (state.lastRead = pushedBack);
  }
  if (file.fh_End - file.fh_Pos > Math.max(state.capacity, MAX_OWN_BUFFER))
    throw new DosError(ERROR.INVALID_LOCK);
  if (file.fh_Pos >= file.fh_End) {
    writeOut(os, file);
    const buffer = bufferOf(os, state);
    const bytes = readStream(os, file.fh_Arg1, state.isUnbuffered ? 1 : BUFFER_SIZE);
    if (!bytes) return MUST_WAIT;
    os.memory.writeBytes(buffer, bytes);
    file.fh_Pos = 0;
    file.fh_End = bytes.length;
    state.holdsArguments = false;
    if (bytes.length === 0) return (state.lastRead = END_OF_FILE);
  }
  return (state.lastRead = os.memory.read8(fromBptr(file.fh_Buf) + file.fh_Pos++));
}

/** There is room for one character. -1 stands for whatever was read last, even the end. */
export function ungetChar(file: FileHandle, char: number): boolean {
  const state = file.as(BufferedHandle);
  const value = char === -1 ? state.lastRead : char & 0xff;
  if (state.pushedBack !== NO_CHARACTER || value === NO_CHARACTER) return false;
  state.pushedBack = value;
  return true;
}

/** Only files are buffered, so that nothing meant for the console is held back. */
export function putBytes(os: Os, file: FileHandle, bytes: Uint8Array): void {
  const state = file.as(BufferedHandle);
  const key = file.fh_Arg1;
  if (key === NIL_KEY || isConsole(os, key)) {
    writeStream(os, key, bytes);
    return;
  }
  if (hasUnread(file) || state.unwritten + bytes.length > BUFFER_SIZE) flush(os, file);
  if (bytes.length > BUFFER_SIZE) {
    writeStream(os, key, bytes);
    return;
  }
  os.memory.writeBytes(bufferOf(os, state) + state.unwritten, bytes);
  state.unwritten += bytes.length;
  if (state.isUnbuffered) writeOut(os, file);
}
