import { unlink } from '../../../abi/exec/lists';
import { ALLOCATED_SIGNAL } from '../../../abi/exec/resources';
import { type Task, TS } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import { MASK } from '../../../abi/types';
import { continuation, later, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { makeReady, requestSchedule } from './scheduler';
import { noteException } from './task-exceptions';

const ANY_SIGNAL = -1;
const NO_SIGNAL = -1;

/** Sleeps until one of the signals arrives. Returns those that did, and clears them. */
export function Wait(os: Os, signals: number): Outcome<number> {
  const task = os.thisTask;
  task.tc_SigWait = signals;
  const pending = task.tc_SigRecvd;
  const received = (pending & signals) >>> 0;
  if (received) {
    task.tc_SigRecvd = pending & ~received;
    return received;
  }
  if (os.cpu.isSupervisor) throw new GuestError('An interrupt or supervisor code cannot wait');
  os.events.emit('taskWaits', null);
  task.tc_State = TS.WAIT;
  os.sysBase.TaskWait.addTail(task);
  requestSchedule(os);
  // An exception that Forbid held back is due now, and wakes the task at once.
  if (task.tc_SigExcept) Signal(os, task, 0);
  return later(waitAgain(signals));
}

const waitAgain = continuation('WaitAgain', [MASK], Wait);

export function Signal(os: Os, task: Task, signals: number): void {
  const pending = (task.tc_SigRecvd |= signals);
  const isException = noteException(os, task);
  if (task.tc_State === TS.WAIT && (isException || pending & task.tc_SigWait)) {
    unlink(task);
    makeReady(os, task);
  }
}

/** Changes the received signals within `mask`, and returns all of them as they were. */
export function SetSignal(os: Os, signals: number, mask: number): number {
  const task = os.thisTask;
  const old = task.tc_SigRecvd;
  task.tc_SigRecvd = (old & ~mask) | (signals & mask);
  noteException(os, task);
  return old;
}

/**
 * Works like SetSignal on the signals that cause an exception. One that is pending causes it now.
 */
export function SetExcept(os: Os, signals: number, mask: number): number {
  const task = os.thisTask;
  const old = task.tc_SigExcept;
  task.tc_SigExcept = (old & ~mask) | (signals & mask);
  noteException(os, task);
  return old;
}

/** Claims the given signal, or with -1 the highest free one. Returns -1 if it cannot. */
export function AllocSignal(os: Os, wanted: number): number {
  const task = os.thisTask;
  const bit = wanted === ANY_SIGNAL ? 31 - Math.clz32(~task.tc_SigAlloc) : wanted;
  if (bit < 0 || bit > 31 || task.tc_SigAlloc & (1 << bit)) return NO_SIGNAL;
  const others = ~(1 << bit);
  task.tc_SigAlloc |= 1 << bit;
  task.tc_SigRecvd &= others;
  task.tc_SigExcept &= others;
  task.tc_SigWait &= others;
  os.events.emit('acquired', { kind: ALLOCATED_SIGNAL, handle: bit });
  return bit;
}

export function FreeSignal(os: Os, bit: number): void {
  if (bit === NO_SIGNAL) return;
  os.thisTask.tc_SigAlloc &= ~(1 << bit);
  os.events.emit('released', { kind: ALLOCATED_SIGNAL, handle: bit });
}
