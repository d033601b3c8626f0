import { Process } from '../../abi/dos/process';
import { NT } from '../../abi/exec/lists';
import { Task, TS } from '../../abi/exec/tasks';
import { taskName } from '../../os/task-name';
import type { Inspected } from '../inspected';
import { listMembers, nameOf, structSubject, typeName } from '../listing';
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
  readonly signalsAwaited: number;
  readonly signalsReceived: number;
  readonly stackSize: number;
  readonly memory: number;
}

export function taskRows({ os, checks }: Inspected): Listing<TaskRow> {
  const { ThisTask, TaskReady, TaskWait } = os.observed;
  const { rows: others, problem } = listMembers(Task, [TaskReady, TaskWait]);
  const isRunning = checks.backtraces.running !== 0 && !others.some((task) => task.is(ThisTask));
  const owned = new Map<number, number>();
  for (const { owner, size } of checks.mungwall.live.values())
    owned.set(owner, (owned.get(owner) ?? 0) + size);
  const rows = [...(isRunning ? [ThisTask] : []), ...others].map((task) => ({
    subject: structSubject(task.tc_Node.ln_Type === NT.PROCESS ? Process : Task, task.address),
    address: task.address,
    name: taskName(task),
    type: typeName(task.tc_Node.ln_Type),
    priority: task.tc_Node.ln_Pri,
    state: TASK_STATES[task.tc_State] ?? nameOf(TS, task.tc_State).toLowerCase(),
    signalsAwaited: task.tc_State === TS.WAIT ? task.tc_SigWait : 0,
    signalsReceived: task.tc_SigRecvd,
    stackSize: task.tc_SPUpper - task.tc_SPLower,
    memory: owned.get(task.address) ?? 0,
  }));
  // Tasks change lists all the time, and their rows must not jump about.
  return { rows: rows.sort((a, b) => a.address - b.address), problem };
}
