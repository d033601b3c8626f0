/** Finds what the system would go on using of a program that is about to be unloaded. */
import { Segment } from '../../abi/dos/dos-list';
import { Process } from '../../abi/dos/process';
import { Interrupt, SERVER_CHAINS } from '../../abi/exec/interrupts';
import { JumpVector, LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import { List, Node } from '../../abi/exec/lists';
import { Task } from '../../abi/exec/tasks';
import { chain } from '../../abi/guest-error';
import { fromBptr } from '../../abi/types';
import { isInRom } from '../../machine/configuration';
import { INPUT_NAME, InputBase } from '../../os/devices/input/base';
import { KEYBOARD_NAME, KeyboardBase } from '../../os/devices/input/key-readers';
import { observedDosInfo } from '../../os/dos/client/fs/dos-list';
import { busyRequests } from '../../os/exec/libraries/busy-requests';
import { observedFonts } from '../../os/graphics/base';
import type { Extent } from '../../os/kernel/allocator-seam';
import { locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import { taskName } from '../../os/kernel/task-name';
import type { Backtrace } from '../backtraces';

export interface Leftover {
  readonly what: string;
  /** This is the address under which `Holdings` recorded the installation. */
  readonly handle: number;
}

interface Candidate extends Leftover {
  readonly uses: readonly number[];
}

function named(kind: string, node: Node): string {
  return node.name ? `The ${kind} "${node.name}"` : `An unnamed ${kind}`;
}

function interrupts(os: Os): Candidate[] {
  const { IntVects, ex_MemHandlers, memory } = os.observed;
  const servers = SERVER_CHAINS.map((source) => IntVects.at(source))
    .filter(({ iv_Node }) => !iv_Node)
    .flatMap(({ iv_Data }) => [...new List(memory, iv_Data).members(Interrupt)]);
  const handlers = Array.from(
    { length: IntVects.length },
    (_, source) => IntVects.at(source).iv_Node ?? [],
  ).flat();
  const input = os.observed.DeviceList.findName(InputBase, INPUT_NAME);
  const keyboard = os.observed.DeviceList.findName(KeyboardBase, KEYBOARD_NAME);
  const kinds = {
    'interrupt server': servers,
    'interrupt handler': handlers,
    'input handler': [...(input?.id_Handlers.members(Interrupt) ?? [])],
    'reset handler': [...(keyboard?.kb_ResetHandlers.members(Interrupt) ?? [])],
    'low-memory handler': [...ex_MemHandlers.members(Interrupt)],
  };
  return Object.entries(kinds).flatMap(([kind, all]) =>
    all.map(({ address, is_Node, is_Code }) => ({
      what: named(kind, is_Node),
      handle: address,
      uses: [address, is_Code],
    })),
  );
}

function publicNodes(os: Os): Candidate[] {
  const exec = os.observed;
  const lists = {
    port: exec.PortList,
    semaphore: exec.SemaphoreList,
    library: exec.LibList,
    device: exec.DeviceList,
    resource: exec.ResourceList,
    font: observedFonts(os),
  };
  return Object.entries(lists).flatMap(([kind, list]) =>
    [...(list?.members(Node) ?? [])].map((node) => ({
      what: named(`public ${kind}`, node),
      handle: node.address,
      uses: [node.address, node.ln_Name],
    })),
  );
}

/** Most vectors lead to ROM, so only those that are `suspect` are described. */
function patches(os: Os, library: Library, suspect: (target: number) => boolean): Candidate[] {
  const found: Candidate[] = [];
  const { lib_NegSize } = library;
  for (let offset = -LIB_VECTSIZE; offset >= -lib_NegSize; offset -= LIB_VECTSIZE) {
    const address = library.address + offset;
    const target = os.memory.raw.read32(address + JumpVector.offsets.target);
    if (!suspect(target)) continue;
    const what = `A patch on vector ${offset} of ${library.lib_Node.name}`;
    found.push({ what, handle: address, uses: [target] });
  }
  return found;
}

function isResident(os: Os, segList: number | undefined): boolean {
  const segmentAt = (link: number): Segment => new Segment(os.memory.raw, fromBptr(link));
  const first = observedDosInfo(os)?.di_NetHand ?? 0;
  const links = chain('The list of resident commands', first, (link) => segmentAt(link).seg_Next);
  return [...links].some((link) => segmentAt(link).seg_Seg === segList);
}

export function findLeftovers(
  os: Os,
  stack: Extent,
  survivors: readonly number[],
  traceOf: (task: Task) => Backtrace,
): Leftover[] {
  const { ThisTask, LibList, DeviceList, memory } = os.observed;
  // A program that is resident, or has detached its segments from the shell, stays in memory.
  const segList = ThisTask.as(Process).pr_CLI?.cli_Module;
  const unloaded = os.state.modules.value.filter(
    (module) => module.segList === segList && !isResident(os, segList),
  );
  const isBeingFreed = (address: number): boolean =>
    (!isInRom(address) && locate(unloaded, address) !== null) ||
    (address >= stack.start && address < stack.start + stack.length);
  const isLeft = ({ uses }: Candidate): boolean => uses.some(isBeingFreed);

  const nodes = publicNodes(os).filter(isLeft);
  const others = [LibList, DeviceList]
    .flatMap((list) => [...list.members(Library)])
    .filter((library) => !nodes.some(({ handle }) => handle === library.address));
  const tasks = survivors.map((address) => new Task(memory, address));
  return [
    ...nodes,
    ...[
      ...interrupts(os),
      ...others.flatMap((library) => patches(os, library, isBeingFreed)),
      ...tasks.map((task) => ({
        what: `The task "${taskName(task)}"`,
        handle: task.address,
        uses: [task.address, ...traceOf(task).addresses],
      })),
      ...busyRequests(os).map(({ address }) => ({
        what: 'A pending I/O request',
        handle: address,
        uses: [address],
      })),
    ].filter(isLeft),
  ];
}
