/** Makes file handles, and sends the packets that concern one. */
import type { Action, ArgumentsOf, ResultOf } from '../../../../abi/dos/actions';
import { BUF } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { FileHandle } from '../../../../abi/dos/files';
import { embedded, struct } from '../../../../abi/struct';
import { APTR, BOOL, enumOf, LONG } from '../../../../abi/types';
import { newStruct } from '../../../exec/memory/heap';
import type { Allocator } from '../../../kernel/allocator-seam';
import type { Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { allocated, DosError } from '../../dos-error';
import { askFor } from '../ask';

export const NO_CHARACTER = -3;

/** DOS allocates this larger struct for each FileHandle. */
export class BufferedHandle extends struct('BufferedHandle', {
  handle: embedded(FileHandle),
  /** The struct's own address tells a handle from whatever else a program may pass. */
  self: APTR,
  /** Input and output have a buffer each, since a console's handle may be used for both. */
  buffer: APTR,
  capacity: LONG,
  output: APTR,
  /** This counts the bytes in `output` that are yet to be written. */
  unwritten: LONG,
  /** The buffer holds a command's arguments, which did not come from the file. */
  holdsArguments: BOOL,
  buffering: enumOf(LONG, BUF),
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

/** Returns false for a handle that has been closed. */
export function isAllocated(os: Os, file: FileHandle): boolean {
  return os.memory.raw.isWritable(file.address);
}

/** A program for AmigaOS 1.3 may make a handle itself, which then has no buffers. */
export function isBuffered(os: Os, { address }: FileHandle): boolean {
  return new BufferedHandle(os.memory.raw, address).self === address;
}

/**
 * Returns a handle's fh_Arg1. A null or closed handle is read all the same, so that the checks
 * report the access.
 */
function keyOfHandle(os: Os, file: FileHandle | null): number {
  const key = (file ?? new FileHandle(os.memory, 0)).fh_Arg1;
  if (!file || !isAllocated(os, file)) throw new DosError(ERROR.INVALID_LOCK);
  return key;
}

/** Returns the handle if it is open and has buffers, and throws otherwise. */
export function checked(os: Os, file: FileHandle | null): FileHandle {
  keyOfHandle(os, file);
  if (!file || !isBuffered(os, file)) throw new DosError(ERROR.INVALID_LOCK);
  return file;
}

/** NIL: has no handler. It is empty, and takes whatever is written. */
function askNil(os: Os, action: Action, args: readonly unknown[]): unknown {
  const [buffer, length] = args as AfterKey<'WRITE'>;
  // The bytes are read all the same, so that the checks see what any other file would get.
  if (action === 'WRITE') return os.memory.readBytes(buffer, Math.max(0, length)).length;
  if (action === 'READ' || action === 'SEEK') return 0;
  if (action !== 'END') throw new DosError(ERROR.ACTION_NOT_KNOWN);
  return undefined;
}

export type AfterKey<A extends Action> =
  ArgumentsOf<A> extends [number, ...infer Rest] ? Rest : never;

/** Sends a packet whose first argument is the key of a file. */
export function askFile<A extends Action>(
  os: Os,
  file: FileHandle | null,
  action: A,
  ...args: AfterKey<A>
): Outcome<ResultOf<A>> {
  const key = keyOfHandle(os, file);
  const port = file?.fh_Type;
  const outcome = port
    ? askFor(os, port, { action, args: [key, ...args] })
    : askNil(os, action, args);
  return outcome as Outcome<ResultOf<A>>;
}

/** Returns the port of a handle's handler. */
export function portOfFile(os: Os, file: FileHandle | null): number {
  keyOfHandle(os, file);
  if (!file?.fh_Type) throw new DosError(ERROR.ACTION_NOT_KNOWN);
  return file.fh_Type;
}
