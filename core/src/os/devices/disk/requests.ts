/** BeginIO and AbortIO: how a request gets to its unit, and how it is taken back. */
import { TD, TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOF_QUICK, type IOStdReq } from '../../../abi/exec/io';
import { NT, unlink } from '../../../abi/exec/lists';
import { noteSent, refuseIfBusy } from '../../exec/libraries/busy-requests';
import { AbortIO } from '../../exec/libraries/devices';
import { PutMsg } from '../../exec/ports';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { type Driver, contextFor, planCommand } from './driver';
import { amendSubmitted, recordCompleted, recordSubmitted } from './history';
import { complete, errorOf, type GuestBuffer, type RequestContext } from './request-context';
import { diskState } from './state';
import type { DiskUnit, UnitInfo } from './unit';

/** Returns what the unit is doing with a request, or null if it does not have it. */
export function requestStatus(
  unit: DiskUnit,
  request: IOStdReq,
): 'active' | 'queued' | 'held' | null {
  if (request.is(unit.du_Active)) return 'active';
  if (unit.queue.mp_MsgList.includes(request)) return 'queued';
  return unit.du_ChangeRequests.includes(request) ? 'held' : null;
}

/** The unit's task moves the data, but it is the sender whose backtrace explains a bad buffer. */
function reportFaultyBuffer(
  { os, request }: RequestContext,
  buffer: GuestBuffer | undefined,
): void {
  if (!buffer) return;
  const { length: size, isWrite } = buffer;
  const address = os.memory.raw.physical(buffer.address);
  const forbidden = os.memory.raw.firstForbidden(address, size, isWrite);
  if (forbidden === null) return;
  os.memory.events.emit('fault', { address, size, isWrite, forbidden });
  amendSubmitted(os, request, { isReported: true });
}

function markPending({ os, request: { io } }: RequestContext): void {
  io.io_Flags &= ~IOF_QUICK;
  noteSent(os, io);
}

/** Returns whether the request is free to be sent. TD_REMCHANGEINT releases a held one. */
function prepareToSend(os: Os, { unit }: UnitInfo, request: IOStdReq): boolean {
  const status = diskState(os).submitted.has(request.address) && requestStatus(unit, request);
  if (status === 'held' && request.io.io_Command === TD.REMCHANGEINT) {
    unlink(request);
    recordCompleted(os, request, 0);
    return true;
  }
  return !status || !refuseIfBusy(os, request.io, 'BeginIO');
}

export function beginRequest(
  os: Os,
  driver: Driver,
  unitInfo: UnitInfo | undefined,
  request: IOStdReq,
  commands: ReadonlySet<number>,
): void {
  if (unitInfo && !prepareToSend(os, unitInfo, request)) return;
  const { io } = request;
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  io.io_Error = 0;
  if (!unitInfo) return complete(os, request, TDERR.BadUnitNum);
  recordSubmitted(os, unitInfo, request);
  if (!commands.has(io.io_Command)) return complete(os, request, IOERR.NOCMD);
  const context = contextFor(os, driver, unitInfo, request);
  const immediate = driver.immediate[io.io_Command];
  request.io_Actual = 0;
  if (immediate) {
    const error = errorOf(() => immediate(context));
    if (io.io_Command === TD.ADDCHANGEINT) markPending(context);
    else complete(os, request, error);
    return;
  }
  // Errors are ignored here and found again when the request runs, since the disk may change.
  errorOf(() => reportFaultyBuffer(context, planCommand(driver, context).buffer));
  markPending(context);
  PutMsg(os, unitInfo.unit.queue, io.io_Message);
}

/** Returns zero if the unit still had the request. An aborted request has moved no data. */
export function abortRequest(
  os: Os,
  unitInfo: UnitInfo | undefined,
  request: IOStdReq,
): Outcome<number> {
  const status = unitInfo && requestStatus(unitInfo.unit, request);
  if (!status) return -1;
  if (status === 'active') unitInfo.unit.du_Active = null;
  else unlink(request);
  complete(os, request, IOERR.ABORTED);
  return status === 'active'
    ? andThen(os, AbortIO(os, unitInfo.unit.du_Timer.tr_node), aborted())
    : 0;
}

const aborted = continuation('DiskRequestAborted', [], () => 0);
