/** Which struct a block is, where its allocator tells. */
import { RDArgs } from '../../abi/dos/arguments';
import { FileInfoBlock } from '../../abi/dos/dos';
import { FileHandle } from '../../abi/dos/files';
import { StandardPacket } from '../../abi/dos/packets';
import { ExAllControl } from '../../abi/dos/scanning';
import { IORequest, IOStdReq } from '../../abi/exec/io';
import { Library } from '../../abi/exec/libraries';
import { MemList } from '../../abi/exec/memory';
import type { Memory } from '../../abi/memory';
import { TimeRequest } from '../../abi/timer';
import type { Layout } from '../../abi/types';
import type { Block } from '../../checks/heap/blocks';
import { resourceKindOf } from '../../checks/resources/resource-leaks';
import { TIMER_NAME } from '../../os/devices/timer/module';
import { BufferedHandle } from '../../os/dos/client/io/handle';
import type { Os } from '../../os/kernel/os';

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
    case 'CreateIORequest': {
      const device = new IORequest(memory, address).io_Device;
      const isTimer = size >= TimeRequest.size && device.lib_Node.name === TIMER_NAME;
      return isTimer ? TimeRequest : size >= IOStdReq.size ? IOStdReq : IORequest;
    }
    case "AllocEntry's list":
      return MemList;
    case 'AllocDosObject':
      return DOS_OBJECTS.get(size);
    default:
      return undefined;
  }
}

/** A block that is a resource has the type that its function is declared to return. */
function resourceLayoutOf(os: Os, block: Block): Layout | undefined {
  const shape = resourceKindOf(os, block) && os.rom.vectorNamed(block.allocator)?.result?.shape;
  return shape && 'target' in shape ? shape.target() : undefined;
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

export function structOfBlock(os: Os, block: Block): BlockStruct | null {
  const memory = os.memory.raw;
  if (block.freedAt) return null;
  if (block.allocator === 'MakeLibrary') return libraryIn(memory, block);
  const layout = resourceLayoutOf(os, block) ?? layoutOf(memory, block);
  return layout && layout.size <= block.size ? { layout, address: block.address } : null;
}
