/** A task's registers are kept on its own stack while something else has the CPU. */
import { struct } from '../../../abi/struct';
import { APTR, array, LONG, UWORD } from '../../../abi/types';
import {
  loadRegister,
  markSavedSr,
  readSavedSr,
  restoreFlagMasks,
  storeRegister,
  undefinedFlags,
} from '../../../cpu/definedness/saved-registers';
import { SP, SR_SUPERVISOR } from '../../../cpu/registers';
import type { Os } from '../../kernel/os';

/** tc_SPReg points to this while a task is not running. `registers` has D0 to D7 and A0 to A6. */
export class TaskContext extends struct('TaskContext', {
  pc: APTR,
  sr: UWORD,
  registers: array(LONG, SP),
}) {}

// These functions use offsets, because a struct view makes task switching a quarter slower.
const { size, offsets } = TaskContext;

/** Returns the new stack pointer. */
export function pushContext({ cpu, memory }: Os): number {
  const sp = cpu.registers.sp - size;
  cpu.registers.sp = sp;
  memory.write32(sp + offsets.pc, cpu.pc);
  memory.write16(sp + offsets.sr, cpu.sr);
  markSavedSr(cpu, sp + offsets.sr, undefinedFlags(cpu));
  for (let n = 0; n < SP; n++) storeRegister(cpu, sp + offsets.registers + n * LONG.size, n);
  return sp;
}

/** Goes on, in user state, from the context at this stack pointer. */
export function popContext({ cpu, memory }: Os, sp: number): void {
  cpu.sr = readSavedSr(cpu, sp + offsets.sr) & ~SR_SUPERVISOR;
  restoreFlagMasks(cpu, sp + offsets.sr);
  cpu.pc = memory.read32(sp + offsets.pc);
  cpu.registers.sp = sp + size;
  for (let n = 0; n < SP; n++) loadRegister(cpu, sp + offsets.registers + n * LONG.size, n);
}
