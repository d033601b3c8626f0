/** These rules are about tasks, signals, traps, semaphores and the nesting of Forbid and Disable. */
import type { List } from '../exec/lists';
import { type SemaphoreMessage, SignalSemaphore } from '../exec/semaphores';
import { SYS_SIGALLOC, Task, TS } from '../exec/tasks';
import type { ExecBase } from '../exec/execbase';
import { listMembers } from '../list-walks';
import { listOf } from './lists';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  type Keep,
  questionable,
  unbalanced,
  type Use,
} from './rule';

/** This stands for any signal or trap when one is allocated, and for none when one is freed. */
const NO_NUMBER = -1;
const SIGNAL_COUNT = 32;
const TRAP_COUNT = 16;

export function afterForbid({ exec }: CallSite): Breach | null {
  return exec.TDNestCnt < 0 ? unbalanced('was called with no Forbid to match') : null;
}

export function afterDisable({ exec }: CallSite): Breach | null {
  return exec.IDNestCnt < 0 ? unbalanced('was called with no Disable to match') : null;
}

function exists(noun: string, number: number, count: number): Breach | null {
  return number >= NO_NUMBER && number < count
    ? null
    : questionable(`was asked for ${noun} ${number}, which does not exist`);
}

export function signalExists(_: CallSite, signal: number): Breach | null {
  return exists('signal', signal, SIGNAL_COUNT);
}

export function trapExists(_: CallSite, trap: number): Breach | null {
  return exists('trap', trap, TRAP_COUNT);
}

function isIn(set: number, number: number, count: number): boolean {
  return number >= 0 && number < count && (set & (1 << number)) !== 0;
}

export function signalIsAllocated({ exec }: CallSite, signal: number): Breach | null {
  if (signal === NO_NUMBER) return null;
  if (isIn(SYS_SIGALLOC, signal, SIGNAL_COUNT))
    return unbalanced(`was given signal ${signal}, which belongs to the system`);
  return isIn(exec.ThisTask.tc_SigAlloc, signal, SIGNAL_COUNT)
    ? null
    : unbalanced(`was given signal ${signal}, which this task has not allocated`);
}

export function trapIsAllocated({ exec }: CallSite, trap: number): Breach | null {
  return trap === NO_NUMBER || isIn(exec.ThisTask.tc_TrapAlloc, trap, TRAP_COUNT)
    ? null
    : unbalanced(`was given trap ${trap}, which this task has not allocated`);
}

/** Says whether a task other than the running one is on Exec's lists. */
function isScheduled({ TaskReady, TaskWait }: ExecBase, task: Task): boolean {
  if (task.tc_State !== TS.READY && task.tc_State !== TS.WAIT) return false;
  return [TaskReady.address, TaskWait.address].includes(listOf(task.memory, task.address));
}

export function startable({ exec }: CallSite, task: Task): Breach | null {
  if (task.is(exec.ThisTask) || isScheduled(exec, task))
    return harmfulArgument('was given a task that has been added already', task.address);
  const { tc_SPReg, tc_SPLower, tc_SPUpper } = task;
  const top = tc_SPReg || tc_SPUpper;
  if (!top || top % 2)
    return harmfulArgument(
      `was given a task whose stack pointer is ${top ? 'odd' : 'not set'}`,
      task.address,
    );
  return top > tc_SPLower && top <= tc_SPUpper
    ? null
    : badArgument('was given a task whose tc_SPReg is not between tc_SPLower and tc_SPUpper');
}

export function notYetRemoved(_: CallSite, task: Task | null): Breach | null {
  return task?.tc_State === TS.REMOVED
    ? harmfulArgument('was given a task that has ended already', task.address)
    : null;
}

/** A task may free what is its own, under Forbid, just before it ends. */
function whileScheduled(what: string): Use {
  return declareUse({
    what: `${what} that has not ended`,
    label: 'added',
    lasts: (exec, _, task) => isScheduled(exec, new Task(exec.memory, task)),
  });
}

const LIVING_TASK = whileScheduled('a task');
const LIVING_STACK = whileScheduled('the stack of a task');

export function keepTask(keep: Keep, { address, tc_SPLower }: Task): void {
  keep(LIVING_TASK, address, address);
  keep(LIVING_STACK, tc_SPLower, address);
}

export function semaphoreInitialised(_: CallSite, semaphore: SignalSemaphore): Breach | null {
  return semaphore.ss_WaitQueue.mlh_Head
    ? null
    : harmfulArgument('was given a semaphore that InitSemaphore has not set up', semaphore.address);
}

export function semaphoreIsHeld({ exec }: CallSite, semaphore: SignalSemaphore): Breach | null {
  const { ss_NestCount, ss_Owner, address } = semaphore;
  if (ss_NestCount <= 0) return unbalanced('was given a semaphore that nobody holds', address);
  return ss_Owner && !ss_Owner.is(exec.ThisTask)
    ? unbalanced('was given a semaphore that another task holds', address)
    : null;
}

export function allAreHeld(call: CallSite, list: List): Breach | null {
  const { rows } = listMembers(SignalSemaphore, [list]);
  return rows.map((each) => semaphoreIsHeld(call, each)).find((breach) => breach) ?? null;
}

export function bidHasReplyPort(
  _: CallSite,
  __: SignalSemaphore,
  bid: SemaphoreMessage,
): Breach | null {
  return bid.ssm_Message.mn_ReplyPort
    ? null
    : badArgument('was given a bid without a reply port', bid.address);
}

/** Vacate clears ssm_Semaphore, and Procure sets it whether the bid waits or is granted. */
export function bidWasMade(_: CallSite, __: SignalSemaphore, bid: SemaphoreMessage): Breach | null {
  return bid.ssm_Semaphore
    ? null
    : unbalanced('was given a bid with no Procure to match', bid.address);
}

export const AWAITED_SEMAPHORE = declareUse({
  what: 'a semaphore that a task is waiting for',
  label: 'awaited',
  lasts: ({ memory }, address) => {
    const { ss_WaitQueue } = new SignalSemaphore(memory, address);
    return listOf(memory, ss_WaitQueue.mlh_Head) === ss_WaitQueue.address;
  },
});
