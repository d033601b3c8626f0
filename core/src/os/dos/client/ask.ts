/**
 * Asks a handler to do something. This is the only way from dos.library's functions to a file.
 *
 * One of the system's own handlers is called directly, unless a program could tell that no packet
 * has passed. Observers hear of the request either way, so tracing changes nothing in a run.
 */
import {
  type Action,
  type ArgumentsOf,
  BCPL_STRING,
  declarationOf,
  encodeResult,
  failureResultOf,
  type ResultOf,
} from '../../../abi/dos/actions';
import { DOSFALSE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FileLock } from '../../../abi/dos/files';
import { Process } from '../../../abi/dos/process';
import { MinList } from '../../../abi/exec/lists';
import { MsgPort, PA } from '../../../abi/exec/tasks';
import { hex } from '../../../abi/memory';
import { fromBptr } from '../../../abi/types';
import { followUp, whenComplete } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { callingProcess } from '../context';
import { DosError } from '../dos-error';
import { type Handler, handlerAt, type PacketRequest, serve } from '../handlers/registry';
import { dosState } from '../state';
import { givesLock, isHandlerKnown } from './handed-out';
import { exchange, isPutMsgPatched, type PacketArgument, type Reply } from './packets';

/** A port that has been freed or trashed has no sound list of messages. */
export function isPort(os: Os, address: number): boolean {
  const { raw } = os.memory;
  if (address & 1 || !raw.isWritable(address, MsgPort.size)) return false;
  const list = new MsgPort(raw, address).mp_MsgList.as(MinList);
  return (
    list.mlh_Tail === 0 && raw.read32(list.mlh_TailPred) === list.address + MinList.offsets.mlh_Tail
  );
}

/** A packet must also not overtake those that are queued at the port. */
function isWatched(os: Os, port: number): boolean {
  const handler = new Process(os.memory.raw, port - Process.offsets.pr_MsgPort);
  const { pr_MsgPort } = handler;
  return (
    isPutMsgPatched(os) ||
    handler.pr_PktWait !== 0 ||
    pr_MsgPort.mp_Flags !== PA.SIGNAL ||
    !pr_MsgPort.mp_MsgList.isEmpty ||
    Boolean(callingProcess(os)?.pr_PktWait)
  );
}

/** A handler whose process waits for input on behalf of one packet must still serve the others. */
function directHandler(os: Os, port: number): Handler | null {
  const handler = handlerAt(os, port);
  if (!handler?.isDirect) return null;
  return !isWatched(os, port) || dosState(os).busyHandlers.has(port) ? handler : null;
}

function encodeArguments({ action, args }: PacketRequest): PacketArgument[] {
  const values: PacketArgument[] = [0];
  declarationOf(action).parameters.forEach(({ register, type }, index) => {
    const value = args[index];
    if (typeof value !== 'string') values[register - 1] = type.encode(value);
    else values[register - 1] = type === BCPL_STRING ? value : { cString: value };
  });
  return values;
}

function serveObserved(os: Os, handler: Handler, port: number, request: PacketRequest): unknown {
  const { action } = request;
  const type = declarationOf(action).offset;
  os.events.emit('packetAsked', { port, type, args: encodeArguments(request) });
  return announceResult(os, () => serve(os, handler, port, request), action);
}

const announceResult = whenComplete('AnnounceResult', (os, { value, error }, action: Action) => {
  const result = error ? failureResultOf(action) : encodeResult(action, value);
  os.events.emit('packetAnswered', { result, error: error instanceof DosError ? error.code : 0 });
  if (error) throw error;
  return value;
});

/** Reports an answer that no sound handler gives, and returns the error for the caller to throw. */
export function handlerFault(os: Os, port: number, action: Action, problem: string): DosError {
  os.events.emit('handlerFailed', { port, type: declarationOf(action).offset, problem });
  return new DosError(ERROR.OBJECT_WRONG_TYPE);
}

const decodeReply = followUp(
  'DecodeReply',
  (os, { result, error }: Reply, { port, request }: { port: number; request: PacketRequest }) => {
    const { action } = request;
    const declaration = declarationOf(action);
    // Many a handler answers every packet that it does not know with DOSFALSE.
    const isUnknown = result === DOSFALSE && error === ERROR.ACTION_NOT_KNOWN;
    if (isUnknown || declaration.fails?.test(result, error)) throw new DosError(error);
    const problem = nonsenseIn(os, request, result);
    if (problem) throw handlerFault(os, port, action, problem);
    return declaration.result?.decode(os.memory, result >>> 0);
  },
);

/** Says what is wrong with an answer that claims success, if anything is. */
function nonsenseIn(os: Os, { action, args }: PacketRequest, result: number): string | null {
  if (action === 'READ' || action === 'WRITE') {
    const [, , length] = args as ArgumentsOf<'READ'>;
    return result > Math.max(0, length)
      ? `with ${result} bytes, when ${length} were asked for`
      : null;
  }
  if (!result || !givesLock(action)) return null;
  const lock = new FileLock(os.memory.raw, fromBptr(result));
  if (!os.memory.raw.isWritable(lock.address, FileLock.size))
    return `with ${hex(result)}, which is not a BPTR to a lock`;
  return isPort(os, lock.fl_Task) ? null : 'with a lock whose fl_Task is not a port';
}

/** Throws dp_Res2 as a DosError if the action fails. It leaves IoErr alone. */
export function ask<A extends Action>(
  os: Os,
  port: number,
  action: A,
  ...args: ArgumentsOf<A>
): Outcome<ResultOf<A>> {
  return askFor(os, port, { action, args }) as Outcome<ResultOf<A>>;
}

export function askFor(os: Os, port: number, request: PacketRequest): unknown {
  const handler = directHandler(os, port);
  if (handler)
    return os.events.has('packetAsked')
      ? serveObserved(os, handler, port, request)
      : serve(os, handler, port, request);
  if (!isPort(os, port)) {
    if (!isHandlerKnown(os, port)) throw new DosError(ERROR.INVALID_LOCK);
    os.events.emit('handlerFailed', { port, type: declarationOf(request.action).offset });
    throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  }
  const reply = exchange(os, port, declarationOf(request.action).offset, encodeArguments(request));
  return decodeReply(os, reply, { port, request });
}
