/** Converts between numbers and decimal digits, both for the packed format and for display. */
import { fromExtended, writeExtended } from './binary-formats';
import {
  compareMagnitudes,
  type Float,
  fromRatio,
  KIND,
  lastPlaceOf,
  mantissaOf,
  TOP_BIT,
} from './float';
import { Environment, EXCEPTION, EXTENDED, type Precision, round, roundsAway } from './rounding';

const PACKED_DIGITS = 17;
const NEGATIVE_EXPONENT = 1 << 30;
/** An infinity or a NaN has all these bits, and is otherwise as in the extended format. */
const NOT_FINITE = 0x7fff0000;
const EXPONENT_SHIFT = 16;
const FOURTH_EXPONENT_DIGIT_SHIFT = 12;
const DIGIT_MASK = 0xf;
const K_FACTOR_BITS = 7;
const LOG10_OF_2 = 0.30102999566398;
/** Text is without an exponent from ten to the first of these powers, and below the second. */
const PLAIN = { from: -5, below: 21 };

function powerOfTen(exponent: number): bigint {
  return 10n ** BigInt(Math.max(0, exponent));
}

/** Returns `digits` times ten to the `place`. */
function fromDecimal(isNegative: boolean, digits: bigint, place: number): Float {
  return fromRatio(isNegative, digits * powerOfTen(place), powerOfTen(-place));
}

/** Returns the magnitude of a finite number, in units of ten to the `place`, as a fraction. */
function inUnits(x: Float, place: number): [numerator: bigint, denominator: bigint] {
  const twos = lastPlaceOf(x);
  return [
    (mantissaOf(x) * powerOfTen(-place)) << BigInt(Math.max(0, twos)),
    powerOfTen(place) << BigInt(Math.max(0, -twos)),
  ];
}

/** Returns the power of ten that the first digit of a finite number stands for. */
function firstPlaceOf(x: Float): number {
  const estimate = Math.floor(x.exponent * LOG10_OF_2);
  const [numerator, denominator] = inUnits(x, estimate + 1);
  return numerator < denominator ? estimate : estimate + 1;
}

/** Rounds the magnitude of a finite number to a multiple of ten to the `place`. */
function digitsOf(x: Float, place: number, env: Environment): bigint {
  const [numerator, denominator] = inUnits(x, place);
  const [digits, left] = [numerator / denominator, numerator % denominator];
  if (left === 0n) return digits;
  env.exceptions |= EXCEPTION.INEX2;
  const fraction = (2n * left >= denominator ? TOP_BIT : 0) | Number(2n * left !== denominator);
  return digits + BigInt(roundsAway(env.mode, x.isNegative, digits % 2n === 1n, fraction));
}

/** The FPU does not check digits. It gives A to F their hexadecimal values. */
function appendDigits(start: bigint, packed: number, count: number): bigint {
  let value = start;
  for (let n = count - 1; n >= 0; n--)
    value = value * 10n + BigInt((packed >>> (4 * n)) & DIGIT_MASK);
  return value;
}

/** Rounds to extended precision, whatever FPCR selects. */
export function fromPacked(first: number, high: number, low: number, env: Environment): Float {
  if ((first & NOT_FINITE) === NOT_FINITE) return fromExtended(first, high, low);
  const digits = appendDigits(appendDigits(BigInt(first & DIGIT_MASK), high, 8), low, 8);
  const size = Number(appendDigits(0n, first >>> EXPONENT_SHIFT, 3));
  const place = (first & NEGATIVE_EXPONENT ? -size : size) - (PACKED_DIGITS - 1);
  const conversion = new Environment(env.mode);
  const x = round(fromDecimal(first < 0, digits, place), EXTENDED, conversion);
  if (conversion.exceptions & EXCEPTION.INEX2) env.exceptions |= EXCEPTION.INEX1;
  return x;
}

/** A positive k-factor counts all the digits, and another counts those after the decimal point. */
export function toPacked(x: Float, kFactor: number, env: Environment): Int32Array {
  const longs = new Int32Array(3);
  if (x.kind !== KIND.finite) {
    writeExtended(x, longs, 0);
    return longs;
  }
  const k = (kFactor << (32 - K_FACTOR_BITS)) >> (32 - K_FACTOR_BITS);
  const first = firstPlaceOf(x);
  const place = Math.max(k > 0 ? first + 1 - k : k, first + 1 - PACKED_DIGITS);
  const text = digitsOf(x, place, env).toString();
  const exponent = place + text.length - 1;
  // Decimal digits that are read as hexadecimal ones are packed.
  const packedExponent = parseInt(String(Math.abs(exponent)), 16);
  const digits = BigInt(`0x${text.padEnd(PACKED_DIGITS, '0').slice(0, PACKED_DIGITS)}`);
  const fourthDigit = packedExponent >> 12;
  if (k > PACKED_DIGITS || fourthDigit !== 0) env.exceptions |= EXCEPTION.OPERR;
  longs[0] =
    (x.isNegative ? TOP_BIT : 0) |
    (exponent < 0 ? NEGATIVE_EXPONENT : 0) |
    ((packedExponent & 0xfff) << EXPONENT_SHIFT) |
    (fourthDigit << FOURTH_EXPONENT_DIGIT_SHIFT) |
    Number(digits >> 64n);
  longs[1] = Number(BigInt.asIntN(32, digits >> 32n));
  longs[2] = Number(BigInt.asIntN(32, digits));
  return longs;
}

/** Writes a number with the fewest digits that give it back at a precision. */
export function decimalText(x: Float, precision: Precision): string {
  const sign = x.isNegative ? '-' : '';
  if (x.kind === KIND.nan) return 'NaN';
  if (x.kind !== KIND.finite) return sign + (x.kind === KIND.zero ? '0.0' : 'Infinity');
  const env = new Environment();
  const wanted = round(x, precision, env);
  for (let place = firstPlaceOf(x); ; place--) {
    const digits = digitsOf(x, place, env);
    const readBack = round(fromDecimal(x.isNegative, digits, place), precision, env);
    if (compareMagnitudes(readBack, wanted) === 0) return sign + withPoint(String(digits), place);
  }
}

function withPoint(digits: string, place: number): string {
  const exponent = place + digits.length - 1;
  const split = (text: string, at: number): string =>
    `${text.slice(0, at).padEnd(at, '0')}.${text.slice(at).replace(/0+$/, '') || '0'}`;
  if (exponent < PLAIN.from || exponent >= PLAIN.below) return `${split(digits, 1)}e${exponent}`;
  return exponent < 0 ? split('0'.repeat(-exponent) + digits, 1) : split(digits, exponent + 1);
}
