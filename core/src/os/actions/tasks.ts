/** These are the user's actions on tasks. None needs another task, so they work inside Forbid. */
import { SIGBREAKF } from '../../abi/dos/dos';
import { unlink } from '../../abi/exec/lists';
import { SemaphoreRequest, SignalSemaphore } from '../../abi/exec/semaphores';
import { MsgPort, PA, Task, TS } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { changeConsole } from '../dos/handlers/console';
import { dosState } from '../dos/state';
import { busyRequests } from '../exec/libraries/busy-requests';
import { frozenTasks } from '../exec/tasks/frozen';
import { makeReady, requestSchedule, freezeTask } from '../exec/tasks/scheduler';
import { claimOf } from '../exec/tasks/semaphore-queue';
import { Signal } from '../exec/tasks/signals';
import { RemTask, SetTaskPri } from '../exec/tasks/tasks';
import type { Os } from '../kernel/os';
import { agentTask } from './agent';
import { type ActionHandler, isListed } from './handler';

const PRIORITY = { lowest: -128, highest: 127 };

/** A task counts as running if it has the CPU, or gets it back when the current interrupt ends. */
function isRunning(os: Os, address: number): boolean {
  const { ThisTask } = os.observed;
  return ThisTask.address === address && ThisTask.tc_State === TS.RUN;
}

function missing(os: Os, address: number): string | null {
  const { TaskReady, TaskWait } = os.observed;
  const frozenState = frozenTasks(os).get(address);
  if (frozenState === TS.REMOVED) return 'That task has been removed';
  const exists =
    frozenState !== undefined || isRunning(os, address) || isListed(address, TaskReady, TaskWait);
  return exists ? null : `There is no task at ${hex(address)} now`;
}

function onTask(
  run: (os: Os, task: Task, value: number) => void,
  more?: ActionHandler['whyImpossible'],
): ActionHandler {
  return {
    whyImpossible: (os, address, value) =>
      missing(os, address) ?? more?.(os, address, value) ?? null,
    run: (os, address, value) => run(os, new Task(os.memory, address), value),
  };
}

/**
 * Asks the scheduler to take the task off the CPU, which it does as soon as it is in user state.
 */
function takeOffCpu(os: Os, task: Task, frozenState: number): void {
  frozenTasks(os).set(task.address, frozenState);
  requestSchedule(os);
}

function freeze(os: Os, task: Task): void {
  if (isRunning(os, task.address)) takeOffCpu(os, task, TS.RUN);
  else freezeTask(os, task);
}

function activate(os: Os, task: Task): void {
  const state = frozenTasks(os).get(task.address);
  frozenTasks(os).delete(task.address);
  if (isRunning(os, task.address)) return;
  if (state !== TS.WAIT) {
    makeReady(os, task);
    return;
  }
  task.tc_State = TS.WAIT;
  os.sysBase.TaskWait.addTail(task);
  // Signals that arrived while the task was frozen may wake it at once.
  Signal(os, task, 0);
}

/** Keeps the system from signalling a task that is about to be freed, as far as it can be known. */
function disconnect(os: Os, task: Task): void {
  const { PortList, SemaphoreList } = os.observed;
  const replyPorts = busyRequests(os).flatMap(({ io_Message }) => io_Message.mn_ReplyPort ?? []);
  for (const port of [...PortList.members(MsgPort), ...replyPorts]) {
    if (!task.is(port.mp_SigTask)) continue;
    port.mp_Flags = PA.IGNORE;
    port.mp_SigTask = null;
  }
  for (const semaphore of SemaphoreList.members(SignalSemaphore)) {
    for (const request of semaphore.ss_WaitQueue.members(SemaphoreRequest)) {
      if (!task.is(claimOf(request).task)) continue;
      unlink(request);
      semaphore.ss_QueueCount--;
    }
  }
  const { console, shell } = dosState(os);
  changeConsole(os, { readers: console.value.readers.filter((each) => each !== task.address) });
  if (shell.value.process === task.address) {
    shell.value = { ...shell.value, process: 0 };
    changeConsole(os, { breakTarget: 0 });
  }
  if (agentTask(os).value === task.address) agentTask(os).value = 0;
}

function remove(os: Os, task: Task): void {
  disconnect(os, task);
  if (isRunning(os, task.address)) takeOffCpu(os, task, TS.REMOVED);
  else void RemTask(os, task);
}

export const TASK_ACTIONS = {
  freeze: onTask(freeze, (os, address) =>
    frozenTasks(os).has(address) ? 'That task is frozen already' : null,
  ),
  activate: onTask(activate, (os, address) =>
    frozenTasks(os).has(address) ? null : 'That task is not frozen',
  ),
  signal: onTask(Signal),
  break: onTask((os, task) => Signal(os, task, SIGBREAKF.CTRL_C)),
  priority: onTask(SetTaskPri, (_os, _address, value) =>
    value >= PRIORITY.lowest && value <= PRIORITY.highest
      ? null
      : `A priority is from ${PRIORITY.lowest} to ${PRIORITY.highest}`,
  ),
  removeTask: onTask(remove),
};
