/**
 * These functions differ from the IEEE ones. SPSub and SPDiv take their operands in reverse order.
 */
import { exponentOf, FFP_MAX_EXPONENT, type Real, real } from '../../../abi/floats';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { divideByZero } from '../divide-by-zero';
import { Div, Sub } from './basic';

export function SPSub(os: Os, subtrahend: Real, minuend: Real): Real {
  return Sub(os, minuend, subtrahend);
}

/** Overflow is judged before normalising, so some products that would just fit are lost. */
export function SPMul(_: Os, left: Real, right: Real): Real {
  const product = left.value * right.value;
  const overflows = exponentOf(left.value) + exponentOf(right.value) > FFP_MAX_EXPONENT;
  return real(overflows ? product * Infinity : product);
}

export function SPDiv(os: Os, divisor: Real, dividend: Real): Outcome<Real> {
  return divisor.value === 0 ? divideByZero(os) : Div(os, dividend, divisor);
}
