/** Gives a task's registers as values, whether or not it has the CPU. */
import { Task } from '../../abi/exec/tasks';
import { SAVED_SLOTS, slotsOf } from '../../cpu/fpu/registers';
import { REGISTER, registerName } from '../../debuginfo/frame';
import type { Type } from '../../debuginfo/types';
import {
  endOfContext,
  FpuContext,
  HAS_FPU_CONTEXT,
  TaskContext,
} from '../../os/exec/tasks/task-context';
import type { Inspected } from '../inspected';
import { LONG, LONG_DOUBLE, VOID_POINTER } from './c-types';
import { bytesOfLongs } from './floats';
import type { Place } from './value';

export const REGISTER_NUMBERS = Array.from({ length: REGISTER.COUNT }, (_, number) => number);

export function registerNamed(name: string): number | undefined {
  const wanted = name.toUpperCase();
  if (wanted === 'SP') return REGISTER.SP;
  return REGISTER_NUMBERS.find((number) => registerName(number) === wanted);
}

export function typeOfRegister(register: number): Type {
  if (register >= REGISTER.FP0) return LONG_DOUBLE;
  return register >= REGISTER.A0 ? VOID_POINTER : LONG;
}

interface Slot {
  readonly value: number;
  readonly mask: number;
}

function contextOf({ os }: Inspected, task: number): TaskContext {
  return new TaskContext(os.memory.raw, new Task(os.memory.raw, task).tc_SPReg);
}

function isRunning({ checks }: Inspected, task: number): boolean {
  return task === checks.backtraces.running;
}

export function usesFpu(system: Inspected, task: number): boolean {
  return isRunning(system, task)
    ? (system.os.cpu.fpu?.isInUse ?? false)
    : (contextOf(system, task).sr & HAS_FPU_CONTEXT) !== 0;
}

/** Reads one slot of the CPU's register file, or its copy in the task's saved context. */
function slotOf(system: Inspected, task: number, slot: number): Slot {
  const { cpu, memory } = system.os;
  if (isRunning(system, task))
    return { value: cpu.registers.get(slot), mask: cpu.registers.maskOf(slot) };
  const context = contextOf(system, task);
  if (slot === REGISTER.SP) return { value: endOfContext(memory.raw, context.address), mask: 0 };
  const { slots } = new FpuContext(memory.raw, context.address + TaskContext.size);
  const address =
    slot < REGISTER.SP
      ? context.registers.address + slot * LONG.size
      : slots.address + SAVED_SLOTS.indexOf(slot) * LONG.size;
  return { value: memory.raw.read32(address), mask: memory.definedness?.maskAt(address, 4) ?? 0 };
}

/** Returns what a register holds now, and not what it held in some outer frame. */
export function registerPlace(system: Inspected, task: number, register: number): Place {
  const isFloat = register >= REGISTER.FP0;
  if (isFloat && !usesFpu(system, task))
    return { kind: 'absent', reason: 'the task has not used the FPU' };
  const numbers = isFloat ? slotsOf(register - REGISTER.FP0) : [register];
  const slots = numbers.map((slot) => slotOf(system, task, slot));
  const bytes = bytesOfLongs(slots.map(({ value }) => value));
  return { kind: 'bytes', bytes, mask: bytesOfLongs(slots.map(({ mask }) => mask)), register };
}

export function statusOf(system: Inspected, task: number): { pc: number; sr: number } {
  const { pc, sr } = isRunning(system, task) ? system.os.cpu : contextOf(system, task);
  return { pc, sr: sr & ~HAS_FPU_CONTEXT };
}
