/** BeginIO and AbortIO: how a request gets to its unit, and how it is taken back. */
import { TD, TDERR } from '../../../abi/disk/trackdisk';
import { IOERR, IOF_QUICK, type IOStdReq } from '../../../abi/exec/io';
import { NT, unlink } from '../../../abi/exec/lists';
import { noteSent, refuseIfBusy } from '../../exec/libraries/busy-requests';
import { AbortIO } from '../../exec/libraries/devices';
import { PutMsg } from '../../exec/ports';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { type Driver, jobFor, plan } from './driver';
import { amendSubmitted, noteCompleted, noteSubmitted } from './history';
import { complete, errorOf, type GuestBuffer, type Job } from './operation';
import { diskState } from './state';
import type { DiskUnit, Station } from './unit';

/** Where the unit has a request, if it does. */
export function whereabouts(
  unit: DiskUnit,
  request: IOStdReq,
): 'active' | 'queued' | 'held' | null {
  if (request.is(unit.du_Active)) return 'active';
  if (unit.queue.mp_MsgList.includes(request)) return 'queued';
  return unit.du_ChangeRequests.includes(request) ? 'held' : null;
}

/** The unit's task moves the data, but it is the sender whose backtrace explains a bad buffer. */
function reportFaultyBuffer({ os, request }: Job, buffer: GuestBuffer | undefined): void {
  if (!buffer) return;
  const { length: size, isWrite } = buffer;
  const address = os.memory.raw.physical(buffer.address);
  const forbidden = os.memory.raw.firstForbidden(address, size, isWrite);
  if (forbidden === null) return;
  os.memory.onFault({ address, size, isWrite, forbidden });
  amendSubmitted(os, request, { isReported: true });
}

function keep({ os, request: { io } }: Job): void {
  io.io_Flags &= ~IOF_QUICK;
  noteSent(os, io);
}

/** Says whether the request may be used anew. TD_REMCHANGEINT frees one that is held. */
function release(os: Os, { unit }: Station, request: IOStdReq): boolean {
  const place = diskState(os).submitted.has(request.address) && whereabouts(unit, request);
  if (place === 'held' && request.io.io_Command === TD.REMCHANGEINT) {
    unlink(request);
    noteCompleted(os, request, 0);
    return true;
  }
  return !place || !refuseIfBusy(os, request.io, 'BeginIO');
}

export function beginRequest(
  os: Os,
  driver: Driver,
  station: Station | undefined,
  request: IOStdReq,
  commands: ReadonlySet<number>,
): void {
  if (station && !release(os, station, request)) return;
  const { io } = request;
  io.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  io.io_Error = 0;
  if (!station) return complete(os, request, TDERR.BadUnitNum);
  noteSubmitted(os, station, request);
  if (!commands.has(io.io_Command)) return complete(os, request, IOERR.NOCMD);
  const job = jobFor(os, driver, station, request);
  const immediate = driver.immediate[io.io_Command];
  request.io_Actual = 0;
  if (immediate) {
    const error = errorOf(() => immediate(job));
    if (io.io_Command === TD.ADDCHANGEINT) keep(job);
    else complete(os, request, error);
    return;
  }
  // An error is left for its turn, by when the disk may be another.
  errorOf(() => reportFaultyBuffer(job, plan(driver, job).buffer));
  keep(job);
  PutMsg(os, station.unit.queue, io.io_Message);
}

/** Returns zero if the unit still had the request. One that is aborted has moved no data. */
export function abortRequest(
  os: Os,
  station: Station | undefined,
  request: IOStdReq,
): Outcome<number> {
  const place = station && whereabouts(station.unit, request);
  if (!place) return -1;
  if (place === 'active') station.unit.du_Active = null;
  else unlink(request);
  complete(os, request, IOERR.ABORTED);
  return place === 'active'
    ? andThen(os, AbortIO(os, station.unit.du_Timer.tr_node), aborted())
    : 0;
}

const aborted = continuation('DiskRequestAborted', [], () => 0);
