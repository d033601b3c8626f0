/** Rounds exact results to a precision, and collects the exceptions that a calculation raises. */
import {
  aligned,
  DEFAULT_NAN,
  type Float,
  infinity,
  KIND,
  MANTISSA_BITS,
  normalised,
  TOP_BIT,
} from './float';

/** The modes have the numbers that FPCR gives them. */
export const ROUND = { toNearest: 0, toZero: 1, down: 2, up: 3 } as const;

/** Each exception has this bit in FPSR, and FPCR enables its trap with the same one. */
export const EXCEPTION = {
  BSUN: 1 << 15,
  SNAN: 1 << 14,
  OPERR: 1 << 13,
  OVFL: 1 << 12,
  UNFL: 1 << 11,
  DZ: 1 << 10,
  INEX2: 1 << 9,
  INEX1: 1 << 8,
} as const;

export interface Precision {
  readonly bits: number;
  /** These are the exponents of the smallest and the largest normalised number. */
  readonly minExponent: number;
  readonly maxExponent: number;
}

export const SINGLE: Precision = { bits: 24, minExponent: -126, maxExponent: 127 };
export const DOUBLE: Precision = { bits: 53, minExponent: -1022, maxExponent: 1023 };
/** Unlike the x87, the 68882 has normalised numbers with an exponent field of zero. */
export const EXTENDED: Precision = { bits: 64, minExponent: -16383, maxExponent: 16383 };

/** Holds the rounding mode of a calculation, and what it reports besides its result. */
export class Environment {
  exceptions = 0;
  /** FMOD and FREM set this to the sign and the low seven bits of their quotient. */
  quotient = 0;

  constructor(public mode: number = ROUND.toNearest) {}

  operandError(): Float {
    this.exceptions |= EXCEPTION.OPERR;
    return DEFAULT_NAN;
  }

  divisionByZero(isNegative: boolean): Float {
    this.exceptions |= EXCEPTION.DZ;
    return infinity(isNegative);
  }
}

/** Says whether a magnitude goes up. `fraction` is not zero, and has its top bit set from a half on. */
export function roundsAway(
  mode: number,
  isNegative: boolean,
  isOdd: boolean,
  fraction: number,
): boolean {
  if (mode === ROUND.toNearest) return fraction < 0 && (isOdd || fraction !== TOP_BIT);
  return mode === (isNegative ? ROUND.down : ROUND.up);
}

/** Rounds a finite number to the last place that a mantissa has at the given, larger exponent. */
function roundAt(x: Float, exponent: number, mode: number, env: Environment): Float {
  const { isNegative, high, low, rest } = aligned(x, exponent);
  if (rest === 0) return x;
  env.exceptions |= EXCEPTION.INEX2;
  if (!roundsAway(mode, isNegative, (low & 1) === 1, rest))
    return normalised(isNegative, exponent, high, low, 0);
  if (low !== -1) return normalised(isNegative, exponent, high, (low + 1) | 0, 0);
  if (high !== -1) return normalised(isNegative, exponent, (high + 1) | 0, 0, 0);
  return normalised(isNegative, exponent + 1, TOP_BIT, 0, 0);
}

/** A result underflows if it is tiny before it is rounded, even if it is exact. */
export function round(x: Float, precision: Precision, env: Environment): Float {
  if (x.kind !== KIND.finite) return x;
  const { bits, minExponent, maxExponent } = precision;
  if (x.exponent < minExponent) env.exceptions |= EXCEPTION.UNFL;
  const exponent = Math.max(x.exponent, minExponent) + MANTISSA_BITS - bits;
  const rounded = roundAt(x, exponent, env.mode, env);
  if (rounded.exponent <= maxExponent) return rounded;
  env.exceptions |= EXCEPTION.OVFL;
  if (roundsAway(env.mode, x.isNegative, true, -1)) return infinity(x.isNegative);
  return truncate(normalised(x.isNegative, maxExponent, -1, -1, 0), bits);
}

/** Cuts a mantissa to a number of bits, and raises no exception. */
export function truncate(x: Float, bits: number): Float {
  if (x.kind !== KIND.finite) return x;
  return roundAt(x, x.exponent + MANTISSA_BITS - bits, ROUND.toZero, new Environment());
}

export function roundToInteger(x: Float, env: Environment, mode = env.mode): Float {
  const units = MANTISSA_BITS - 1;
  return x.kind === KIND.finite && x.exponent < units ? roundAt(x, units, mode, env) : x;
}
