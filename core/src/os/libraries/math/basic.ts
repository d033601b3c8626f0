/** Basic arithmetic for all formats is done in doubles, and rounded when the result is returned. */
import { type Real, real } from '../../../abi/floats';
import type { Os } from '../../kernel/os';

/** Rounds towards zero. A NaN counts as too large. */
export function Fix(_: Os, { value, isNegative }: Real): number {
  if (Number.isNaN(value)) return isNegative ? -Infinity : Infinity;
  return Math.trunc(value);
}

export function Flt(_: Os, integer: number): Real {
  return real(integer);
}

/** The result cannot say "unordered". A NaN compares as greater, so that `x != x` detects one. */
export function Cmp(_: Os, left: Real, right: Real): number {
  if (left.value === right.value) return 0;
  return left.value < right.value ? -1 : 1;
}

export function Tst(os: Os, x: Real): number {
  return Cmp(os, x, real(0));
}

export function Abs(_: Os, { value }: Real): Real {
  return { value: Math.abs(value), isNegative: false };
}

export function Neg(_: Os, { value, isNegative }: Real): Real {
  return { value: -value, isNegative: !isNegative };
}

export function Add(_: Os, left: Real, right: Real): Real {
  return real(left.value + right.value);
}

export function Sub(_: Os, left: Real, right: Real): Real {
  return real(left.value - right.value);
}

export function Mul(_: Os, left: Real, right: Real): Real {
  return real(left.value * right.value);
}

export function Div(_: Os, dividend: Real, divisor: Real): Real {
  return real(dividend.value / divisor.value);
}

export function Floor(_: Os, { value }: Real): Real {
  return real(Math.floor(value));
}

/** Math.ceil gives -0 for a small negative number, and adding zero turns that into 0. */
export function Ceil(_: Os, { value }: Real): Real {
  return real(Math.ceil(value) + 0);
}
