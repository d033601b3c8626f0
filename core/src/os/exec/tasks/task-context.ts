/** A task's registers, as they lie on its stack while something else has the CPU. */
import { struct } from '../../../abi/struct';
import { APTR, array, LONG, UWORD } from '../../../abi/types';
import { SP, SR_SUPERVISOR } from '../../../cpu/registers';
import type { Os } from '../../kernel/os';

/** What tc_SPReg points to while a task is not running: D0 to D7 and A0 to A6 come last. */
export class TaskContext extends struct('TaskContext', {
  pc: APTR,
  sr: UWORD,
  registers: array(LONG, SP),
}) {}

// Every task switch comes this way, so no view is made.
const { size, offsets } = TaskContext;

/** Returns the new stack pointer. */
export function pushContext({ cpu, memory, machine }: Os): number {
  const sp = cpu.registers.sp - size;
  cpu.registers.sp = sp;
  memory.write32(sp + offsets.pc, cpu.pc);
  memory.write16(sp + offsets.sr, cpu.sr);
  machine.registerMover.store(sp + offsets.registers);
  return sp;
}

/** Goes on, in user state, from the context at this stack pointer. */
export function popContext({ cpu, memory, machine }: Os, sp: number): void {
  cpu.sr = memory.read16(sp + offsets.sr) & ~SR_SUPERVISOR;
  cpu.pc = memory.read32(sp + offsets.pc);
  cpu.registers.sp = sp + size;
  machine.registerMover.load(sp + offsets.registers);
}
