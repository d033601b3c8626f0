/** Offers TD_ADDCHANGEINT to a caller that knows only the name of a DOS device or volume. */
import { DIO_ERROR, DIOS } from '../../../abi/disk/diskio';
import { TD } from '../../../abi/disk/trackdisk';
import { Interrupt } from '../../../abi/exec/interrupts';
import { NT } from '../../../abi/exec/lists';
import { embedded, ref, struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { SendIO } from '../../exec/libraries/devices';
import { newStruct } from '../../exec/memory/heap';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { readTags } from '../utility/tag-list';
import {
  doCommand,
  connect,
  Connection,
  disconnect,
  findDiskDevice,
  fillRequest,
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
  return andThen(os, connect(os, handler.connection, device), install(handler, errorAt));
}

const install = continuation('DiskIOInstalls', [HANDLER, APTR], (os, handler, errorAt, error) => {
  const { connection } = handler;
  storeError(os, errorAt, error);
  if (error) return disconnect(os, connection);
  fillRequest(connection, TD.ADDCHANGEINT, handler.arguments);
  return andThen(os, SendIO(os, connection.std.io), installed(handler));
});

const installed = continuation('DiskIOInstalled', [HANDLER], (_, { address }) => address);

/** A null handler is ignored. */
export function RemDiskChangeHandler(os: Os, address: number): Outcome<undefined> {
  const handler = new ChangeHandler(os.memory, address);
  if (!handler.connection.isValid) return undefined;
  const removal = doCommand(os, handler.connection, TD.REMCHANGEINT, handler.arguments);
  return andThen(os, andThen(os, removal, close(handler)), removed());
}

const close = continuation('DiskIOClosesHandler', [HANDLER], (os, { connection }) =>
  disconnect(os, connection),
);
const removed = continuation('DiskIOHandlerRemoved', [], () => undefined);
