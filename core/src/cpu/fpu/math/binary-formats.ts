/** Converts between numbers and the binary formats. A value in a format is one to three longs. */
import {
  aligned,
  type Float,
  infinity,
  KIND,
  MANTISSA_BITS,
  nan,
  normalised,
  TOP_BIT,
} from './float';
import {
  DOUBLE,
  type Environment,
  EXCEPTION,
  EXTENDED,
  type Precision,
  roundToInteger,
  SINGLE,
} from './rounding';

const EXTENDED_EXPONENT_SHIFT = 16;
const EXTENDED_EXPONENT_MASK = 0x7fff;
const EXTENDED_BIAS = 16383;

function signBit({ isNegative }: Float): number {
  return isNegative ? TOP_BIT : 0;
}

/** An infinity or a NaN may have either integer bit, and other numbers need not be normalised. */
export function fromExtended(first: number, high: number, low: number): Float {
  const field = (first >>> EXTENDED_EXPONENT_SHIFT) & EXTENDED_EXPONENT_MASK;
  if (field !== EXTENDED_EXPONENT_MASK)
    return normalised(first < 0, field - EXTENDED_BIAS, high, low, 0);
  return (high << 1) | low ? nan(first < 0, high, low) : infinity(first < 0);
}

/** The number must have been rounded. */
export function writeExtended(x: Float, longs: Int32Array, at: number): void {
  let field = x.kind === KIND.zero ? 0 : EXTENDED_EXPONENT_MASK;
  let stored = x;
  if (x.kind === KIND.finite) {
    if (x.exponent < EXTENDED.minExponent) stored = aligned(x, EXTENDED.minExponent);
    field = stored.exponent + EXTENDED_BIAS;
  }
  longs[at] = signBit(x) | (field << EXTENDED_EXPONENT_SHIFT);
  longs[at + 1] = stored.high;
  longs[at + 2] = stored.low;
}

/** IEEE's single and double formats differ only in how wide the exponent is. */
export class IeeeFormat {
  private readonly allOnes: number;

  constructor(
    readonly precision: Precision,
    private readonly exponentBits: number,
  ) {
    this.allOnes = (1 << exponentBits) - 1;
  }

  /** For a single, `second` is zero. */
  read(first: number, second: number): Float {
    const { exponentBits, precision } = this;
    const field = (first >>> (31 - exponentBits)) & this.allOnes;
    const high = ((first << exponentBits) | (second >>> (32 - exponentBits))) & ~TOP_BIT;
    const low = second << exponentBits;
    if (field === this.allOnes)
      return high | low ? nan(first < 0, high | TOP_BIT, low) : infinity(first < 0);
    if (field === 0) return normalised(first < 0, precision.minExponent, high, low, 0);
    return normalised(first < 0, field - precision.maxExponent, high | TOP_BIT, low, 0);
  }

  /** The number must have been rounded. Two longs are written, of which a single is the first. */
  write(x: Float, longs: Int32Array, at: number): void {
    const { exponentBits, precision } = this;
    let field = x.kind === KIND.zero ? 0 : this.allOnes;
    let stored = x;
    if (x.kind === KIND.finite) {
      const isDenormal = x.exponent < precision.minExponent;
      if (isDenormal) stored = aligned(x, precision.minExponent);
      field = isDenormal ? 0 : x.exponent + precision.maxExponent;
    }
    const { high, low } = stored;
    longs[at] = signBit(x) | (field << (31 - exponentBits)) | ((high & ~TOP_BIT) >>> exponentBits);
    longs[at + 1] = (high << (32 - exponentBits)) | (low >>> exponentBits);
  }
}

export const IEEE_SINGLE = new IeeeFormat(SINGLE, 8);
export const IEEE_DOUBLE = new IeeeFormat(DOUBLE, 11);

/** A number that does not fit gives the nearest that does, and a NaN the top of its mantissa. */
export function toInteger(x: Float, bytes: number, env: Environment): number {
  const unused = 32 - bytes * 8;
  if (x.kind === KIND.nan) {
    if (!(env.exceptions & EXCEPTION.SNAN)) env.exceptions |= EXCEPTION.OPERR;
    return x.high >> unused;
  }
  const before = env.exceptions;
  const whole = roundToInteger(x, env);
  if (whole.kind === KIND.zero) return 0;
  const limit = (x.isNegative ? TOP_BIT : ~TOP_BIT) >> unused;
  if (whole.kind === KIND.finite && whole.exponent < 32) {
    const magnitude = aligned(whole, MANTISSA_BITS - 1).low >>> 0;
    if (magnitude <= Math.abs(limit)) return x.isNegative ? -magnitude : magnitude;
  }
  env.exceptions = before | EXCEPTION.OPERR;
  return limit;
}
