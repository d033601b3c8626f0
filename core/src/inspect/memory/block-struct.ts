/** Which struct a block is, where its allocator tells. */
import { RDArgs } from '../../abi/dos/arguments';
import { FileInfoBlock } from '../../abi/dos/dos';
import { FileHandle, FileLock } from '../../abi/dos/files';
import { StandardPacket } from '../../abi/dos/packets';
import { ExAllControl } from '../../abi/dos/scanning';
import { IORequest, IOStdReq } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import { MemList } from '../../abi/exec/memory';
import { MsgPort } from '../../abi/exec/tasks';
import type { Memory } from '../../abi/memory';
import { TimeRequest } from '../../abi/timer';
import type { Layout } from '../../abi/types';
import type { Block } from '../../checks/heap/blocks';
import { TIMER_NAME } from '../../os/devices/timer/module';
import { BufferedHandle } from '../../os/dos/client/io/buffer';

export interface BlockStruct {
  readonly layout: Layout;
  readonly address: number;
}

/** AllocDosObject's structs differ in size. */
const DOS_OBJECTS = new Map<number, Layout>([
  ...[ExAllControl, FileInfoBlock, RDArgs, StandardPacket].map(
    (each) => [each.size, each] as const,
  ),
  [BufferedHandle.size, FileHandle],
]);

/** The structs that only a block can be shown as. */
export const BLOCK_LAYOUTS: readonly Layout[] = [...DOS_OBJECTS.values(), IOStdReq, MemList];

function layoutOf(memory: Memory, { allocator, address, size }: Block): Layout | undefined {
  switch (allocator) {
    case 'CreateMsgPort':
      return MsgPort;
    case 'CreateIORequest': {
      const device = new IORequest(memory, address).io_Device;
      const isTimer = size >= TimeRequest.size && device.lib_Node.name === TIMER_NAME;
      return isTimer ? TimeRequest : size >= IOStdReq.size ? IOStdReq : IORequest;
    }
    case "AllocEntry's list":
      return MemList;
    case 'Lock':
      return FileLock;
    case 'Open':
      return FileHandle;
    case 'AllocDosObject':
      return DOS_OBJECTS.get(size);
    default:
      return undefined;
  }
}

/** A library's base lies after its jump table, and says how long that is. */
function libraryIn(memory: Memory, { address, size }: Block): BlockStruct | null {
  for (let table = 0; table + Library.size <= Math.min(size, 2 ** 16); table += 2) {
    const { lib_NegSize, lib_PosSize } = new Library(memory, address + table);
    if (lib_NegSize === table && table + lib_PosSize === size)
      return { layout: Library, address: address + table };
  }
  return null;
}

export function structOfBlock(memory: Memory, block: Block): BlockStruct | null {
  if (block.freedAt) return null;
  if (block.allocator === 'MakeLibrary') return libraryIn(memory, block);
  const layout = layoutOf(memory, block);
  return layout && layout.size <= block.size ? { layout, address: block.address } : null;
}
