/** Setup creates a handle, and Cleanup frees it. */
import { DIO_ERROR, DIOS } from '../../../abi/disk/diskio';
import { TD } from '../../../abi/disk/trackdisk';
import { DOSFALSE, DOSTRUE, ID } from '../../../abi/dos/dos';
import { LDF } from '../../../abi/dos/dos-list';
import { type FileSysStartupMsg, hasField } from '../../../abi/dos/filehandler';
import { ACTION } from '../../../abi/dos/packets';
import { MsgPort } from '../../../abi/exec/tasks';
import { writeString } from '../../../abi/memory';
import { allEntries } from '../../dos/client/fs/dos-list';
import { DoPkt } from '../../dos/client/packets';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { readTags } from '../utility/tag-list';
import { FlushIOCache } from './cache';
import { connect, disconnect, type DiskDevice, doCommand, findDiskDevice } from './connection';
import { DiskIO } from './handle';
import { probeDisk } from './update';

const ALL_BITS = 0xffffffff;

/** Returns the DOS type of the mounted volume, or else the one in the partition's environment. */
function dosTypeOf(os: Os, { node, startup: { fssm_Environ: envec } }: DiskDevice): number {
  const port = node.dol_Task;
  const volume = allEntries(os, LDF.VOLUMES).find(({ dol_Task }) => port && dol_Task === port);
  if (volume) return volume.dol_volume.dol_DiskType;
  return envec && hasField(envec, 'de_DosType') ? envec.de_DosType : ID.DOS_DISK;
}

/** Stores an error code where DIOS_Error points, if it was given. Returns a null handle. */
export function storeError(os: Os, destination: number | undefined, error: number): number {
  if (destination) os.memory.write32(destination, error);
  return 0;
}

export function Setup(os: Os, name: string, tagList: number): Outcome<number> {
  const tags = readTags(os, tagList);
  const errorAt = tags.get(DIOS.Error) ?? 0;
  const device = findDiskDevice(os, name);
  if (!device) return storeError(os, errorAt, DIO_ERROR.GETFSD);
  const wantedType = tags.get(DIOS.DOSType);
  const mask = tags.get(DIOS.DOSTypeMask) ?? ALL_BITS;
  if (wantedType !== undefined && (wantedType ^ dosTypeOf(os, device)) & mask)
    return storeError(os, errorAt, DIO_ERROR.DOSTYPE);
  const dio = newStruct(os, DiskIO);
  if (!dio) return storeError(os, errorAt, DIO_ERROR.NOMEM);
  const { address, length } = dio.deviceName;
  writeString(os.memory, address, `${device.node.name.slice(0, length - 2)}:`);
  Object.assign(dio, { envec: device.startup.fssm_Environ, isReadOnly: tags.get(DIOS.ReadOnly) });
  dio.cachesReads = tags.get(DIOS.Cache) !== 0;
  dio.cachesWrites = dio.cachesReads && tags.get(DIOS.WriteCache) !== 0;
  const handler = tags.get(DIOS.Inhibit) ? device.node.dol_Task : 0;
  return setUp(os, { dio, startup: device.startup, handler, errorAt });
}

interface Opening {
  readonly dio: DiskIO;
  readonly startup: FileSysStartupMsg;
  /** This is the port of the handler that is to be inhibited, or zero. */
  readonly handler: number;
  readonly errorAt: number;
}

const setUp = procedure('DiskIOSetsUp', (opening: Opening) => ({ ...opening }))
  .let('error', (os, { dio, startup }) => connect(os, dio.connection, startup))
  .set('error', (os, { dio, error }) => error || probeDisk(os, dio))
  .if(
    (_, { error, handler }) => !error && handler !== 0,
    (then) =>
      then
        .let('isInhibited', (os, { handler }) => inhibitPort(os, handler, true))
        .do((_, own) => {
          if (own.isInhibited) own.dio.inhibited = own.handler;
          else own.error = DIO_ERROR.INHIBIT;
        }),
  )
  .returns((os, { dio, errorAt, error }) => {
    storeError(os, errorAt, error);
    return error ? release(os, dio) : dio.address;
  });

/** Returns zero if the handler refuses. */
function inhibitPort(os: Os, port: number, isOn: boolean): Outcome<number> {
  return DoPkt(os, new MsgPort(os.memory, port), ACTION.INHIBIT, isOn ? DOSTRUE : DOSFALSE);
}

function release(os: Os, dio: DiskIO): Outcome<number> {
  freeSystem(os, dio.cache);
  return disconnect(os, dio.connection);
}

/** Flushes the cache, stops the motor and frees the handle. A null handle is ignored. */
export function Cleanup(os: Os, address: number): Outcome<number> {
  const dio = new DiskIO(os.memory, address);
  return dio.connection.isValid ? cleanUp(os, dio) : 0;
}

const cleanUp = procedure('DiskIOCleansUp', (dio: DiskIO) => ({ dio }))
  .do((os, { dio }) => FlushIOCache(os, dio.address))
  .do((os, { dio }) => doCommand(os, dio.connection, TD.MOTOR))
  .do((os, { dio }) => dio.inhibited && inhibitPort(os, dio.inhibited, false))
  .returns((os, { dio }) => release(os, dio));
