/** Within the library an IFFERR_ code is thrown, and each function turns it into its result. */
import { IFFERR } from '../../../abi/iffparse';
import { CallError, whenComplete } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';

export class IffError extends CallError {
  constructor(readonly code: number) {
    super(`IFF error ${code}`);
  }
}

export function orNoMemory<T>(result: T | null): T {
  if (!result) throw new IffError(IFFERR.NOMEM);
  return result;
}

const settled = whenComplete('IffResult', (_os, { value, error }, _: null) => {
  if (error && !(error instanceof IffError)) throw error;
  return error ? error.code : ((value as number | undefined) ?? 0);
});

/** Returns what the work gives, or zero if that is nothing, or else its error code. */
export function resultOf(os: Os, work: () => Outcome<number | undefined>): Outcome<number> {
  return settled(os, work, null);
}
