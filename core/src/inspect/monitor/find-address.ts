/** Says what lies at an address. It may be several things, such as a stack within a block. */
import { Process } from '../../abi/dos/process';
import { LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import { Task } from '../../abi/exec/tasks';
import { listMembers } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import { type Block, describeBlock } from '../../checks/heap/blocks';
import { LOW_MEMORY_END } from '../../machine/address-space';
import type { Extent } from '../../os/kernel/allocator-seam';
import { locate } from '../../os/kernel/loaded-modules';
import { taskLabel } from '../../record/task-label';
import { functionName, slotsOf } from '../exec/jump-table';
import { isProcess, knownTasks } from '../exec/known';
import { residentAround, symbolAt } from '../exec/naming';
import type { Inspected } from '../inspected';
import { siteOf } from '../listing';
import type { MonitorCommand } from './command';
import { regionsOf } from './memory';
import { addressIn } from './parse';

type Finder = (system: Inspected, address: number) => string[];

function isWithin(address: number, { start, length }: Extent): boolean {
  return address >= start && address < start + length;
}

const inModule: Finder = ({ os }, address) => {
  const location = locate(os.state.modules.value, address);
  if (!location) return [];
  const { module, hunk, offset, symbol, line } = location;
  const details = [
    `hunk ${hunk} + ${hex(offset, 4)}`,
    ...(symbol ? [symbolAt(os, address)] : []),
    ...(line ? [`${line.file}:${line.line}`] : []),
  ];
  return [`in ${module.name}: ${details.join(', ')}`];
};

const inRom: Finder = ({ os }, address) => {
  if (os.memory.raw.regionAt(address)?.kind !== 'rom') return [];
  const [tag, symbol] = [residentAround(os, address), symbolAt(os, address)];
  const routine = symbol && `: ${symbol}`;
  if (tag)
    return [`in ROM, in ${tag.name}, whose Resident tag is at ${hex(tag.address)}${routine}`];
  return [
    symbol
      ? `in ROM, among the routines that exec.library shares with the other modules${routine}`
      : 'in ROM, past the last module',
  ];
};

const inLibrary: Finder = (system, address) => {
  const { LibList, DeviceList, ResourceList } = system.os.observed;
  return listMembers(Library, [LibList, DeviceList, ResourceList]).rows.flatMap((library) => {
    const offset = address - library.address;
    const { name } = library.lib_Node;
    if (offset >= 0 && offset < library.lib_PosSize)
      return [`in the base of ${name}, at offset ${offset}`];
    if (offset >= 0 || -offset > library.lib_NegSize) return [];
    const slot = slotsOf(system, library)[Math.ceil(-offset / LIB_VECTSIZE) - 1];
    return slot
      ? [
          `in the jump table of ${name}: vector ${slot.offset}, ${functionName(system, library, slot)}`,
        ]
      : [];
  });
};

const inTask: Finder = (system, address) =>
  knownTasks(system).rows.flatMap((task) => {
    const { structName, size } = isProcess(task) ? Process : Task;
    const name = `"${taskLabel(system.os, task)}"`;
    if (isWithin(address, { start: task.address, length: size }))
      return [`in the struct ${structName} of ${name}, at offset ${address - task.address}`];
    return address >= task.tc_SPLower && address < task.tc_SPUpper
      ? [`in the stack of ${name}, ${task.tc_SPUpper - address} bytes below its top`]
      : [];
  });

function describeWithin(block: Block, address: number): string {
  const offset = address - block.address;
  const part = offset >= 0 && offset < block.size ? 'in' : 'in the wall of';
  const { allocatedAt, freedAt } = block;
  const story = [
    `allocated by "${allocatedAt.task}" in ${siteOf(allocatedAt)}`,
    ...(freedAt ? [`freed by "${freedAt.task}" in ${siteOf(freedAt)}`] : []),
  ];
  return `${part} ${describeBlock(block)} at ${hex(block.address)}, at offset ${offset}; ${story.join('; ')}`;
}

const inMemory: Finder = (system, address) => {
  const { os, checks } = system;
  const { live, quarantine } = checks.mungwall;
  const covers = ({ extent }: Block): boolean => isWithin(address, extent);
  const block = [...live.values()].find(covers) ?? quarantine.blocks.find(covers);
  if (block) return [describeWithin(block, address)];
  const region = os.memory.raw.regionAt(address);
  if (region?.kind !== 'ram') return region ? [] : ['not in any memory'];
  const owner = regionsOf(system).find(({ free }) => free.some((each) => isWithin(address, each)));
  if (owner) return [`in free ${owner.header.mh_Node.name}`];
  return [address < LOW_MEMORY_END ? "among the CPU's vectors" : 'in memory that no block covers'];
};

export const findaddr: MonitorCommand = {
  name: 'findaddr',
  parameter: { kind: 'address' },
  summary: 'The module, symbol, source line, library, task or block at an address',
  run: ({ system }, [word = '']) => {
    const address = system.os.memory.raw.physical(addressIn(system, word));
    return [inModule, inRom, inLibrary, inTask, inMemory]
      .flatMap((find) => find(system, address))
      .map((description) => `${hex(address)} is ${description}`);
  },
};
