/** Chooses the task that runs. Other code only requests a switch, which happens at a call's end. */
import { SFF } from '../../../abi/exec/execbase';
import { priorityOf, unlink } from '../../../abi/exec/lists';
import { TASK, Task, TF, TS } from '../../../abi/exec/tasks';
import { SR_INTERRUPT_MASK, SR_SUPERVISOR } from '../../../cpu/registers';
import {
  andThen,
  callGuest,
  continuation,
  type Frame,
  proceed,
  TRANSFERRED,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { assemblyRoutine, hostRoutine } from '../../kernel/rom/routine';
import { isVerticalBlankServed } from '../interrupts/server-chains';
import { endTask } from './end-task';
import { frozenTasks } from './frozen';
import { popContext, pushContext } from './task-context';
import { takeException } from './task-exceptions';

export function requestSchedule(os: Os): void {
  os.sysBase.SysFlags |= SFF.SAR;
}

export function makeReady(os: Os, task: Task): void {
  joinReadyList(os, task);
  requestSchedule(os);
}

function joinReadyList(os: Os, task: Task): void {
  task.tc_State = TS.READY;
  os.sysBase.TaskReady.enqueue(task);
}

/** Counts one vertical blank against the running task's quantum. */
export function chargeQuantum(os: Os): void {
  const { sysBase } = os;
  if (sysBase.Elapsed > 1) sysBase.Elapsed--;
  else sysBase.SysFlags |= SFF.SAR | SFF.TQE;
}

/** Switches if the running task has begun to wait, or if it may be and should be preempted. */
export function reschedule(os: Os): void {
  if (!os.cpu.isSupervisor && os.sysBase.SysFlags & SFF.SAR) schedule(os);
}

function schedule(os: Os): void {
  const { sysBase } = os;
  const task = os.thisTask;
  // Freezing or removing the running task is deferred to here, where its registers can be saved.
  const frozen = frozenTasks(os);
  const frozenState = frozen.size > 0 ? frozen.get(task.address) : undefined;
  if (frozenState === TS.REMOVED) {
    endTask(os, task);
    dispatch(os);
    return;
  }
  if (frozenState !== undefined) freezeTask(os, task);
  if (task.tc_State === TS.RUN) {
    if (sysBase.TDNestCnt >= 0 || sysBase.IDNestCnt >= 0) return;
    if (!isOutranked(os, task)) {
      sysBase.SysFlags &= ~SFF.SAR;
      takeException(os, task);
      return;
    }
    joinReadyList(os, task);
  }
  saveContext(os, task);
  if (task.tc_Flags & TF.SWITCH) callHook(os, task, task.tc_Switch, dispatchAfterHook());
  else dispatch(os);
}

/** Freezes a task. Signals still reach it, but they wake only what is in TS_WAIT. */
export function freezeTask(os: Os, task: Task): void {
  if (task.tc_State === TS.READY || task.tc_State === TS.WAIT) unlink(task);
  frozenTasks(os).set(task.address, task.tc_State);
  task.tc_State = TS.FROZEN;
}

function isOutranked(os: Os, task: Task): boolean {
  const rival = os.sysBase.TaskReady.first(Task);
  if (!rival) return false;
  const lead = priorityOf(os.memory, rival.address) - priorityOf(os.memory, task.address);
  return lead > 0 || (lead === 0 && (os.sysBase.SysFlags & SFF.TQE) !== 0);
}

/** Runs the best ready task, or idles. The task that ran before must be saved or gone. */
export function dispatch(os: Os): void {
  const { sysBase, machine } = os;
  const task = sysBase.TaskReady.removeHead(Task);
  if (!task) {
    idle(os);
    return;
  }
  sysBase.ThisTask = task;
  sysBase.DispCount++;
  sysBase.Elapsed = sysBase.Quantum;
  sysBase.SysFlags &= ~(SFF.SAR | SFF.TQE);
  task.tc_State = TS.RUN;
  machine.interrupts.startVerticalBlanks();
  os.events.emit('taskSwitched', { task });
  if (task.tc_Flags & TF.LAUNCH) callHook(os, task, task.tc_Launch, resumeAfterHook(task));
  else resume(os, task);
}

function enterSystemStack({ cpu, sysBase }: Os): void {
  cpu.sr = SR_SUPERVISOR | SR_INTERRUPT_MASK;
  cpu.registers.sp = sysBase.SysStkUpper;
}

/** tc_Switch and tc_Launch run in supervisor state, while the task's registers are saved. */
function callHook(os: Os, task: Task, code: number, next: Frame): void {
  enterSystemStack(os);
  proceed(os, andThen(os, callGuest(code, { a3: task, a6: os.sysBase }), next));
}

const dispatchAfterHook = continuation('DispatchAfterHook', [], (os) => {
  dispatch(os);
  return TRANSFERRED;
});

const resumeAfterHook = continuation('ResumeAfterHook', [TASK], (os, task) => {
  resume(os, task);
  return TRANSFERRED;
});

/** Forbid and Disable belong to the task, which is why waiting breaks them. */
function saveContext(os: Os, task: Task): void {
  task.tc_SPReg = pushContext(os);
  task.tc_IDNestCnt = os.sysBase.IDNestCnt;
  task.tc_TDNestCnt = os.sysBase.TDNestCnt;
}

function resume(os: Os, task: Task): void {
  const { sysBase } = os;
  popContext(os, task.tc_SPReg);
  // The task before may have ended in its trap code, with frames left on the system's stack.
  os.cpu.writeControl('isp', sysBase.SysStkUpper);
  const disables = (sysBase.IDNestCnt = task.tc_IDNestCnt);
  sysBase.TDNestCnt = task.tc_TDNestCnt;
  os.machine.interrupts.setEnabled(disables < 0);
  takeException(os, task);
}

const idleLoop = assemblyRoutine(
  'Idle',
  ['stop #$2000', 0x4e72, SR_SUPERVISOR],
  ['jmp Dispatch', 0x4ef9, hostRoutine('Dispatch', dispatch)],
);

function idle(os: Os): void {
  const { cpu, sysBase, machine } = os;
  sysBase.IdleCount++;
  sysBase.IDNestCnt = sysBase.TDNestCnt = -1;
  // With no quantum to count, only a server needs vertical blanks. Stopping them reveals a
  // deadlock.
  if (isVerticalBlankServed(os)) machine.interrupts.startVerticalBlanks();
  else machine.interrupts.stopVerticalBlanks();
  machine.interrupts.setEnabled(true);
  // Interrupts wait for the STOP. One that came just before it would not end it.
  enterSystemStack(os);
  cpu.pc = os.rom.addressOf(idleLoop);
  os.events.emit('taskSwitched', { task: null });
}
