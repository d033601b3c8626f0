import {
  DEV_ABORTIO,
  DEV_BEGINIO,
  IO_REQUEST,
  IOERR,
  IOF_QUICK,
  IORequest,
} from '../../../abi/exec/io';
import { LIB_CLOSE, LIB_OPEN, Library } from '../../../abi/exec/libraries';
import { NT, unlink } from '../../../abi/exec/lists';
import { MEMF } from '../../../abi/exec/memory';
import { OPEN_DEVICE } from '../../../abi/exec/resources';
import { type MsgPort, PORT } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { APTR, ULONG } from '../../../abi/types';
import { EXEC_VECTORS } from '../../../abi/vectors/exec';
import { andThen, callVector, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Resource } from '../../kernel/events';
import type { Os } from '../../kernel/os';
import { free } from '../memory/heap';
import { allocateOrReclaim } from '../memory/mem-handlers';
import { Wait } from '../tasks/signals';
import { noteSent, refuseIfBusy, refuseToSend, sentRequests } from './busy-requests';
import { callForbidden, noteMissing, observedName } from './libraries';
import { SumLibrary } from './make-library';

export { RemLibrary as RemDevice } from './libraries';

export function AddDevice(os: Os, device: Library): void {
  os.sysBase.DeviceList.enqueue(device);
  os.events.emit('systemChanged', { kind: 'installed', handle: device.address });
  SumLibrary(os, device);
}

export function CreateIORequest(
  os: Os,
  port: MsgPort | null,
  size: number,
): Outcome<IORequest | null> {
  if (!port) return null;
  const requirements = MEMF.PUBLIC | MEMF.CLEAR;
  const memory = allocateOrReclaim(os, { size, requirements, allocator: 'CreateIORequest' });
  return andThen(os, memory, fillInRequest(port, size));
}

const fillInRequest = continuation(
  'FillIn/CreateIORequest',
  [PORT, ULONG],
  (os, port, size, address) => {
    if (!address) return null;
    const request = new IORequest(os.memory, address);
    request.io_Message.mn_Node.ln_Type = NT.REPLYMSG;
    request.io_Message.mn_ReplyPort = port;
    request.io_Message.mn_Length = size;
    return request;
  },
);

export function DeleteIORequest(os: Os, request: IORequest | null): void {
  if (request) free(os, request.address, request.io_Message.mn_Length, 'DeleteIORequest');
}

/** Returns the request's io_Error, which is zero on success. */
export function OpenDevice(
  os: Os,
  name: string,
  unit: number,
  request: IORequest,
  flags: number,
): Outcome<number> {
  const device = os.sysBase.DeviceList.findName(Library, name);
  request.io_Error = device ? 0 : IOERR.OPENFAIL;
  if (!device) {
    noteMissing(os, name);
    return failOpen(os, request);
  }
  request.io_Device = device;
  const open = callForbidden(os, device, LIB_OPEN, { a1: request, d0: unit, d1: flags });
  return andThen(os, open, deviceOpened(request, device.address, unit));
}

const deviceOpened = continuation(
  'DeviceOpened',
  [IO_REQUEST, APTR, ULONG],
  (os, request, device, unit) => {
    const error = request.io_Error;
    if (!error) {
      os.events.emit('acquired', deviceOf(request));
      return 0;
    }
    os.events.emit('openFailed', {
      name: observedName(os, device),
      reason: 'unit refused',
      unit,
      error,
    });
    return failOpen(os, request);
  },
);

/** A request that failed to open has no device, which makes it safe to close. */
function failOpen(os: Os, request: IORequest): number {
  request.io_Device = new Library(os.memory, 0);
  return request.io_Error;
}

export function CloseDevice(os: Os, request: IORequest): Outcome<number> {
  const device = request.io_Device;
  if (!device.address || refuseIfBusy(os, request, 'CloseDevice')) return 0;
  os.events.emit('released', deviceOf(request));
  return callForbidden(os, device, LIB_CLOSE, { a1: request });
}

function deviceOf({ io_Device, address }: IORequest): Resource {
  return { kind: OPEN_DEVICE, handle: io_Device.address, request: address };
}

export function SendIO(os: Os, request: IORequest): Outcome<number> {
  return refuseToSend(os, request, 'SendIO') ? 0 : beginIO(os, request, 0);
}

export function DoIO(os: Os, request: IORequest): Outcome<number> {
  if (refuseToSend(os, request, 'DoIO')) return IOERR.UNITBUSY;
  return andThen(os, beginIO(os, request, IOF_QUICK), waitIOAgain(request));
}

function beginIO(os: Os, request: IORequest, flags: number): Outcome<number> {
  noteSent(os, request);
  request.io_Flags = flags;
  request.io_Message.mn_Node.ln_Type = NT.MESSAGE;
  return callVector(request.io_Device, DEV_BEGINIO, { a1: request });
}

/** Returns null while the device still has the request. */
export function CheckIO(_: Os, request: IORequest): IORequest | null {
  const isBusy =
    !(request.io_Flags & IOF_QUICK) && request.io_Message.mn_Node.ln_Type === NT.MESSAGE;
  return isBusy ? null : request;
}

/** Sleeps until the request is done, takes it off its reply port, and returns its io_Error. */
export function WaitIO(os: Os, request: IORequest): Outcome<number> {
  const port = request.io_Message.mn_ReplyPort;
  if (!CheckIO(os, request)) {
    if (!port) throw new GuestError('An I/O request without a reply port cannot be waited for');
    return andThen(os, Wait(os, 1 << port.mp_SigBit), waitIOAgain(request));
  }
  sentRequests(os).delete(request.address);
  // Programs often wait for a request that they have already taken with GetMsg.
  if (!(request.io_Flags & IOF_QUICK) && port?.mp_MsgList.includes(request)) {
    unlink(request);
  }
  return request.io_Error;
}

const waitIOAgain = continuation('WaitIOAgain', [IO_REQUEST], WaitIO, EXEC_VECTORS.WaitIO);

export function AbortIO(_: Os, request: IORequest): Outcome<number> {
  return callVector(request.io_Device, DEV_ABORTIO, { a1: request });
}
