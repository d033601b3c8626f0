/** Lets a disk's handler read through the device that its startup message names. */
import { joinBytes } from '../../../../formats/bytes';
import { NSCMD, TD, TD_SECTOR, TDERR } from '../../../../abi/disk/trackdisk';
import { ERROR } from '../../../../abi/dos/errors';
import { FileSysStartupMsg } from '../../../../abi/dos/filehandler';
import { CMD } from '../../../../abi/exec/io';
import { MEMF } from '../../../../abi/exec/memory';
import { fromBptr, ULONG } from '../../../../abi/types';
import { EXEC_VECTORS } from '../../../../abi/vectors/exec';
import { allocate, freeSystem, newStruct } from '../../../exec/memory/heap';
import { callVector, type Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { Connection, disconnect, doCommand, prepare } from '../../../libraries/diskio/connection';
import { allocated, DosError } from '../../dos-error';
import { dosState } from '../../state';
import type { Range } from './buffers';
import type { DosDevice } from './state';

const MAX_TRANSFER = 32 * 1024;
const FOUR_GIGABYTES = 2 ** 32;

export function deviceAt(os: Os, port: number): DosDevice {
  const device = dosState(os).disks.deviceAt(port);
  if (!device) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return device;
}

/** The call goes through the jump table, so that ramlib can load the device. */
export const openUnit = procedure('DiskOpensUnit', (startup: number) => ({ startup }))
  .let('connection', (os) => allocated(newStruct(os, Connection)))
  .let('error', (os, { startup, connection }) => {
    const { fssm_Device, fssm_Unit, fssm_Flags } = new FileSysStartupMsg(os.memory, startup);
    prepare(os, connection);
    return callVector(os.sysBase, EXEC_VECTORS.OpenDevice.offset, {
      a0: fromBptr(fssm_Device) + 1,
      d0: fssm_Unit,
      a1: connection.std,
      d1: fssm_Flags,
    }) as Outcome<number>;
  })
  .returns((os, { connection, error }) => {
    if (!error) return connection.address;
    freeSystem(os, connection);
    throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  });

const connectionOf = procedure('DiskConnects', (port: number) => ({ port }))
  .let('connection', (os, { port }) => {
    const { connection, startup } = deviceAt(os, port);
    return connection || openUnit(os, startup);
  })
  .returns((os, { port, connection }) => {
    dosState(os).disks.changeDevice(deviceAt(os, port), { connection });
    return new Connection(os.memory, connection);
  });

export function closeUnit(os: Os, port: number): Outcome<number> {
  const device = deviceAt(os, port);
  if (!device.connection) return 0;
  dosState(os).disks.changeDevice(device, { connection: 0 });
  return disconnect(os, new Connection(os.memory, device.connection));
}

/** A device that does not know the command has a disk that never changes. */
export const changeCount = procedure('DiskChangeCount', (port: number) => ({ port }))
  .let('connection', (os, { port }) => connectionOf(os, port))
  .let('error', (os, { connection }) => doCommand(os, connection, TD.CHANGENUM))
  .returns((_, { connection, error }) => (error ? 0 : connection.std.io_Actual));

/** When memory is short, a smaller buffer will do. */
function newBuffer(os: Os, { environment }: DosDevice, wanted: number): TransferBuffer {
  const sectorSize = (environment?.de_SizeBlock ?? 0) * ULONG.size || TD_SECTOR;
  const most = Math.min(MAX_TRANSFER, environment?.de_MaxTransfer || MAX_TRANSFER);
  const requirements = (environment?.de_BufMemType ?? 0) | MEMF.CLEAR;
  let sectors = Math.max(
    1,
    Math.min(Math.ceil(wanted / sectorSize), Math.floor(most / sectorSize)),
  );
  for (; ; sectors >>= 1) {
    const size = sectors * sectorSize;
    const address = allocate(os, { size, requirements, allocator: 'system', hasSizeLong: true });
    if (address || sectors === 1) return { address: allocated(address), size, sectorSize };
  }
}

interface TransferBuffer {
  readonly address: number;
  readonly size: number;
  readonly sectorSize: number;
}

/** Returns the bytes, or a text that says why they cannot be read. */
export const readRange = procedure('DiskReads', (port: number, { offset, length }: Range) => ({
  port,
  offset,
  left: length,
  parts: [] as readonly Uint8Array[],
}))
  .let('connection', (os, { port }) => connectionOf(os, port))
  .let('buffer', (os, { port, left }) => newBuffer(os, deviceAt(os, port), left))
  .finally((os, { buffer }) => freeSystem(os, buffer.address))
  .while(
    (_, { left }) => left > 0,
    (loop) =>
      loop
        .let('error', (os, { connection, offset, left, buffer: { address, size, sectorSize } }) => {
          const length = Math.min(size, Math.ceil(left / sectorSize) * sectorSize);
          const command = offset + length > FOUR_GIGABYTES ? NSCMD.TD_READ64 : CMD.READ;
          return doCommand(os, connection, command, {
            io_Data: address,
            io_Length: length,
            io_Offset: offset % FOUR_GIGABYTES,
            io_Actual: Math.floor(offset / FOUR_GIGABYTES),
          });
        })
        .returnIf(
          (_, { error }) => error !== 0,
          (_, { connection: { std }, offset, buffer }) => {
            const error = std.io.io_Error;
            if (error === TDERR.DiskChanged) throw new DosError(ERROR.NO_DISK);
            const sector = Math.floor((offset + std.io_Actual) / buffer.sectorSize);
            return `sector ${sector} cannot be read (error ${error})`;
          },
        )
        .do((os, own) => {
          const part = os.memory.readBytes(own.buffer.address, Math.min(own.left, own.buffer.size));
          own.parts = [...own.parts, part];
          own.offset += part.length;
          own.left -= part.length;
        }),
  )
  .returns((_, { parts }) => joinBytes(parts));
