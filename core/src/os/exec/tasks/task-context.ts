/** A task's registers are kept on its own stack while something else has the CPU. */
import type { Memory } from '../../../abi/memory';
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
import { FPU_SLOT, SAVED_SLOTS } from '../../../cpu/fpu/registers';
import { SP, SR_SUPERVISOR } from '../../../cpu/registers';
import type { Os } from '../../kernel/os';

/** tc_SPReg points to this while a task is not running. `registers` has D0 to D7 and A0 to A6. */
export class TaskContext extends struct('TaskContext', {
  pc: APTR,
  sr: UWORD,
  registers: array(LONG, SP),
}) {}

/** This follows the `TaskContext` of a task that has used the FPU. It has the FPU's `SAVED_SLOTS`. */
export class FpuContext extends struct('FpuContext', { slots: array(LONG, SAVED_SLOTS.length) }) {}

/** No CPU has this bit in SR. In a `TaskContext`, it says that an `FpuContext` follows. */
export const HAS_FPU_CONTEXT = 1 << 11;

// These functions use offsets, because a struct view makes task switching a quarter slower.
const { size, offsets } = TaskContext;

/** Returns what the stack pointer was before the context at this address was pushed. */
export function endOfContext(memory: Memory, sp: number): number {
  return sp + size + (memory.read16(sp + offsets.sr) & HAS_FPU_CONTEXT ? FpuContext.size : 0);
}

/** Returns the new stack pointer. */
export function pushContext({ cpu, memory }: Os): number {
  const usesFpu = cpu.fpu?.isInUse ?? false;
  const sp = cpu.registers.sp - size - (usesFpu ? FpuContext.size : 0);
  cpu.registers.sp = sp;
  memory.write32(sp + offsets.pc, cpu.pc);
  memory.write16(sp + offsets.sr, cpu.sr | (usesFpu ? HAS_FPU_CONTEXT : 0));
  markSavedSr(cpu, sp + offsets.sr, undefinedFlags(cpu));
  for (let n = 0; n < SP; n++) storeRegister(cpu, sp + offsets.registers + n * LONG.size, n);
  if (usesFpu)
    SAVED_SLOTS.forEach((slot, n) => storeRegister(cpu, sp + size + n * LONG.size, slot));
  return sp;
}

/** Goes on, in user state, from the context at this stack pointer. */
export function popContext({ cpu, memory }: Os, sp: number): void {
  const sr = readSavedSr(cpu, sp + offsets.sr);
  cpu.sr = sr & ~SR_SUPERVISOR;
  restoreFlagMasks(cpu, sp + offsets.sr);
  cpu.pc = memory.read32(sp + offsets.pc);
  cpu.registers.sp = sp + size;
  for (let n = 0; n < SP; n++) loadRegister(cpu, sp + offsets.registers + n * LONG.size, n);
  if (sr & HAS_FPU_CONTEXT) {
    for (const slot of SAVED_SLOTS) cpu.popRegister(slot);
    cpu.registers.set(FPU_SLOT.isInUse, 1);
  } else if (cpu.fpu?.isInUse) {
    cpu.fpu.reset();
  }
}
