/** Reads a task's registers and stack for the debugger, whether the task has the CPU or not. */
import { Task } from '../abi/exec/tasks';
import { resolve } from '../checks/backtraces';
import type { StackFrame } from '../checks/report/report';
import { SAVED_SLOTS } from '../cpu/fpu/registers';
import { SP } from '../cpu/registers';
import {
  endOfContext,
  FpuContext,
  HAS_FPU_CONTEXT,
  TaskContext,
} from '../os/exec/tasks/task-context';
import { type FpuState, fpuState } from './fpu-state';
import type { Inspected } from './inspected';

export interface TaskState {
  /** The order is D0 to D7, then A0 to A7. */
  readonly registers: readonly number[];
  readonly pc: number;
  readonly sr: number;
  /** This is null until the task has used the FPU. */
  readonly fpu: FpuState | null;
  /** Frames in ROM are left out. */
  readonly frames: readonly StackFrame[];
}

/** Returns the running task or, while the CPU idles, the program's last. Zero means no task. */
export function latestTask({ os, checks }: Inspected): number {
  const { running } = checks.backtraces;
  const isIdle = os.cpu.activity === 'stopped' && running === 0;
  return isIdle ? (checks.programTasks.addresses[0] ?? 0) : running;
}

export function taskState({ os, checks }: Inspected, address: number): TaskState {
  const { cpu } = os;
  if (address === checks.backtraces.running) {
    return {
      registers: [...cpu.registers.slots.subarray(0, SP + 1)],
      pc: cpu.pc,
      sr: cpu.sr,
      fpu: cpu.fpu?.isInUse ? fpuState((slot) => cpu.registers.get(slot)) : null,
      frames: resolve(checks.backtraces.here(cpu.pc)),
    };
  }
  const task = new Task(os.memory.raw, address);
  const { pc, sr, registers } = new TaskContext(os.memory.raw, task.tc_SPReg);
  const saved = Array.from({ length: registers.length }, (_, index) => registers.at(index));
  const { slots } = new FpuContext(os.memory.raw, task.tc_SPReg + TaskContext.size);
  return {
    registers: [...saved, endOfContext(os.memory.raw, task.tc_SPReg)],
    pc,
    sr: sr & ~HAS_FPU_CONTEXT,
    fpu: sr & HAS_FPU_CONTEXT ? fpuState((slot) => slots.at(SAVED_SLOTS.indexOf(slot))) : null,
    frames: resolve(checks.backtraces.of(task)),
  };
}
