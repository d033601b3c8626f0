/**
 * The transcendental functions. No operand is a NaN, and each result is still to be rounded. A real
 * 68882 is less exact than these, and loses all accuracy in the sine of a huge angle.
 */
import { integerRoot } from './arithmetic';
import {
  abs,
  angle,
  exponential,
  halfPi,
  ln10,
  ln2,
  logarithm,
  over,
  POINT,
  SHIFT,
  sine,
  times,
  UNIT,
} from './fixed-point';
import {
  compareMagnitudes,
  type Float,
  fromInteger,
  fromScaled,
  infinity,
  KIND,
  lastPlaceOf,
  mantissaOf,
  ONE,
  withExponent,
  withSign,
  zero,
} from './float';
import type { Environment } from './rounding';

/** Below two to this power, a number vanishes beside one, and only says which way to round. */
const NEGLIGIBLE = -68;
/** An argument from two to this power on makes every exponential overflow or underflow. */
const HUGE = 15;
/** Ten to this power is the largest that a mantissa holds exactly. */
const MAX_EXACT_POWER_OF_TEN = 27n;
const NUDGE_BITS = 16;

function toFixed(x: Float, point = POINT): bigint {
  const magnitude = mantissaOf(x) << BigInt(lastPlaceOf(x) + point);
  return x.isNegative ? -magnitude : magnitude;
}

function clampedToFixed(x: Float): bigint {
  return toFixed(x.exponent > HUGE ? withExponent(x, HUGE) : x);
}

function inexact(value: bigint, power = 0): Float {
  return fromScaled(value < 0n, abs(value), power - POINT, true);
}

/** Moves a number away from zero or towards it, by much less than its last place. */
function nudged(x: Float, isAway: boolean): Float {
  const magnitude = (mantissaOf(x) << BigInt(NUDGE_BITS)) + (isAway ? 1n : -1n);
  return fromScaled(x.isNegative, magnitude, lastPlaceOf(x) - NUDGE_BITS);
}

function hasNegligibleSquare(x: Float): boolean {
  return 2 * x.exponent < NEGLIGIBLE;
}

function isBeyondOne(x: Float): boolean {
  return compareMagnitudes(x, ONE) > 0;
}

function isPlusOrMinusOne(x: Float): boolean {
  return compareMagnitudes(x, ONE) === 0;
}

type Transcendental = (x: Float, env: Environment) => Float;

/** Describes an odd function that starts out like `x`, by what it gives for a positive argument. */
function odd(bends: 'up' | 'down', ofPositive: Transcendental): Transcendental {
  return (x, env) => {
    if (x.kind === KIND.zero) return x;
    if (hasNegligibleSquare(x)) return nudged(x, bends === 'up');
    const result = ofPositive(withSign(x, false), env);
    if (result.kind === KIND.nan) return result;
    return withSign(result, result.isNegative !== x.isNegative);
  };
}

/** Takes whole quarter turns out of an angle, with as many bits of π as its size calls for. */
function reduced(x: Float): { left: bigint; quarters: number } {
  const extra = Math.max(0, x.exponent);
  const quarter = halfPi(POINT + extra);
  const whole = abs(toFixed(x, POINT + extra));
  const count = (whole + (quarter >> 1n)) / quarter;
  return { left: (whole - count * quarter) >> BigInt(extra), quarters: Number(count & 3n) };
}

export const sin = odd('down', (x, env) => {
  if (x.kind === KIND.infinity) return env.operandError();
  const { left, quarters } = reduced(x);
  return inexact(sine(left, quarters));
});

export function cos(x: Float, env: Environment): Float {
  if (x.kind !== KIND.finite) return x.kind === KIND.zero ? ONE : env.operandError();
  if (hasNegligibleSquare(x)) return nudged(ONE, false);
  const { left, quarters } = reduced(x);
  return inexact(sine(left, quarters + 1));
}

export const tan = odd('up', (x, env) => {
  if (x.kind === KIND.infinity) return env.operandError();
  const { left, quarters } = reduced(x);
  return inexact(over(sine(left, quarters), sine(left, quarters + 1)));
});

export const atan = odd('down', (x) =>
  inexact(x.kind === KIND.infinity ? halfPi() : angle(UNIT, toFixed(x))),
);

/** Returns the other leg of a right triangle whose hypotenuse is one. */
function otherLeg(leg: bigint): bigint {
  return integerRoot((UNIT << SHIFT) - leg * leg);
}

export const asin = odd('up', (x, env) =>
  isBeyondOne(x) ? env.operandError() : inexact(angle(otherLeg(toFixed(x)), toFixed(x))),
);

export function acos(x: Float, env: Environment): Float {
  if (isBeyondOne(x)) return env.operandError();
  const leg = abs(toFixed(x));
  const acute = angle(leg, otherLeg(leg));
  return inexact(x.isNegative ? 2n * halfPi() - acute : acute);
}

/** Describes a power of a base. `exactly` gives an integer power, if that can be exact. */
function power(lnBase: () => bigint, exactly: (n: bigint) => Float | null): Transcendental {
  return (x) => {
    if (x.kind === KIND.zero) return ONE;
    if (x.kind === KIND.infinity) return x.isNegative ? zero(false) : x;
    if (x.exponent < NEGLIGIBLE) return nudged(ONE, !x.isNegative);
    const fixed = clampedToFixed(x);
    const exact = fixed % UNIT === 0n ? exactly(fixed >> SHIFT) : null;
    if (exact) return exact;
    const result = exponential(times(fixed, lnBase()));
    return inexact(result.value, result.power);
  };
}

function exactPowerOfTwo(n: bigint): Float {
  return withExponent(ONE, Number(n));
}

function exactPowerOfTen(n: bigint): Float | null {
  return n >= 0n && n <= MAX_EXACT_POWER_OF_TEN ? fromScaled(false, 10n ** n, 0) : null;
}

export const exp = power(
  () => UNIT,
  () => null,
);
export const exp2 = power(ln2, exactPowerOfTwo);
export const exp10 = power(ln10, exactPowerOfTen);

/** Returns e to the `x` in fixed point. It is never zero, so that a sum with it rounds rightly. */
function fixedExp(x: bigint): bigint {
  const result = exponential(x);
  return (result.value << BigInt(result.power)) | 1n;
}

export function expm1(x: Float): Float {
  if (x.kind === KIND.zero) return x;
  if (x.kind === KIND.infinity) return x.isNegative ? fromInteger(-1) : x;
  if (x.exponent < NEGLIGIBLE) return nudged(x, !x.isNegative);
  return inexact(fixedExp(clampedToFixed(x)) - UNIT);
}

export const sinh = odd('up', (x) => {
  if (x.kind === KIND.infinity) return x;
  const growing = fixedExp(clampedToFixed(x));
  return inexact(growing - over(UNIT, growing), -1);
});

export function cosh(x: Float): Float {
  if (x.kind !== KIND.finite) return x.kind === KIND.zero ? ONE : infinity(false);
  if (hasNegligibleSquare(x)) return nudged(ONE, true);
  const growing = fixedExp(abs(clampedToFixed(x)));
  return inexact(growing + over(UNIT, growing), -1);
}

export const tanh = odd('down', (x) => {
  if (x.kind === KIND.infinity) return ONE;
  const square = fixedExp(2n * clampedToFixed(x));
  return inexact(over(square - UNIT, square + UNIT));
});

export const atanh = odd('up', (x, env) => {
  if (isBeyondOne(x)) return env.operandError();
  if (isPlusOrMinusOne(x)) return env.divisionByZero(false);
  return inexact(logarithm(over(UNIT + toFixed(x), UNIT - toFixed(x)), -POINT), -1);
});

/** Describes the logarithm to a base. It is exact if the argument is an exact power of that base. */
function log(lnBase: () => bigint, exactPower: (n: bigint) => Float | null): Transcendental {
  return (x, env) => {
    if (x.kind === KIND.zero) return env.divisionByZero(true);
    if (x.isNegative) return env.operandError();
    if (x.kind === KIND.infinity) return x;
    const result = over(logarithm(mantissaOf(x), lastPlaceOf(x)), lnBase());
    const nearest = (result + (UNIT >> 1n)) >> SHIFT;
    const exact = exactPower(nearest);
    const isExact = exact !== null && compareMagnitudes(exact, x) === 0;
    return isExact ? fromInteger(Number(nearest)) : inexact(result);
  };
}

export const ln = log(
  () => UNIT,
  () => null,
);
export const log2 = log(ln2, exactPowerOfTwo);
export const log10 = log(ln10, exactPowerOfTen);

export function log1p(x: Float, env: Environment): Float {
  if (x.isNegative && isBeyondOne(x)) return env.operandError();
  if (x.isNegative && isPlusOrMinusOne(x)) return env.divisionByZero(true);
  if (x.kind !== KIND.finite) return x;
  if (x.exponent < NEGLIGIBLE) return nudged(x, x.isNegative);
  return inexact(logarithm(UNIT + toFixed(x), -POINT));
}
