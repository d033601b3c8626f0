/** These are the user's actions on ports, semaphores, interrupts, handlers, resources and locks. */
import { DLT } from '../../abi/dos/dos-list';
import { FileLock } from '../../abi/dos/files';
import { Process } from '../../abi/dos/process';
import { Interrupt, SERVER_CHAINS } from '../../abi/exec/interrupts';
import { List, type MinList, MinNode, NT, unlink } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { hex } from '../../abi/memory';
import { locksOfAssign, observedEntries } from '../dos/client/fs/dos-list';
import { forgetLock } from '../dos/client/handed-out';
import { freeLock } from '../dos/handlers/locks';
import { dosState } from '../dos/state';
import { RemIntServer } from '../exec/interrupts/server-chains';
import { RemMemHandler } from '../exec/memory/mem-handlers';
import { frozenTasks } from '../exec/tasks/frozen';
import { ReleaseSemaphore } from '../exec/tasks/semaphores';
import type { Os } from '../kernel/os';
import { type ActionHandler, isListed } from './handler';

/** Removes a node from a task, so that no interrupt or code inside Forbid is walking the list. */
function removal(
  what: string,
  listOf: (os: Os, value: number) => MinList | null,
  remove: (os: Os, node: MinNode, value: number) => void = (_, node) => unlink(node),
): ActionHandler {
  return {
    needsTask: true,
    whyImpossible: (os, address, value) => {
      const list = listOf(os, value);
      return list && isListed(address, list) ? null : `There is no ${what} at ${hex(address)} now`;
    },
    run: (os, address, value) => {
      const node = new MinNode(os.memory, address);
      remove(os, node, value);
      // The node's owner will remove it again, which must not touch its former neighbours.
      node.mln_Succ = node.mln_Pred = address;
    },
  };
}

/** Returns an interrupt's server chain, or null if it has none or a handler has replaced it. */
export function serverListOf(os: Os, source: number): List | null {
  if (!SERVER_CHAINS.includes(source)) return null;
  const { iv_Node, iv_Data } = os.observed.IntVects.at(source);
  return iv_Node || !iv_Data ? null : new List(os.memory.raw, iv_Data);
}

/** A private semaphore is on no list, so this only checks that the memory looks like one. */
export function isSemaphore({ memory: { raw } }: Os, address: number): boolean {
  const { ss_Link } = new SignalSemaphore(raw, address);
  return raw.isWritable(address, SignalSemaphore.size) && ss_Link.ln_Type === NT.SIGNALSEM;
}

const release: ActionHandler = {
  whyImpossible: (os, address) => {
    if (!isSemaphore(os, address)) return `There is no semaphore at ${hex(address)} now`;
    const { ss_NestCount } = new SignalSemaphore(os.memory.raw, address);
    return ss_NestCount > 0 ? null : 'Nobody holds that semaphore';
  },
  run: (os, address) => ReleaseSemaphore(os, new SignalSemaphore(os.memory, address)),
};

function cannotUnlock(os: Os, address: number): string | null {
  if (!dosState(os).locks.has(address)) return `There is no lock at ${hex(address)} now`;
  const { ThisTask, TaskReady, TaskWait, memory } = os.observed;
  const isIt = (lock: FileLock | null): boolean => lock?.address === address;
  const assign = [...observedEntries(os)].find(
    (each) => each.dol_Type === DLT.DIRECTORY && locksOfAssign(each).some(isIt),
  );
  if (assign) return `The assign ${assign.name}: needs that lock`;
  const user = [
    ThisTask.as(Process),
    ...TaskReady.members(Process),
    ...TaskWait.members(Process),
    ...[...frozenTasks(os).keys()].map((task) => new Process(memory, task)),
  ].find(
    ({ pr_Task, pr_CurrentDir, pr_HomeDir }) =>
      pr_Task.tc_Node.ln_Type === NT.PROCESS && [pr_CurrentDir, pr_HomeDir].some(isIt),
  );
  return user ? `That lock is a directory of "${user.pr_Task.tc_Node.name}"` : null;
}

export const NODE_ACTIONS = {
  removePort: removal('public port', (os) => os.observed.PortList),
  removeSemaphore: removal('public semaphore', (os) => os.observed.SemaphoreList),
  removeResource: removal('resource', (os) => os.observed.ResourceList),
  /** The value is the interrupt number. */
  removeServer: removal('interrupt server', serverListOf, (os, node, source) =>
    RemIntServer(os, source, node.as(Interrupt)),
  ),
  removeHandler: removal(
    'low-memory handler',
    (os) => os.observed.ex_MemHandlers,
    (os, node) => RemMemHandler(os, node.as(Interrupt)),
  ),
  release,
  unlock: {
    whyImpossible: cannotUnlock,
    run: (os, address) => {
      forgetLock(os, address);
      freeLock(os, new FileLock(os.memory, address));
    },
  } satisfies ActionHandler,
};
