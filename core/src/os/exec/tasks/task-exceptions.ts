/**
 * A task exception is a signal that interrupts a task, to run its tc_ExceptCode on its own stack.
 */
import { SFF } from '../../../abi/exec/execbase';
import { type Task, TF } from '../../../abi/exec/tasks';
import { GuestError } from '../../../abi/guest-error';
import {
  andThen,
  callGuest,
  continuation,
  proceed,
  TRANSFERRED,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { popContext, pushContext } from './task-context';

/** Asks the scheduler for an exception if one of the task's signals calls for it. */
export function noteException(os: Os, task: Task): boolean {
  if (!(task.tc_SigRecvd & task.tc_SigExcept)) return false;
  task.tc_Flags |= TF.EXCEPT;
  os.sysBase.SysFlags |= SFF.SAR;
  return true;
}

/**
 * Enters tc_ExceptCode if an exception is due. Its signals cause no more until the code returns
 * them.
 */
export function takeException(os: Os, task: Task): void {
  if (!(task.tc_Flags & TF.EXCEPT)) return;
  task.tc_Flags &= ~TF.EXCEPT;
  const signals = task.tc_SigRecvd & task.tc_SigExcept;
  if (!signals) return;
  task.tc_SigRecvd &= ~signals;
  task.tc_SigExcept &= ~signals;
  // In a backtrace, the instruction that was interrupted counts as the caller.
  os.cpu.callStack.enter(os.cpu.pc, pushContext(os));
  const registers = { d0: signals, a1: task.tc_ExceptData, a6: os.sysBase };
  proceed(os, andThen(os, callGuest(task.tc_ExceptCode, registers), exceptionReturned()));
}

/** A task that was in Wait goes on by looking at its signals again. */
const exceptionReturned = continuation('ExceptionReturned', [], (os, enabledAgain) => {
  os.thisTask.tc_SigExcept |= enabledAgain;
  noteException(os, os.thisTask);
  os.cpu.callStack.leave(os.cpu.registers.sp);
  popContext(os, os.cpu.registers.sp);
  return TRANSFERRED;
});

export const unhandledException = hostRoutine('DefaultExceptCode', () => {
  throw new GuestError('A signal caused an exception in a task that has no tc_ExceptCode');
});
