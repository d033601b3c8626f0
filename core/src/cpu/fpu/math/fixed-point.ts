/**
 * Evaluates the elementary functions on BigInts with a fixed binary point. There are so many bits
 * after it that even a result near zero is right to well beyond a mantissa's 64.
 */
import { bitLength } from './float';

export const POINT = 160;
export const SHIFT = BigInt(POINT);
export const UNIT = 1n << SHIFT;

/** The arctangent is tabulated in steps of one over this. */
const ARCTANGENT_STEPS = 16n;
/** The errors of a long series stay within this many bits. */
const GUARD_BITS = 32;

export function times(a: bigint, b: bigint): bigint {
  return (a * b) >> SHIFT;
}

export function over(a: bigint, b: bigint): bigint {
  return (a << SHIFT) / b;
}

export function abs(x: bigint): bigint {
  return x < 0n ? -x : x;
}

/** Sums x + x³/3 + x⁵/5..., which is atanh, or the same with alternating signs, which is atan. */
function oddSeries(x: bigint, next: (power: bigint) => bigint): bigint {
  let sum = 0n;
  for (let n = 1n, power = x; ; n += 2n, power = next(power)) {
    const term = power / n;
    if (term === 0n) return sum;
    sum += term;
  }
}

function smallArctangent(x: bigint): bigint {
  const factor = -times(x, x);
  return oddSeries(x, (power) => times(power, factor));
}

/** Returns ln(a / b), for a ratio near one. */
function logOfRatio(a: bigint, b: bigint): bigint {
  const x = over(a - b, a + b);
  const factor = times(x, x);
  return 2n * oddSeries(x, (power) => times(power, factor));
}

/** Most programs need no constant, so none is calculated before its first use. */
function lazy<T>(calculate: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= calculate());
}

export const ln2 = lazy(() => logOfRatio(2n, 1n));
export const ln10 = lazy(() => 3n * ln2() + logOfRatio(5n, 4n));

let knownHalfPi = { value: 0n, point: 0 };

/** Returns π/2 with this many bits after the point, by Machin's formula. */
export function halfPi(point = POINT): bigint {
  if (knownHalfPi.point < point + GUARD_BITS) {
    const wanted = 2 * point;
    const arccotangent = (n: bigint): bigint =>
      oddSeries((1n << BigInt(wanted)) / n, (power) => -power / (n * n));
    knownHalfPi = { value: 8n * arccotangent(5n) - 2n * arccotangent(239n), point: wanted };
  }
  return knownHalfPi.value >> BigInt(knownHalfPi.point - point);
}

const arctangents = lazy(() => {
  const table = [0n];
  for (let k = 1n, sum = 0n; k <= ARCTANGENT_STEPS; k++) {
    const tangent = over(ARCTANGENT_STEPS, ARCTANGENT_STEPS * ARCTANGENT_STEPS + k * (k - 1n));
    table.push((sum += smallArctangent(tangent)));
  }
  return table;
});

/** Returns the angle of the point (x, y). Neither may be negative. */
export function angle(x: bigint, y: bigint): bigint {
  if (y > x) return halfPi() - angle(y, x);
  const k = (2n * ARCTANGENT_STEPS * y + x) / (2n * x);
  const left = over(ARCTANGENT_STEPS * y - k * x, ARCTANGENT_STEPS * x + k * y);
  return (arctangents()[Number(k)] ?? 0n) + smallArctangent(left);
}

/** Returns the natural logarithm of a positive integer times two to the `power`. */
export function logarithm(integer: bigint, power: number): bigint {
  // The nearest power of two is divided out, so that an argument near one loses no bits.
  const twos = bitLength(3n * integer) - 2;
  return logOfRatio(integer, 1n << BigInt(twos)) + BigInt(twos + power) * ln2();
}

/** Returns e to the `x`, as a `value` near one that is to be multiplied by two to the `power`. */
export function exponential(x: bigint): { value: bigint; power: number } {
  const twos = (2n * x + (x < 0n ? -ln2() : ln2())) / (2n * ln2());
  const left = x - twos * ln2();
  let value = 0n;
  for (let n = 1n, term = UNIT; term !== 0n; term = times(term, left) / n++) value += term;
  return { value, power: Number(twos) };
}

/** Returns the sine of `x` plus some quarter turns. `x` is at most an eighth of a turn. */
export function sine(x: bigint, quarters: number): bigint {
  const factor = -times(x, x);
  const isCosine = (quarters & 1) === 1;
  let sum = 0n;
  for (let n = isCosine ? 1 : 2, term = isCosine ? UNIT : x; term !== 0n; n += 2) {
    sum += term;
    term = times(term, factor) / BigInt(n * (n + 1));
  }
  return quarters & 2 ? -sum : sum;
}
