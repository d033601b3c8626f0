/** Offers TD_ADDCHANGEINT to a caller that knows only the name of a DOS device or volume. */
import { DIO_ERROR, DIOS } from '../../../abi/disk/diskio';
import { TD } from '../../../abi/disk/trackdisk';
import type { FileSysStartupMsg } from '../../../abi/dos/filehandler';
import { Interrupt } from '../../../abi/exec/interrupts';
import { NT } from '../../../abi/exec/lists';
import { embedded, struct } from '../../../abi/struct';
import { SendIO } from '../../exec/libraries/devices';
import { newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { readTags } from '../utility/tag-list';
import {
  connect,
  Connection,
  disconnect,
  doCommand,
  fillRequest,
  findDiskDevice,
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
  return install(os, handler, device.startup, errorAt);
}

const install = procedure(
  'DiskIOInstallsHandler',
  (handler: ChangeHandler, startup: FileSysStartupMsg, errorAt: number) => ({
    handler,
    startup,
    errorAt,
  }),
)
  .let('error', (os, { handler, startup }) => connect(os, handler.connection, startup))
  .do((os, { errorAt, error }) => storeError(os, errorAt, error))
  .returnIf(
    (_, { error }) => error !== 0,
    (os, { handler }) => disconnect(os, handler.connection),
  )
  .do((os, { handler }) => {
    fillRequest(handler.connection, TD.ADDCHANGEINT, handler.arguments);
    return SendIO(os, handler.connection.std.io);
  })
  .returns((_, { handler }) => handler.address);

/** A null handle is ignored. */
export function RemDiskChangeHandler(os: Os, address: number): Outcome<number> {
  const handler = new ChangeHandler(os.memory, address);
  return handler.connection.isValid ? remove(os, handler) : 0;
}

const remove = procedure('DiskIORemovesHandler', (handler: ChangeHandler) => ({ handler }))
  .do((os, { handler }) => doCommand(os, handler.connection, TD.REMCHANGEINT, handler.arguments))
  .returns((os, { handler }) => disconnect(os, handler.connection));
