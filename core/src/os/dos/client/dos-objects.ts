import { RDArgs } from '../../../abi/dos/arguments';
import { DOS_OBJECT, FileInfoBlock } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FileHandle } from '../../../abi/dos/files';
import { StandardPacket } from '../../../abi/dos/packets';
import { CommandLineInterface } from '../../../abi/dos/process';
import { ExAllControl } from '../../../abi/dos/scanning';
import type { Struct, StructType } from '../../../abi/struct';
import { free, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { attempt } from '../context';
import { allocated, DosError } from '../dos-error';
import { dosState } from '../state';
import { freeBuffer } from './io/buffer';
import { newHandle } from './io/handle';
import { linkPacket } from './packets';
import { freeCli, newCli } from './process/cli';

const PLAIN_OBJECTS: Readonly<Record<number, StructType<Struct>>> = {
  [DOS_OBJECT.EXALLCONTROL]: ExAllControl,
  [DOS_OBJECT.FIB]: FileInfoBlock,
  [DOS_OBJECT.RDARGS]: RDArgs,
};

function newPacket(os: Os): StandardPacket {
  const packet = allocated(newStruct(os, StandardPacket, 0, 'AllocDosObject'));
  linkPacket(packet);
  return packet;
}

export function AllocDosObject(os: Os, type: number): number {
  return attempt(os, 0, () => {
    if (type === DOS_OBJECT.FILEHANDLE) return newHandle(os, 'AllocDosObject').address;
    if (type === DOS_OBJECT.STDPKT) return newPacket(os).sp_Pkt.address;
    if (type === DOS_OBJECT.CLI) return newCli(os, null).address;
    const plain = PLAIN_OBJECTS[type];
    if (!plain) throw new DosError(ERROR.BAD_NUMBER);
    return allocated(newStruct(os, plain, 0, 'AllocDosObject')).address;
  });
}

export function FreeDosObject(os: Os, type: number, object: number): Outcome<void> {
  if (!object) return undefined;
  if (type === DOS_OBJECT.CLI) return freeCli(os, new CommandLineInterface(os.memory, object));
  if (type === DOS_OBJECT.FILEHANDLE) {
    dosState(os).handedFiles.delete(object);
    freeBuffer(os, new FileHandle(os.memory, object));
  }
  const offset = type === DOS_OBJECT.STDPKT ? StandardPacket.offsets.sp_Pkt : 0;
  return free(os, object - offset, null, 'FreeDosObject');
}
