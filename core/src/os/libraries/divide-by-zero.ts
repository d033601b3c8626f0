import { type Suspension, TRANSFERRED } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';
import { assemblyRoutine } from '../kernel/rom/routine';

const routine = assemblyRoutine('DivideByZero', ['divu.w #0,d0', 0x80fc, 0], ['rts', 0x4e75]);

/** Ends a call with the CPU's own exception, which the task's trap code may handle. */
export function divideByZero(os: Os): Suspension {
  os.cpu.pc = os.rom.addressOf(routine);
  return TRANSFERRED;
}
