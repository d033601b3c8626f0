import { ERROR, ERROR_TEXT } from '../../abi/dos/errors';
import { activation, CallError } from '../kernel/calls/activation';
import { type Outcome, Suspension } from '../kernel/calls/continuation';

/**
 * A DosError is an ordinary failure, which becomes the caller's IoErr. One that nothing catches
 * comes from trashed structures, and ends the run as a crash.
 */
export class DosError extends CallError {
  constructor(
    readonly code: number,
    message = ERROR_TEXT[code] ?? `error ${code}`,
  ) {
    super(message);
  }
}

/** A disk is at fault. IoErr cannot say how, so the message goes to the debug log. */
export class DamageError extends DosError {}

/** Passes on what an allocation returned, unless it failed. */
export function allocated<T>(result: T | null): T {
  if (!result) throw new DosError(ERROR.NO_FREE_STORE);
  return result;
}

/** Does `work`, and takes back what came before it if that fails. */
export function orUndo<T>(work: () => T, undo: () => void): T {
  try {
    return work();
  } catch (error) {
    undo();
    throw error;
  }
}

/** Returns the result of `action`, or null if it throws a DosError. */
export function orNull<T>(action: () => T): T | null {
  try {
    return action();
  } catch (error) {
    if (error instanceof DosError) return null;
    throw error;
  }
}

/** Works like `orNull`, for an action that may block. */
export function optional<T>(action: () => Outcome<T>): Outcome<T | null> {
  const outcome = orNull(action);
  return outcome instanceof Suspension ? nullIfFailed(outcome, null) : outcome;
}

const nullIfFailed = activation<null>('Optional', (_os, _, { value, error }) =>
  error ? null : value,
);

export function hasCode(error: unknown, code: number): boolean {
  return error instanceof DosError && error.code === code;
}
