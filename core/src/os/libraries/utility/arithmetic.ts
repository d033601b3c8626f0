/** Compilers call these for `*`, `/` and `%`. They need no base in A6, and keep A0 and A1. */
import type { Division } from '../../../abi/vectors/utility';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { divideByZero } from '../divide-by-zero';

export function SMult32(_: Os, a: number, b: number): number {
  return Math.imul(a, b);
}

export function SMult64(_: Os, a: number, b: number): bigint {
  return BigInt(a) * BigInt(b);
}

/** The remainder has the sign of the dividend. */
export function SDivMod32(os: Os, dividend: number, divisor: number): Outcome<Division> {
  if (divisor === 0) return divideByZero(os);
  return { quotient: Math.trunc(dividend / divisor), remainder: dividend % divisor };
}

// These differ only in how the vector table reads their arguments.
export { SDivMod32 as UDivMod32, SMult32 as UMult32, SMult64 as UMult64 };
