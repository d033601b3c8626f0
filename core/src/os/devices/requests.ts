/** What the simple devices do alike with their requests. */
import { IOERR, IOF_QUICK, IORequest } from '../../abi/exec/io';
import type { Library } from '../../abi/exec/libraries';
import { type MinList, NT, unlink } from '../../abi/exec/lists';
import { noteSent } from '../exec/libraries/busy-requests';
import { ReplyMsg } from '../exec/ports';
import type { Os } from '../kernel/os';

export function openUnit(device: Library, request: IORequest, unit = 0): void {
  request.io_Error = 0;
  request.io_Unit = unit;
  request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
  device.lib_OpenCnt++;
}

export function finishRequest(os: Os, request: IORequest, error = 0): void {
  request.io_Error = error;
  if (!(request.io_Flags & IOF_QUICK)) ReplyMsg(os, request.io_Message);
}

/** Keeps a request until there is something to answer it with. */
export function holdRequest(os: Os, queue: MinList, request: IORequest): void {
  request.io_Flags &= ~IOF_QUICK;
  request.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  noteSent(os, request);
  queue.addTail(request);
}

/** Returns zero if the request was still in the queue, as AbortIO does. */
export function abortHeld(os: Os, queue: MinList, request: IORequest): number {
  if (!queue.includes(request)) return -1;
  unlink(request);
  finishRequest(os, request, IOERR.ABORTED);
  return 0;
}

export function abortAllHeld(os: Os, queue: MinList): void {
  for (const request of queue.members(IORequest)) abortHeld(os, queue, request);
}
