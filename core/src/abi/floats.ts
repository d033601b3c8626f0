/** The three floating-point formats, and the condition codes that a result in each one sets. */
import { LIBRARY_HEADER } from './exec/libraries';
import { struct } from './struct';
import { APTR, array, MASK, UBYTE, valueType } from './types';
import type { RegisterType, Returned } from './vectors/vector';

export class MathIEEEBase extends struct('MathIEEEBase', {
  MathIEEEBase_LibNode: LIBRARY_HEADER,
  MathIEEEBase_reserved: array(UBYTE, 18),
  MathIEEEBase_TaskOpenLib: APTR,
  MathIEEEBase_TaskCloseLib: APTR,
}) {}

/** A number with its sign bit, which JavaScript does not keep for a NaN. */
export interface Real {
  readonly value: number;
  readonly isNegative: boolean;
}

/** The NaN of an invalid operation is negative. */
export function real(value: number): Real {
  return { value, isNegative: !(value > 0 || Object.is(value, 0)) };
}

const OVERFLOW = 2;
const ZERO = 4;
const NEGATIVE = 8;

export function conditionCodes(value: number, hasOverflowed = false): number {
  return (value === 0 ? ZERO : 0) | (value < 0 ? NEGATIVE : 0) | (hasOverflowed ? OVERFLOW : 0);
}

function floatType(
  name: string,
  decode: (raw: number) => Real,
  returned: (value: Real) => Returned,
): RegisterType<Real> {
  const encode = (value: Real): number => returned(value).d0;
  return { ...valueType(name, 4, MASK.shape, (_, raw) => decode(raw), encode), returned };
}

// Motorola's Fast Floating Point: a 24-bit fraction, the sign, and a 7-bit exponent.
const FFP_FRACTION_BITS = 24;
const FFP_FRACTION_SHIFT = 8;
const FFP_SIGN = 0x80;
const FFP_EXPONENT = 0x7f;
const FFP_BIAS = 64;
const FFP_LARGEST = ~FFP_SIGN;
export const FFP_MAX_EXPONENT = FFP_EXPONENT - FFP_BIAS;

const IEEE_SIGN = 1 << 31;
const SINGLE_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff80000;
const DOUBLE_EXPONENT_SHIFT = 20;
const DOUBLE_BIAS = 1023;

const scratch = new DataView(new ArrayBuffer(8));

function fromFfp(raw: number): Real {
  const exponent = raw & FFP_EXPONENT;
  const size = (raw >>> FFP_FRACTION_SHIFT) * 2 ** (exponent - FFP_BIAS - FFP_FRACTION_BITS);
  return real(exponent === 0 ? 0 : raw & FFP_SIGN ? -size : size);
}

/** Returns the exponent that goes with a fraction between 0.5 and 1, as C's frexp does. */
export function exponentOf(value: number): number {
  scratch.setFloat64(0, Math.abs(value));
  return (scratch.getUint32(0) >>> DOUBLE_EXPONENT_SHIFT) - DOUBLE_BIAS + 1;
}

/** Halves round away from zero. The format has no infinity, NaN or denormal number. */
function toFfp({ value }: Real): Returned {
  const size = Math.abs(value);
  if (Number.isNaN(size)) return { d0: 0, ccr: conditionCodes(0, true) };
  let exponent = exponentOf(size);
  let fraction = Math.round(size / 2 ** (exponent - FFP_FRACTION_BITS));
  if (fraction === 2 ** FFP_FRACTION_BITS) {
    fraction /= 2;
    exponent++;
  }
  const biased = exponent + FFP_BIAS;
  if (biased <= 0) return { d0: 0, ccr: conditionCodes(0) };
  const isTooLarge = exponent > FFP_MAX_EXPONENT;
  const bits = isTooLarge ? FFP_LARGEST : (fraction << FFP_FRACTION_SHIFT) | biased;
  return { d0: bits | (value < 0 ? FFP_SIGN : 0), ccr: conditionCodes(value, isTooLarge) };
}

function fromSingle(raw: number): Real {
  scratch.setUint32(0, raw);
  return { value: scratch.getFloat32(0), isNegative: (raw & IEEE_SIGN) !== 0 };
}

function toSingle({ value, isNegative }: Real): Returned {
  scratch.setFloat32(0, Math.abs(value));
  const bits = Number.isNaN(value) ? SINGLE_NAN : scratch.getUint32(0);
  return { d0: bits | (isNegative ? IEEE_SIGN : 0), ccr: conditionCodes(Math.fround(value)) };
}

function fromDouble(high: number, low = 0): Real {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return { value: scratch.getFloat64(0), isNegative: (high & IEEE_SIGN) !== 0 };
}

function toDouble({ value, isNegative }: Real): Required<Returned> {
  scratch.setFloat64(0, Math.abs(value));
  const isNumber = !Number.isNaN(value);
  return {
    d0: (isNumber ? scratch.getUint32(0) : DOUBLE_NAN) | (isNegative ? IEEE_SIGN : 0),
    d1: isNumber ? scratch.getUint32(4) : 0,
    ccr: conditionCodes(value),
  };
}

export const FFP = floatType('FLOAT', fromFfp, toFfp);
export const SINGLE = floatType('FLOAT', fromSingle, toSingle);

/** A double takes two registers, of which the first holds the sign and the exponent. */
export const DOUBLE: RegisterType<Real> = {
  ...floatType('DOUBLE', fromDouble, toDouble),
  size: 8,
  fillsD1: true,
  decodePair: fromDouble,
  read: (memory, address) => fromDouble(memory.read32(address), memory.read32(address + 4)),
  write: (memory, address, value) => {
    const { d0, d1 } = toDouble(value);
    memory.write32(address, d0);
    memory.write32(address + 4, d1);
  },
};
