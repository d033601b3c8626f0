import { Process } from '../../abi/dos/process';
import { Task, TS } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { frozenTasks } from '../../os/exec/tasks/frozen';
import type { Os } from '../../os/kernel/os';
import { taskLabel } from '../../record/task-label';
import { isProcess, knownTasks } from '../exec/known';
import { isWaiting } from '../exec/sleep';
import { stackPeaks } from '../exec/stacks';
import { waitsIn } from '../exec/waits';
import type { Inspected } from '../inspected';
import { mapListing, nameOf, structSubject, typeName } from '../listing';
import type { Listing, Row } from '../views';

const TASK_STATES: Readonly<Record<number, string>> = {
  [TS.RUN]: 'running',
  [TS.READY]: 'ready',
  [TS.WAIT]: 'waiting',
};

export interface TaskRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly type: string;
  readonly priority: number;
  readonly state: string;
  /** The share is in percent. */
  readonly cpuShare: number;
  readonly waitsFor: string;
  readonly signalsAwaited: number;
  readonly signalsReceived: number;
  readonly stackSize: number;
  readonly stackPeak: number | null;
  readonly memory: number;
}

export function stateOf(os: Os, { address, tc_State }: Task): string {
  if (frozenTasks(os).has(address)) return 'frozen';
  return TASK_STATES[tc_State] ?? nameOf(TS, tc_State).toLowerCase();
}

/** Tasks with the same label are told apart by their addresses. */
function distinctLabels(os: Os, tasks: readonly Task[]): (task: Task) => string {
  const labels = new Map(tasks.map((task) => [task.address, taskLabel(os, task)]));
  const counts = new Map<string, number>();
  for (const label of labels.values()) counts.set(label, (counts.get(label) ?? 0) + 1);
  return ({ address }) => {
    const label = labels.get(address) ?? '';
    return counts.get(label) === 1 ? label : `${label} at ${hex(address)}`;
  };
}

export function taskRows(system: Inspected): Listing<TaskRow> {
  const { os, execWatch } = system;
  const waitsOf = waitsIn(system);
  const peakOf = stackPeaks(os);
  const tasks = knownTasks(system);
  const labelOf = distinctLabels(os, tasks.rows);
  return mapListing(tasks, (task) => ({
    subject: structSubject(isProcess(task) ? Process : Task, task.address),
    address: task.address,
    name: labelOf(task),
    type: typeName(task.tc_Node.ln_Type),
    priority: task.tc_Node.ln_Pri,
    state: stateOf(os, task),
    cpuShare: 100 * execWatch.cpuUse.shareOf(task.address),
    waitsFor: waitsOf(task)
      .map(({ words }) => words)
      .join(' or '),
    signalsAwaited: isWaiting(os, task) ? task.tc_SigWait : 0,
    signalsReceived: task.tc_SigRecvd,
    stackSize: task.tc_SPUpper - task.tc_SPLower,
    stackPeak: peakOf(task),
    memory: execWatch.bytesByOwner.get(task.address) ?? 0,
  }));
}
