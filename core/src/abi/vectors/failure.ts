/** The ways in which a function says that it has failed, and in which a sweep can make it fail. */
import { ERROR } from '../dos/errors';

export interface Failure {
  /** The test gets D0 as a signed number, and what IoErr would give if the function sets that. */
  readonly test: (result: number, ioErr: number) => boolean;
  readonly setsIoErr?: boolean;
}

export const IF_ZERO: Failure = { test: (result) => result === 0 };
export const IF_MINUS_ONE: Failure = { test: (result) => result === -1 };
export const IF_NEGATIVE: Failure = { test: (result) => result < 0 };
export const IF_NON_ZERO: Failure = { test: (result) => result !== 0 };

function withIoErr(test: Failure['test']): Failure {
  return { test, setsIoErr: true };
}

export const DOS_ZERO = withIoErr(IF_ZERO.test);
export const DOS_MINUS_ONE = withIoErr(IF_MINUS_ONE.test);
export const DOS_NEGATIVE = withIoErr(IF_NEGATIVE.test);
export const DOS_NON_ZERO = withIoErr(IF_NON_ZERO.test);

function isError(code: number): boolean {
  return code !== 0 && code !== ERROR.NO_MORE_ENTRIES;
}

// The end of a file or of a directory is no failure, nor is the root's having no parent.
export const DOS_ZERO_WITH_ERROR = withIoErr((result, ioErr) => result === 0 && isError(ioErr));
export const DOS_EOF_WITH_ERROR = withIoErr((result, ioErr) => result === -1 && ioErr !== 0);
export const DOS_ERROR_CODE = withIoErr(isError);

/** A sweep has the function return this, and its implementation does not run. */
export interface ForcedFailure<Args extends unknown[] = unknown[]> {
  readonly result: number;
  /** A process gets this from IoErr afterwards. */
  readonly ioErr?: number;
  /** Leaves the arguments as a real failure would. */
  prepare?(...args: Args): void;
  /** Says whether a real system could fail this call. By default it could. */
  isPossible?(...args: Args): boolean;
}

export const NO_MEMORY: ForcedFailure = { result: 0, ioErr: ERROR.NO_FREE_STORE };
export const NOT_FOUND: ForcedFailure = { result: 0, ioErr: ERROR.OBJECT_NOT_FOUND };
