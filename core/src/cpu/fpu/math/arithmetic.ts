/**
 * The basic operations. No operand is a NaN, and each result is still to be rounded. Those that loops
 * spend their time in work on longs, since a BigInt would make them several times slower.
 */
import {
  aligned,
  compareMagnitudes,
  type Float,
  fromInteger,
  fromScaled,
  infinity,
  KIND,
  lastPlaceOf,
  mantissaOf,
  normalised,
  ONE,
  TOP_BIT,
  TWO_TO_32,
  withExponent,
  withSign,
  zero,
} from './float';
import { type Environment, ROUND } from './rounding';

const DIGIT = 0x10000;
/** Five digits give a quotient's mantissa, and sixteen bits more for rounding. */
const QUOTIENT_DIGITS = 5;
/** This is far more than the error in a digit's estimate, which is therefore never too high. */
const ESTIMATE_BIAS = 1 / DIGIT;
/** A root gets this many bits more than half of its operand's. */
const ROOT_BITS = 36;
const QUOTIENT_SIGN = 0x80;
/** FSCALE by two to this power overflows or underflows every number. */
const SCALE_LIMIT = 16;

/** Returns the carry, or the borrow as -1, of a sum of longs. */
function carryOf(sum: number): number {
  return Math.floor(sum / TWO_TO_32);
}

export function add(a: Float, b: Float, env: Environment): Float {
  const isDifference = a.isNegative !== b.isNegative;
  const order = compareMagnitudes(a, b);
  if (order === 0 && isDifference)
    return a.kind === KIND.infinity ? env.operandError() : zero(env.mode === ROUND.down);
  const large = order < 0 ? b : a;
  if (a.kind !== KIND.finite || b.kind !== KIND.finite) return large;

  const small = aligned(order < 0 ? a : b, large.exponent);
  const sign = isDifference ? -1 : 1;
  const rest = sign * (small.rest >>> 0);
  const low = (large.low >>> 0) + sign * (small.low >>> 0) + carryOf(rest);
  const high = (large.high >>> 0) + sign * (small.high >>> 0) + carryOf(low);
  if (high < TWO_TO_32)
    return normalised(large.isNegative, large.exponent, high | 0, low | 0, rest | 0);
  return normalised(
    large.isNegative,
    large.exponent + 1,
    TOP_BIT | (high >>> 1),
    (high << 31) | (low >>> 1),
    (low << 31) | (rest >>> 1) | (rest & 1),
  );
}

export function subtract(a: Float, b: Float, env: Environment): Float {
  return add(a, withSign(b, !b.isNegative), env);
}

function lowProduct(a: number, b: number): number {
  return Math.imul(a, b) >>> 0;
}

/** The product of two doubles is off by far less than half of the unit that it is rounded to here. */
function highProduct(a: number, b: number): number {
  return Math.floor(((a >>> 0) * (b >>> 0) - lowProduct(a, b)) / TWO_TO_32 + 0.5);
}

export function multiply(a: Float, b: Float, env: Environment): Float {
  const isNegative = a.isNegative !== b.isNegative;
  if (a.kind !== KIND.finite || b.kind !== KIND.finite) {
    if (a.kind !== KIND.infinity && b.kind !== KIND.infinity) return zero(isNegative);
    return a.kind === KIND.zero || b.kind === KIND.zero ? env.operandError() : infinity(isNegative);
  }
  const rest = highProduct(a.low, b.low) + lowProduct(a.low, b.high) + lowProduct(a.high, b.low);
  const crossed = highProduct(a.low, b.high) + highProduct(a.high, b.low);
  const low = crossed + lowProduct(a.high, b.high) + carryOf(rest);
  const high = highProduct(a.high, b.high) + carryOf(low);
  const sticky = lowProduct(a.low, b.low) === 0 ? 0 : 1;
  return normalised(isNegative, a.exponent + b.exponent + 1, high | 0, low | 0, rest | sticky);
}

export function divide(a: Float, b: Float, env: Environment): Float {
  const isNegative = a.isNegative !== b.isNegative;
  if (a.kind === KIND.finite && b.kind === KIND.finite) return longDivision(isNegative, a, b);
  if (a.kind === b.kind) return env.operandError();
  if (a.kind === KIND.zero || b.kind === KIND.infinity) return zero(isNegative);
  return a.kind === KIND.infinity ? infinity(isNegative) : env.divisionByZero(isNegative);
}

/** Divides in digits of 16 bits, so that a digit times a long is exact in a double. */
function longDivision(isNegative: boolean, a: Float, b: Float): Float {
  const divisorHigh = b.high >>> 0;
  const divisorLow = b.low >>> 0;
  const divisor = divisorHigh * TWO_TO_32 + divisorLow;
  // Half of the dividend is less than the divisor, so the first digit fits too.
  let high = (a.high >>> 1) * DIGIT;
  let low = ((a.high & 1) * TWO_TO_32 + (a.low >>> 0)) * (DIGIT / 2);
  let first = 0;
  let second = 0;
  let third = 0;
  for (let place = 0; place < QUOTIENT_DIGITS; place++) {
    let digit = Math.floor((high * TWO_TO_32 + low) / divisor - ESTIMATE_BIAS);
    high -= digit * divisorHigh;
    low -= digit * divisorLow;
    if ((high - divisorHigh) * TWO_TO_32 >= divisorLow - low) {
      digit++;
      high -= divisorHigh;
      low -= divisorLow;
    }
    high = (high + carryOf(low)) * DIGIT;
    low = (low >>> 0) * DIGIT;
    first = (first << 16) | (second >>> 16);
    second = (second << 16) | (third >>> 16);
    third = digit << 16;
  }
  const sticky = high === 0 && low === 0 ? 0 : 1;
  return normalised(isNegative, a.exponent - b.exponent, first, second, third | sticky);
}

/** Returns the root, rounded down. The host only guesses where Newton's method starts. */
export function integerRoot(square: bigint): bigint {
  if (square === 0n) return 0n;
  const improve = (root: bigint): bigint => (root + square / root) >> 1n;
  let root = improve(BigInt(Math.ceil(Math.sqrt(Number(square)))));
  while (root * root > square) root = improve(root);
  return root;
}

export function squareRoot(x: Float, env: Environment): Float {
  if (x.kind === KIND.zero) return x;
  if (x.isNegative) return env.operandError();
  if (x.kind === KIND.infinity) return x;
  const shift = 2 * ROOT_BITS + (lastPlaceOf(x) & 1);
  const square = mantissaOf(x) << BigInt(shift);
  const root = integerRoot(square);
  return fromScaled(false, root, (lastPlaceOf(x) - shift) >> 1, root * root !== square);
}

/** FMOD rounds the quotient to zero, and FREM to the nearest integer. The remainder is exact. */
export function remainder(a: Float, b: Float, env: Environment, mode: number): Float {
  env.quotient = a.isNegative === b.isNegative ? 0 : QUOTIENT_SIGN;
  if (a.kind === KIND.infinity || b.kind === KIND.zero) return env.operandError();
  if (a.kind === KIND.zero || b.kind === KIND.infinity) return a;
  const power = Math.min(lastPlaceOf(a), lastPlaceOf(b));
  const scaled = (x: Float): bigint => mantissaOf(x) << BigInt(lastPlaceOf(x) - power);
  const [dividend, divisor] = [scaled(a), scaled(b)];
  const whole = dividend / divisor;
  const left = dividend - whole * divisor;
  const goesUp = mode === ROUND.toNearest && 2n * left + (whole & 1n) > divisor;
  env.quotient |= Number(BigInt.asUintN(7, goesUp ? whole + 1n : whole));
  return fromScaled(a.isNegative !== goesUp, goesUp ? divisor - left : left, power);
}

/** Multiplies `x` by two to the integer part of `power`. */
export function scale(x: Float, power: Float, env: Environment): Float {
  if (power.kind === KIND.infinity) return env.operandError();
  if (x.kind !== KIND.finite || power.exponent < 0) return x;
  const by = power.high >>> (31 - Math.min(power.exponent, SCALE_LIMIT));
  return withExponent(x, x.exponent + (power.isNegative ? -by : by));
}

export function getExponent(x: Float, env: Environment): Float {
  if (x.kind === KIND.infinity) return env.operandError();
  return x.kind === KIND.zero ? x : fromInteger(x.exponent);
}

export function getMantissa(x: Float, env: Environment): Float {
  return x.kind === KIND.infinity ? env.operandError() : withExponent(x, 0);
}

/** Returns a number that sets the condition codes as FCMP does. It is never infinite. */
export function compare(a: Float, b: Float): Float {
  const order = compareMagnitudes(a, b);
  if (order === 0 && (a.isNegative === b.isNegative || a.kind === KIND.zero))
    return zero(a.isNegative && a.kind !== KIND.finite);
  return withSign(ONE, order < 0 ? !b.isNegative : a.isNegative);
}
