/** Runs OS code in the middle of a program's read, and then lets the program read again. */
import {
  markSavedSr,
  readSavedSr,
  restoreFlagMasks,
  undefinedFlags,
} from '../../../cpu/definedness/saved-registers';
import { REGISTER } from '../../../cpu/registers';
import type { Os } from '../os';
import { hostRoutine } from '../rom/routine';
import { type Outcome, proceed, type Result } from './continuation';

const SCRATCH = [REGISTER.d0, REGISTER.d1, REGISTER.a0, REGISTER.a1];

const interludeEnded = hostRoutine('InterludeEnded', (os) => {
  const { cpu } = os;
  for (const register of [...SCRATCH].reverse()) cpu.popRegister(register);
  const savedFlags = cpu.registers.sp;
  cpu.registers.ccr = readSavedSr(cpu, savedFlags);
  restoreFlagMasks(cpu, savedFlags);
  cpu.registers.sp += 2;
  proceed(os, undefined);
});

/**
 * Declares work that keeps every register. The function that it returns is for the listener of a read
 * trap. It does nothing if the read is the OS's own, is made in supervisor state, or cannot be repeated.
 * Only otherwise does it ask `isNeeded`, since most reads are the OS's.
 */
export function interlude(
  name: string,
  isNeeded: (os: Os) => boolean,
  work: (os: Os) => Outcome<Result>,
): (os: Os) => void {
  const routine = hostRoutine(name, (os) => {
    const { cpu } = os;
    cpu.push16(cpu.registers.ccr);
    markSavedSr(cpu, cpu.registers.sp, undefinedFlags(cpu));
    for (const register of SCRATCH) cpu.pushRegister(register);
    cpu.push32(os.rom.addressOf(interludeEnded));
    proceed(os, work(os));
  });
  return (os) => {
    const { cpu, rom } = os;
    if (cpu.canRestart && !cpu.isSupervisor && isNeeded(os))
      cpu.restartAfter(rom.addressOf(routine));
  };
}
