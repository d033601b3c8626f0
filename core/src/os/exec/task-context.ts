/** A task's registers, as they lie on its stack while something else has the CPU. */
import { struct } from '../../abi/struct';
import { APTR, array, LONG, UWORD } from '../../abi/types';
import { SP, SR_SUPERVISOR } from '../../cpu/registers';
import type { Os } from '../os';

/** What tc_SPReg points to while a task is not running: D0 to D7 and A0 to A6 come last. */
export class TaskContext extends struct('TaskContext', {
  pc: APTR,
  sr: UWORD,
  registers: array(LONG, SP),
}) {}

/** Returns the new stack pointer. */
export function pushContext({ cpu, memory }: Os): number {
  const context = new TaskContext(memory, cpu.registers.sp - TaskContext.size);
  cpu.registers.sp = context.address;
  context.pc = cpu.pc;
  context.sr = cpu.sr;
  memory.writeLongs(context.address + TaskContext.offsets.registers, cpu.registers.slots, SP);
  return context.address;
}

/** Goes on, in user state, from the context at this stack pointer. */
export function popContext({ cpu, memory }: Os, sp: number): void {
  const context = new TaskContext(memory, sp);
  cpu.sr = context.sr & ~SR_SUPERVISOR;
  cpu.pc = context.pc;
  cpu.registers.sp = sp + TaskContext.size;
  memory.readLongs(sp + TaskContext.offsets.registers, cpu.registers.slots, SP);
}
