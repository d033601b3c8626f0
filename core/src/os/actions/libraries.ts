/** These are the user's actions on libraries, devices and I/O requests. */
import { IORequest } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import { hex } from '../../abi/memory';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import type { Vector } from '../../abi/vectors/vector';
import { isBusy } from '../exec/libraries/busy-requests';
import { callVector } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import { type ActionHandler, isListed } from './handler';

/** Calls through Exec's jump table, because ramlib's patch there unloads an expunged library. */
function calling({ offset }: Vector, whyImpossible: ActionHandler['whyImpossible']): ActionHandler {
  return {
    needsTask: true,
    whyImpossible,
    run: (os, address) => callVector(os.sysBase, offset, { a1: address }),
  };
}

function notOpen({ lib_OpenCnt, lib_Node }: Library): string | null {
  return lib_OpenCnt === 0 ? `Nobody has ${lib_Node.name} open` : null;
}

function cannotExpunge(os: Os, address: number): string | null {
  const { LibList, DeviceList, memory } = os.observed;
  if (!isListed(address, LibList, DeviceList))
    return `There is no library or device at ${hex(address)} now`;
  const { lib_OpenCnt, lib_Node } = new Library(memory, address);
  if (os.machine.memory.raw.regionAt(lib_Node.ln_Name)?.kind === 'rom')
    return `${lib_Node.name} is in ROM, and stays`;
  return lib_OpenCnt > 0 ? `${lib_Node.name} is still open. Close it first` : null;
}

export const LIBRARY_ACTIONS = {
  closeLibrary: calling(EXEC_VECTORS.CloseLibrary, (os, address) =>
    isListed(address, os.observed.LibList)
      ? notOpen(new Library(os.memory.raw, address))
      : `There is no library at ${hex(address)} now`,
  ),
  /** A device is closed with the request that opened it. The value is the device. */
  closeDevice: calling(EXEC_VECTORS.CloseDevice, (os, address, device) => {
    const { io_Device } = new IORequest(os.memory.raw, address);
    if (io_Device.address !== device || !isListed(device, os.observed.DeviceList))
      return `The request at ${hex(address)} does not have that device open now`;
    return isBusy(os, address) ? 'The request is busy. Abort it first' : notOpen(io_Device);
  }),
  expunge: calling(EXEC_VECTORS.RemLibrary, cannotExpunge),
  abort: calling(EXEC_VECTORS.AbortIO, (os, address) =>
    isBusy(os, address) ? null : `No request at ${hex(address)} is in progress now`,
  ),
};
