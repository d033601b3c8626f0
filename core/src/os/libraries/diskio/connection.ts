/** Opens the unit behind a DOS device or volume name, and sends commands to it. */
import { DIO_ERROR } from '../../../abi/disk/diskio';
import { IOExtTD } from '../../../abi/disk/trackdisk';
import { DLT, type DosList, LDF } from '../../../abi/dos/dos-list';
import { FileSysStartupMsg } from '../../../abi/dos/filehandler';
import type { IOStdReq } from '../../../abi/exec/io';
import { MsgPort, SIGB_DOS } from '../../../abi/exec/tasks';
import { readBString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { APTR, fromBptr } from '../../../abi/types';
import { LOW_MEMORY_END } from '../../../machine/address-space';
import { allEntries, findEntry } from '../../dos/client/fs/dos-list';
import { CloseDevice, DoIO, OpenDevice } from '../../exec/libraries/devices';
import { freeSystem } from '../../exec/memory/heap';
import { initialisePort } from '../../exec/ports';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';

/**
 * A DiskIO and a change handler both start with this. They are allocated as system memory, so a
 * leaked handle gives just one finding, for the device that it holds open.
 */
export class Connection extends struct('DiskIOConnection', {
  /** The struct holds its own address while it is in use. */
  self: APTR,
  request: embedded(IOExtTD),
  port: embedded(MsgPort),
}) {
  get std(): IOStdReq {
    return this.request.iotd_Req;
  }

  /** This reads guest memory, so using a freed handle is reported here. */
  get isValid(): boolean {
    return this.address !== 0 && this.self === this.address;
  }
}

export interface DiskDevice {
  readonly node: DosList;
  readonly startup: FileSysStartupMsg;
}

/**
 * Finds the DOS device for a device or volume name, with or without its colon. Returns null if the
 * name does not lead to a disk.
 */
export function findDiskDevice(os: Os, name: string): DiskDevice | null {
  const entry = findEntry(os, name.replace(/:$/, ''), LDF.DEVICES | LDF.VOLUMES);
  const node =
    entry?.dol_Type === DLT.VOLUME
      ? allEntries(os, LDF.DEVICES).find(({ dol_Task }) => dol_Task && dol_Task === entry.dol_Task)
      : entry;
  // A handler without a disk has zero or a small number in dol_Startup.
  const address = fromBptr(node?.dol_handler.dol_Startup ?? 0);
  if (!node || address < LOW_MEMORY_END) return null;
  const startup = new FileSysStartupMsg(os.memory, address);
  return startup.fssm_Device && startup.fssm_Environ ? { node, startup } : null;
}

/** Makes the request fit for OpenDevice. */
export function prepare(os: Os, connection: Connection): void {
  const { io_Message } = connection.std.io;
  connection.self = connection.address;
  initialisePort(connection.port, os.thisTask, SIGB_DOS);
  io_Message.mn_ReplyPort = connection.port;
  io_Message.mn_Length = IOExtTD.size;
}

/** Returns zero, or a DIO_ERROR_ code. */
export function connect(
  os: Os,
  connection: Connection,
  startup: FileSysStartupMsg,
): Outcome<number> {
  const { io } = connection.std;
  prepare(os, connection);
  const name = readBString(os.memory, fromBptr(startup.fssm_Device));
  return andThen(os, OpenDevice(os, name, startup.fssm_Unit, io, startup.fssm_Flags), connected());
}

const connected = continuation('DiskIOConnected', [], (_, error) => error && DIO_ERROR.OPENDEVICE);

/** Closes the device and frees the handle. Returns zero. */
export function disconnect(os: Os, connection: Connection): Outcome<number> {
  connection.self = 0;
  return andThen(os, CloseDevice(os, connection.std.io), disconnected(connection.address));
}

const disconnected = continuation('DiskIODisconnected', [APTR], (os, address) => {
  freeSystem(os, address);
  return 0;
});

type Arguments = Partial<Pick<IOStdReq, 'io_Actual' | 'io_Length' | 'io_Data' | 'io_Offset'>>;

export function fillRequest(connection: Connection, command: number, args: Arguments = {}): void {
  const { std } = connection;
  std.io.io_Command = command;
  Object.assign(std, { io_Actual: 0, io_Length: 0, io_Data: 0, io_Offset: 0 }, args);
}

/** Returns io_Error. Any task may use the handle, but only one at a time. */
export function doCommand(
  os: Os,
  connection: Connection,
  code: number,
  args?: Arguments,
): Outcome<number> {
  connection.port.mp_SigTask = os.thisTask;
  fillRequest(connection, code, args);
  return DoIO(os, connection.std.io);
}
