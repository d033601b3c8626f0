/**
 * The FPU calculates with these numbers. All of its arithmetic is built from operations that
 * JavaScript defines exactly, so every host gives the same bits.
 */

export const KIND = { zero: 0, finite: 1, infinity: 2, nan: 3 } as const;
export type Kind = (typeof KIND)[keyof typeof KIND];

export const TWO_TO_32 = 0x1_0000_0000;
export const TOP_BIT = 1 << 31;
export const MANTISSA_BITS = 64;
/** A NaN without this bit in `high` is a signalling one. */
export const QUIET_BIT = 1 << 30;
const ALL_BITS = 96;

/**
 * A finite number is `high:low:rest` times two to the `exponent`, with the binary point after the top
 * bit. The three longs are stored signed, because engines keep those without a box.
 */
export interface Float {
  readonly kind: Kind;
  readonly isNegative: boolean;
  readonly exponent: number;
  readonly high: number;
  readonly low: number;
  /** Rounding removes these bits. The lowest is sticky: it is set if any bit below it was. */
  readonly rest: number;
}

function float(
  kind: Kind,
  isNegative: boolean,
  exponent: number,
  high: number,
  low: number,
  rest: number,
): Float {
  return { kind, isNegative, exponent, high, low, rest };
}

export function zero(isNegative: boolean): Float {
  return float(KIND.zero, isNegative, 0, 0, 0, 0);
}

export function infinity(isNegative: boolean): Float {
  return float(KIND.infinity, isNegative, 0, 0, 0, 0);
}

export function nan(isNegative: boolean, high: number, low: number): Float {
  return float(KIND.nan, isNegative, 0, high, low, 0);
}

export const DEFAULT_NAN = nan(false, -1, -1);
export const ONE = fromInteger(1);

export function withSign(x: Float, isNegative: boolean): Float {
  return float(x.kind, isNegative, x.exponent, x.high, x.low, x.rest);
}

export function withExponent(x: Float, exponent: number): Float {
  return float(x.kind, x.isNegative, exponent, x.high, x.low, x.rest);
}

/** Shifts a mantissa left until its top bit is set. Each long is taken modulo 2^32. */
export function normalised(
  isNegative: boolean,
  exponent: number,
  high: number,
  low: number,
  rest: number,
): Float {
  const by = Math.clz32(high);
  if (by === 0) return float(KIND.finite, isNegative, exponent, high | 0, low | 0, rest | 0);
  if (by === 32) {
    return low | rest ? normalised(isNegative, exponent - 32, low, rest, 0) : zero(isNegative);
  }
  const top = (high << by) | (low >>> (32 - by));
  const middle = (low << by) | (rest >>> (32 - by));
  return float(KIND.finite, isNegative, exponent - by, top, middle, rest << by);
}

/** Gives a finite number a larger exponent, and shifts its mantissa right to keep the value. */
export function aligned(x: Float, exponent: number): Float {
  let by = exponent - x.exponent;
  if (by === 0) return x;
  let { high, low, rest } = x;
  for (by = Math.min(by, ALL_BITS); by >= 32; by -= 32) {
    rest = low | (rest === 0 ? 0 : 1);
    low = high;
    high = 0;
  }
  if (by > 0) {
    const back = 32 - by;
    rest = (low << back) | (rest >>> by) | (rest << back === 0 ? 0 : 1);
    low = (high << back) | (low >>> by);
    high >>>= by;
  }
  return float(KIND.finite, x.isNegative, exponent, high | 0, low, rest);
}

/** Compares the magnitudes of two numbers that are not NaNs, and returns a number of that sign. */
export function compareMagnitudes(a: Float, b: Float): number {
  if (a.kind !== b.kind) return a.kind - b.kind;
  if (a.exponent !== b.exponent) return a.exponent - b.exponent;
  if (a.high !== b.high) return a.high >>> 0 < b.high >>> 0 ? -1 : 1;
  if (a.low !== b.low) return a.low >>> 0 < b.low >>> 0 ? -1 : 1;
  return 0;
}

/** The integer must fit in a signed long. */
export function fromInteger(value: number): Float {
  return normalised(value < 0, 31, Math.abs(value), 0, 0);
}

/** Returns `high:low` as an integer. */
export function mantissaOf({ high, low }: Float): bigint {
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/** Returns the power of two that the last bit of `mantissaOf` stands for. */
export function lastPlaceOf(x: Float): number {
  return x.exponent - (MANTISSA_BITS - 1);
}

export function bitLength(magnitude: bigint): number {
  const digits = magnitude.toString(16);
  return digits.length * 4 + 28 - Math.clz32(parseInt(digits.charAt(0), 16));
}

/**
 * Returns `magnitude` times two to the `power`. `isMore` says that the true magnitude is a little
 * larger, and then `magnitude` needs more bits than a mantissa has.
 */
export function fromScaled(
  isNegative: boolean,
  magnitude: bigint,
  power: number,
  isMore = false,
): Float {
  if (magnitude === 0n) return zero(isNegative);
  const length = bitLength(magnitude);
  const excess = BigInt(length - ALL_BITS);
  const bits = magnitude >> excess;
  const sticky = isMore || bits << excess !== magnitude ? 1 : 0;
  const long = (shift: bigint): number => Number(BigInt.asIntN(32, bits >> shift));
  return normalised(isNegative, power + length - 1, long(64n), long(32n), long(0n) | sticky);
}

/** Returns `numerator / denominator` times two to the `power`. Neither may be negative. */
export function fromRatio(
  isNegative: boolean,
  numerator: bigint,
  denominator: bigint,
  power = 0,
): Float {
  const shift = Math.max(0, ALL_BITS + bitLength(denominator) - bitLength(numerator));
  const scaled = numerator << BigInt(shift);
  return fromScaled(isNegative, scaled / denominator, power - shift, scaled % denominator !== 0n);
}
