/** Offers TD_ADDCHANGEINT to a caller that knows only the name of a DOS device or volume. */
import { DIO_ERROR, DIOS } from '../../../abi/disk/diskio';
import { TD } from '../../../abi/disk/trackdisk';
import { Interrupt } from '../../../abi/exec/interrupts';
import { NT } from '../../../abi/exec/lists';
import { embedded, ref, struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { SendIO } from '../../exec/libraries/devices';
import { newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { fail, onFailure, sequence } from '../../kernel/calls/sequence';
import type { Os } from '../../kernel/os';
import { readTags } from '../utility/tag-list';
import {
  connect,
  Connection,
  disconnect,
  doCommand,
  fillRequest,
  findDiskDevice,
  STARTUP,
} from './connection';
import { storeError } from './setup';

class ChangeHandler extends struct('DiskChangeHandler', {
  connection: embedded(Connection),
  interrupt: embedded(Interrupt),
}) {
  get arguments(): { io_Data: number; io_Length: number } {
    return { io_Data: this.interrupt.address, io_Length: Interrupt.size };
  }
}
const HANDLER = ref(() => ChangeHandler);

/** The code is called as a software interrupt, with `data` in A1. */
export function AddDiskChangeHandler(
  os: Os,
  name: string,
  code: number,
  data: number,
  tags: number,
): Outcome<number> {
  const errorAt = readTags(os, tags).get(DIOS.Error) ?? 0;
  const device = findDiskDevice(os, name);
  if (!device) return storeError(os, errorAt, DIO_ERROR.GETFSD);
  const handler = newStruct(os, ChangeHandler);
  if (!handler) return storeError(os, errorAt, DIO_ERROR.NOMEM);
  handler.interrupt.is_Node.ln_Type = NT.INTERRUPT;
  Object.assign(handler.interrupt, { is_Code: code, is_Data: data });
  return install(os, { handler, startup: device.startup, errorAt });
}

const install = sequence(
  'DiskIOInstallsHandler',
  { handler: HANDLER, startup: STARTUP, errorAt: APTR },
  onFailure((os, { handler }) => disconnect(os, handler.connection)),
  (os, { handler, startup }) => connect(os, handler.connection, startup),
  (os, { handler, errorAt }, error) => {
    storeError(os, errorAt, error);
    if (error) return fail(0);
    fillRequest(handler.connection, TD.ADDCHANGEINT, handler.arguments);
    return SendIO(os, handler.connection.std.io);
  },
  (_, { handler }) => handler,
);

/** A null handle is ignored. */
export function RemDiskChangeHandler(os: Os, address: number): Outcome<number> {
  const handler = new ChangeHandler(os.memory, address);
  return handler.connection.isValid ? remove(os, { handler }) : 0;
}

const remove = sequence(
  'DiskIORemovesHandler',
  { handler: HANDLER },
  (os, { handler }) => doCommand(os, handler.connection, TD.REMCHANGEINT, handler.arguments),
  (os, { handler }) => disconnect(os, handler.connection),
);
