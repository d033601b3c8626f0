/** Routes CPU exceptions to the running task's tc_TrapCode. */
import { TS } from '../../../abi/exec/tasks';
import { VECTOR, VECTOR_COUNT, VECTOR_SIZE } from '../../../cpu/exceptions';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { interruptEntry } from './interrupts';

const INTERRUPT_LEVELS = 7;
const TRAP_COUNT = 16;
const ANY_TRAP = -1;
const NO_TRAP = -1;
/** The vectors from here on are for devices that name their own. */
const FIRST_USER_VECTOR = 64;

/** The trap code gets the exception's number on top of its frame, in supervisor state. */
const exceptionEntry = hostRoutine('Exception', (os) => {
  os.cpu.push32(os.cpu.lastException?.vector ?? 0);
  // An interrupt that faults while the CPU idles belongs to no task.
  const { tc_State, tc_TrapCode } = os.observed.ThisTask;
  os.cpu.pc = (tc_State === TS.RUN && tc_TrapCode) || os.rom.addressOf(unhandledTrap);
});

/** This is the trap code of a task that has none of its own. */
export const unhandledTrap = hostRoutine('UnhandledTrap', (os) => {
  const exception = os.cpu.lastException;
  os.stop(
    exception
      ? { reason: 'exception', exception }
      : { reason: 'fatal', message: 'The default trap code was called' },
  );
});

export function installExceptionVectors(os: Os): void {
  for (let vector: number = VECTOR.busError; vector < VECTOR_COUNT; vector++) {
    const isInterrupt =
      vector > VECTOR.autovector && vector <= VECTOR.autovector + INTERRUPT_LEVELS;
    os.memory.raw.write32(
      vector * VECTOR_SIZE,
      os.rom.addressOf(isInterrupt ? interruptEntry : exceptionEntry),
    );
  }
}

/** Claims the given TRAP number, or with -1 the highest free one. Returns -1 if it cannot. */
export function AllocTrap(os: Os, wanted: number): number {
  const task = os.thisTask;
  const unused = ~task.tc_TrapAlloc & ((1 << TRAP_COUNT) - 1);
  const trap = wanted === ANY_TRAP ? 31 - Math.clz32(unused) : wanted;
  if (trap < 0 || trap >= TRAP_COUNT || !(unused & (1 << trap))) return NO_TRAP;
  task.tc_TrapAlloc |= 1 << trap;
  return trap;
}

export function FreeTrap(os: Os, trap: number): void {
  if (trap >= 0 && trap < TRAP_COUNT) os.thisTask.tc_TrapAlloc &= ~(1 << trap);
}

/** Points an unused vector at the code, and returns its number, or 0 if there is none left. */
export function ObtainQuickVector(os: Os, code: number): number {
  const { raw } = os.memory;
  for (let vector = FIRST_USER_VECTOR; vector < VECTOR_COUNT; vector++) {
    const entry = os.cpu.readControl('vbr') + vector * VECTOR_SIZE;
    if (raw.read32(entry) !== os.rom.addressOf(exceptionEntry)) continue;
    raw.write32(entry, code);
    return vector;
  }
  return 0;
}
