/** Says what a pointer points into: a variable, a function, a stack or a block. */
import type { Task } from '../../abi/exec/tasks';
import { type Block, describeBlock } from '../../checks/heap/blocks';
import { counted } from '../../checks/report/wording';
import { REGISTER } from '../../debuginfo/frame';
import { LOW_MEMORY_END } from '../../machine/address-space';
import { locate } from '../../os/kernel/loaded-modules';
import { taskLabel } from '../../record/task-label';
import { knownTasks } from '../exec/known';
import { isInRom, symbolAt } from '../exec/naming';
import type { Inspected } from '../inspected';
import { siteOf } from '../listing';
import { blockAround } from './blocks';
import { flawAt } from './contents';
import { sizeOfType } from './parts';
import { registerPlace } from './registers';
import { readAddress } from './scalars';
import { VOID_POINTER } from './c-types';
import type { PointerTarget } from './shown-value';
import type { SourceFrame, Stacks } from './stacks';
import { addressOfValue } from './value';
import { localsOf, type NamedValue } from './variables';

type Found = Pick<PointerTarget, 'description'> & Partial<PointerTarget>;

function within(offset: number, what: string): string {
  return offset === 0 ? what : `${counted(offset, 'byte')} into ${what}`;
}

/** Names the variable or function at an address as gdb does, such as `table+8`. It may be empty. */
export function labelAt({ os }: Inspected, address: number): string {
  const location = locate(os.state.modules.value, address);
  if (!location) return isInRom(os, address) ? (os.rom.trapAt(address)?.name ?? '') : '';
  const { debugInfo, hunk, offset } = location;
  const isCode = location.line !== undefined;
  const found = isCode ? undefined : debugInfo.variables.variableAt({ segment: hunk, offset });
  if (found) return found.variable.name + (found.offset ? `+${found.offset}` : '');
  // The symbol before a string constant has nothing to do with it.
  const label = debugInfo.functionAt(hunk, offset) ?? location.symbol;
  const isMeant = isCode || label?.offset === offset || debugInfo.lines(0).length === 0;
  return label && isMeant ? symbolAt(os, address) : '';
}

function inCode(system: Inspected, address: number): Found | undefined {
  const { os } = system;
  const location = locate(os.state.modules.value, address);
  if (!location && !isInRom(os, address)) return undefined;
  const [label, owner] = [labelAt(system, address), location?.module.name ?? 'ROM'];
  const line = location?.line;
  const source = line ? `, ${line.file}:${line.line}` : '';
  const isCode = line ?? os.rom.trapAt(address);
  return {
    description: `${label ? `${label} in` : 'in'} ${owner}${source}`,
    link: { kind: isCode ? 'code' : 'bytes', address },
  };
}

function taskWithStackAt(system: Inspected, address: number): Task | undefined {
  return knownTasks(system).rows.find(
    ({ tc_SPLower, tc_SPUpper }) => address >= tc_SPLower && address < tc_SPUpper,
  );
}

export interface PlaceInLocal extends NamedValue {
  readonly frame: SourceFrame;
  readonly offset: number;
}

/** Finds the parameter or local of some frames that holds a byte of their stack. */
export function localAmong(
  system: Inspected,
  frames: readonly SourceFrame[],
  address: number,
): PlaceInLocal | undefined {
  for (const frame of frames) {
    for (const local of localsOf(system, frame)) {
      const offset = address - (addressOfValue(local.value) ?? Infinity);
      const isOnStack = local.variable.kind !== 'static';
      if (isOnStack && offset >= 0 && offset < (sizeOfType(local.value.type) ?? 0))
        return { ...local, frame, offset };
    }
  }
  return undefined;
}

/** Finds the parameter or local, of any task, that holds a byte. */
export function localAt(stacks: Stacks, address: number): PlaceInLocal | undefined {
  const task = taskWithStackAt(stacks.system, address);
  // A program may run on a stack of its own making, which its task does not record.
  return localAmong(stacks.system, task ? stacks.framesOf(task.address) : stacks.running, address);
}

function inStack(stacks: Stacks, address: number): Found | undefined {
  const { system } = stacks;
  const task = taskWithStackAt(system, address);
  if (!task) return undefined;
  const local = localAt(stacks, address);
  if (local) {
    const { name, variable, frame, offset } = local;
    const owner = frame.name === undefined ? '' : ` of ${frame.name}`;
    return { description: within(offset, `the ${variable.kind} ${name}${owner}`) };
  }
  const place = registerPlace(system, task.address, REGISTER.SP);
  const sp = readAddress(system, { type: VOID_POINTER, place }) ?? 0;
  const isDead = address < sp && sp <= task.tc_SPUpper;
  const warning = isDead ? ', below the stack pointer, where no function has its frame' : '';
  return { description: `in the stack of "${taskLabel(system.os, task)}"${warning}` };
}

function describeWithin(block: Block, offset: number): string {
  const what = describeBlock(block);
  if (offset < 0) return `${counted(-offset, 'byte')} before ${what}`;
  if (offset < block.size) return within(offset, what);
  const beyond = offset - block.size;
  return `${beyond ? `${counted(beyond, 'byte')} past` : 'at'} the end of ${what}`;
}

function inBlock(system: Inspected, address: number): Found | undefined {
  const block = blockAround(system, address);
  if (!block) return undefined;
  const inner = system.checks.innerBlocks
    .within(block.address)
    .find((each) => address >= each.address && address < each.address + each.size);
  if (inner && !block.freedAt) {
    const what = `a block of ${inner.size} bytes from Allocate`;
    return {
      description: `${within(address - inner.address, what)}, allocated at ${siteOf(inner.allocatedAt)}`,
      link: { kind: 'inner-block', address: inner.address },
    };
  }
  const { allocatedAt, freedAt } = block;
  const story = [
    describeWithin(block, address - block.address),
    ...(allocatedAt.addresses.length > 0 ? [`allocated at ${siteOf(allocatedAt)}`] : []),
    ...(freedAt ? [`freed at ${siteOf(freedAt)}`] : []),
  ];
  const link = { kind: 'block', address: block.address } as const;
  return { description: story.join(', '), isFreed: freedAt !== null, link };
}

function elsewhere(system: Inspected, address: number): Found {
  const flaw = flawAt(system, address, 1);
  if ('state' in flaw) return { description: 'where there is no memory' };
  if (address < LOW_MEMORY_END) return { description: "among the CPU's vectors" };
  return { description: flaw.doubt ? 'in memory that is not allocated' : null };
}

export function targetAt(stacks: Stacks, address: number): PointerTarget {
  const { system } = stacks;
  const at = system.os.memory.raw.physical(address);
  const found =
    inCode(system, at) ?? inStack(stacks, at) ?? inBlock(system, at) ?? elsewhere(system, at);
  return { address, isFreed: false, link: { kind: 'bytes', address }, ...found };
}
