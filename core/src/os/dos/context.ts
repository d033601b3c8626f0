/** Gives DOS functions their calling process, and turns their errors into IoErr. */
import { ERROR } from '../../abi/dos/errors';
import { DosLibrary, Process } from '../../abi/dos/process';
import { NT } from '../../abi/exec/lists';
import { GuestError } from '../../abi/guest-error';
import { writeString } from '../../abi/memory';
import { Cell } from '../../machine/checkpoint';
import { SetSignal } from '../exec/tasks/signals';
import { activation, followUp } from '../kernel/calls/activation';
import { type Outcome, Suspension } from '../kernel/calls/continuation';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import { DamageError, DosError } from './dos-error';

export const DOS_NAME = 'dos.library';

export function dosBase(os: Os): DosLibrary {
  const base = os.sysBase.LibList.findName(DosLibrary, DOS_NAME);
  if (!base) throw new GuestError(`${DOS_NAME} is not on the library list`);
  return base;
}

/** Returns null if the caller is a plain task. */
export function callingProcess(os: Os): Process | null {
  const task = os.thisTask;
  return task.tc_Node.ln_Type === NT.PROCESS ? task.as(Process) : null;
}

export function thisProcess(os: Os): Process {
  const process = callingProcess(os);
  if (!process) throw new GuestError('A plain task called a function that needs a process');
  return process;
}

export function IoErr(os: Os): number {
  return thisProcess(os).pr_Result2;
}

/** Returns the old code. */
export function SetIoErr(os: Os, code: number): number {
  const process = callingProcess(os);
  const old = process?.pr_Result2 ?? 0;
  if (process) process.pr_Result2 = code;
  return old;
}

/** One command often meets the same damage in several packets, and it is logged once. */
const lastDamage = moduleState(() => new Cell(''));

/** Sets IoErr for a DosError, and throws any other error again. */
export function noteFailure(os: Os, error: unknown): void {
  if (!(error instanceof DosError)) throw error;
  if (error instanceof DamageError && error.message !== lastDamage(os).value) {
    lastDamage(os).value = error.message;
    os.events.emit('debugOutput', { text: `${error.message}\n` });
  }
  SetIoErr(os, error.code);
}

/**
 * Does the work of a DOS function, which may block. If that throws a DosError, it sets IoErr and
 * returns `failure`.
 */
export function attempt<T, F>(os: Os, failure: F, work: () => T): T | F {
  try {
    const outcome = work();
    return outcome instanceof Suspension ? (attempted(outcome, failure) as T) : outcome;
  } catch (error) {
    noteFailure(os, error);
    return failure;
  }
}

const attempted = activation('Attempt', (os, failure, { value, error }) => {
  if (error) noteFailure(os, error);
  return error ? failure : value;
});

/** Works like `attempt`, but clears IoErr on success, as the reply of a real handler does. */
export function transact<T, F>(os: Os, failure: F, work: () => T): T | F {
  SetIoErr(os, 0);
  return attempt(os, failure, work);
}

/** Works like `transact`, for the many functions that only say whether they worked. */
export function succeeds<T>(os: Os, work: () => T): boolean | Extract<T, Suspension> {
  return transact(os, false, () => succeeded(os, work(), null)) as boolean | Extract<T, Suspension>;
}

const succeeded = followUp('Succeeded', (_os, _result: unknown, _: null) => true);

/** Undoes `attempt`: it throws IoErr if a DOS function returns false or null. */
export function must<T>(os: Os, outcome: Outcome<T | false | null>): Outcome<T> {
  return insist(os, outcome, null) as Outcome<T>;
}

const insist = followUp('Must', (os, result: unknown, _: null) => {
  if (result !== false && result !== null) return result;
  throw new DosError(callingProcess(os)?.pr_Result2 ?? ERROR.OBJECT_NOT_FOUND);
});

/** Writes a C string into a caller's buffer. One that does not fit is cut, and is an error. */
export function copyOut(os: Os, text: string, buffer: number, size: number): void {
  if (size > 0) writeString(os.memory, buffer, text.slice(0, size - 1));
  if (text.length >= size) throw new DosError(ERROR.LINE_TOO_LONG);
}

export function CheckSignal(os: Os, mask: number): number {
  return SetSignal(os, 0, mask) & mask;
}
