import { NT, unlink } from '../../../abi/exec/lists';
import { MEMF, MemList } from '../../../abi/exec/memory';
import { Task, TS } from '../../../abi/exec/tasks';
import { writeString } from '../../../abi/memory';
import type { Struct, StructType } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { type Outcome, TRANSFERRED } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { allocate } from '../memory/heap';
import { FreeEntry } from '../memory/mem-lists';
import { endTask } from './end-task';
import { dispatch, makeReady, requestSchedule } from './scheduler';
import { TaskContext } from './task-context';

/** Starts a task whose stack pointers are set. It runs at once if it outranks the caller. */
export function AddTask(os: Os, task: Task, initialPC: number, finalPC: number): Task {
  const { sysBase } = os;
  task.tc_Node.ln_Type ||= NT.TASK;
  task.tc_IDNestCnt = task.tc_TDNestCnt = -1;
  task.tc_SigAlloc |= sysBase.TaskSigAlloc;
  task.tc_SigWait = task.tc_SigRecvd = task.tc_SigExcept = 0;
  task.tc_TrapAlloc |= sysBase.TaskTrapAlloc;
  task.tc_TrapCode ||= sysBase.TaskTrapCode;
  task.tc_ExceptCode ||= sysBase.TaskExceptCode;
  if (task.tc_MemEntry.mlh_Head === 0) task.tc_MemEntry.initialise();

  const top = (task.tc_SPReg || task.tc_SPUpper) - APTR.size;
  os.memory.write32(top, finalPC || sysBase.TaskExitCode);
  task.tc_SPReg = top - TaskContext.size;
  os.memory.writeBytes(task.tc_SPReg, new Uint8Array(TaskContext.size));
  new TaskContext(os.memory, task.tc_SPReg).pc = initialPC;

  os.events.emit('taskAdded', { task });
  os.events.emit('systemChanged', { kind: 'installed', handle: task.address });
  makeReady(os, task);
  return task;
}

/** Ends a task, or the caller, and frees the memory on its tc_MemEntry list. */
export function RemTask(os: Os, which: Task | null): Outcome<undefined> {
  const task = which ?? os.thisTask;
  // While the CPU idles, ThisTask is still the task that ran last.
  const isCaller = !which || (task.is(os.thisTask) && task.tc_State === TS.RUN);
  endTask(os, task);
  if (!isCaller) return undefined;
  dispatch(os);
  return TRANSFERRED;
}

/** A task's code returns here, unless it was given a finalPC. */
export const taskExit = hostRoutine('TaskExit', (os) => void RemTask(os, null));

export function FindTask(os: Os, name: string | null): Task | null {
  const { ThisTask, TaskReady, TaskWait } = os.sysBase;
  if (name === null) return ThisTask;
  const isCaller = (): boolean => ThisTask.tc_State === TS.RUN && ThisTask.tc_Node.name === name;
  return (
    TaskReady.findName(Task, name) ??
    TaskWait.findName(Task, name) ??
    (isCaller() ? ThisTask : null)
  );
}

/** Returns the old priority. */
export function SetTaskPri(os: Os, task: Task, priority: number): number {
  const old = task.tc_Node.ln_Pri;
  task.tc_Node.ln_Pri = priority;
  os.events.emit('systemChanged', { kind: 'SetTaskPri', handle: task.address });
  if (task.tc_State === TS.READY) {
    unlink(task);
    makeReady(os, task);
  }
  requestSchedule(os);
  return old;
}

export function Forbid(os: Os): void {
  if (++os.sysBase.TDNestCnt === 0)
    os.events.emit('systemChanged', { kind: 'Forbid', handle: os.thisTask.address });
}

export function Permit(os: Os): void {
  os.sysBase.TDNestCnt--;
}

export function Disable(os: Os): void {
  if (++os.sysBase.IDNestCnt === 0)
    os.events.emit('systemChanged', { kind: 'Disable', handle: os.thisTask.address });
  os.machine.interrupts.setEnabled(false);
}

export function Enable(os: Os): void {
  os.machine.interrupts.setEnabled(--os.sysBase.IDNestCnt < 0);
}

export interface TaskPlan {
  readonly name: string;
  readonly priority: number;
  readonly stackSize: number;
}

/**
 * Creates a Task or a Process with a name and a stack, ready for AddTask. RemTask frees all of it.
 */
export function newTask<T extends Struct>(os: Os, type: StructType<T>, plan: TaskPlan): T | null {
  const take = (size: number, flags: number): number =>
    allocate(os, { size, requirements: MEMF.PUBLIC | flags, allocator: 'system' });
  const list = new MemList(os.memory, take(MemList.sizeFor(2), MEMF.CLEAR));
  if (!list.address) return null;
  list.ml_NumEntries = 2;
  const [body, stack] = [list.entry(0), list.entry(1)];
  body.me_Length = type.size + plan.name.length + 1;
  body.me_Addr = take(body.me_Length, MEMF.CLEAR);
  stack.me_Length = plan.stackSize;
  stack.me_Addr = take(stack.me_Length, 0);
  if (!body.me_Addr || !stack.me_Addr) {
    FreeEntry(os, list);
    return null;
  }

  const task = new Task(os.memory, body.me_Addr);
  task.tc_Node.ln_Pri = plan.priority;
  task.tc_Node.ln_Name = task.address + type.size;
  writeString(os.memory, task.tc_Node.ln_Name, plan.name);
  task.tc_SPLower = stack.me_Addr;
  task.tc_SPReg = task.tc_SPUpper = stack.me_Addr + plan.stackSize;
  task.tc_MemEntry.initialise();
  task.tc_MemEntry.addHead(list);
  return task.as(type);
}
