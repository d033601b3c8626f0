/** The values on the stack of an expression, and the arithmetic on them: section 2.5.1 of DWARF 5. */
import { add, divide, multiply, subtract } from '../../cpu/fpu/math/arithmetic';
import { type Float, fromScaled } from '../../cpu/fpu/math/float';
import { Environment } from '../../cpu/fpu/math/rounding';
import { FormatError } from '../../formats/format-error';
import { bytesOf, bytesOfFloat, floatIn, integerOf, LONG_SIZE } from '../storage';
import type { BaseType } from '../types';
import type { Storage } from '../variables';
import { DW_OP } from './constants';

/** An expression throws this if it is sound, but what it needs cannot be had. */
export class Unavailable extends FormatError {
  constructor(readonly storage: Storage) {
    super('a value is not available');
  }
}

export type StackType = Pick<BaseType, 'size' | 'encoding'>;

/** This is the type of an address, and of every value before DWARF 5. */
export const GENERIC: StackType = { size: LONG_SIZE, encoding: 'signed' };
const DOUBLE_SIZE = 8;

export interface StackValue {
  /** These are the value's bytes as an unsigned number, whatever its type. */
  readonly bits: bigint;
  readonly type: StackType;
}

export function stackValue(value: bigint | number, type = GENERIC): StackValue {
  return { bits: BigInt.asUintN(type.size * 8, BigInt(value)), type };
}

function signedOf({ bits, type }: StackValue): bigint {
  return BigInt.asIntN(type.size * 8, bits);
}

export function integerValue(value: StackValue): bigint {
  return value.type.encoding.startsWith('signed') ? signedOf(value) : value.bits;
}

function checked<T>(float: T | undefined): T {
  if (float === undefined) throw new FormatError('its debug data has a float of an unknown size');
  return float;
}

function floatOf({ bits, type }: StackValue): Float {
  return checked(floatIn(bytesOf(bits, type.size)));
}

function fromFloat(value: Float, type: StackType): StackValue {
  return stackValue(integerOf(checked(bytesOfFloat(value, type.size))), type);
}

function numberOf(value: StackValue): number {
  return new DataView(checked(bytesOfFloat(floatOf(value), DOUBLE_SIZE)).buffer).getFloat64(0);
}

export function convert(value: StackValue, type: StackType): StackValue {
  if (value.type.encoding !== 'float') {
    const integer = value.type === GENERIC ? value.bits : integerValue(value);
    if (type.encoding !== 'float') return stackValue(integer, type);
    return fromFloat(fromScaled(integer < 0n, integer < 0n ? -integer : integer, 0), type);
  }
  if (type.encoding === 'float') return fromFloat(floatOf(value), type);
  const whole = Math.trunc(numberOf(value));
  return stackValue(Number.isFinite(whole) ? whole : 0, type);
}

export const UNARY: readonly number[] = [DW_OP.abs, DW_OP.neg, DW_OP.not];

export function applyUnary(operation: number, value: StackValue): StackValue {
  const { bits, type } = value;
  if (operation === DW_OP.not) return stackValue(~bits, type);
  if (type.encoding === 'float') {
    const sign = 1n << BigInt(type.size * 8 - 1);
    return stackValue(operation === DW_OP.neg ? bits ^ sign : bits & ~sign, type);
  }
  return operation === DW_OP.neg || integerValue(value) < 0n ? stackValue(-bits, type) : value;
}

type Comparison = (a: bigint | number, b: bigint | number) => boolean;

const COMPARISONS = new Map<number, Comparison>([
  [DW_OP.eq, (a, b) => a === b],
  [DW_OP.ne, (a, b) => a !== b],
  [DW_OP.lt, (a, b) => a < b],
  [DW_OP.le, (a, b) => a <= b],
  [DW_OP.gt, (a, b) => a > b],
  [DW_OP.ge, (a, b) => a >= b],
]);

const FLOAT_OPERATIONS = new Map<number, typeof add>([
  [DW_OP.plus, add],
  [DW_OP.minus, subtract],
  [DW_OP.mul, multiply],
  [DW_OP.div, divide],
]);

function divisor(value: bigint): bigint {
  if (value !== 0n) return value;
  throw new Unavailable({ kind: 'unknown', reason: 'its debug data divides by zero here' });
}

/** A shift by the width of its operand already gives what any longer one would. */
function distance({ type }: StackValue, { bits }: StackValue): bigint {
  const width = BigInt(type.size * 8);
  return bits < width ? bits : width;
}

const INTEGER_OPERATIONS = new Map<number, (a: StackValue, b: StackValue) => bigint>([
  [DW_OP.plus, (a, b) => a.bits + b.bits],
  [DW_OP.minus, (a, b) => a.bits - b.bits],
  [DW_OP.mul, (a, b) => a.bits * b.bits],
  [DW_OP.div, (a, b) => integerValue(a) / divisor(integerValue(b))],
  [
    DW_OP.mod,
    (a, b) =>
      a.type === GENERIC ? a.bits % divisor(b.bits) : integerValue(a) % divisor(integerValue(b)),
  ],
  [DW_OP.and, (a, b) => a.bits & b.bits],
  [DW_OP.or, (a, b) => a.bits | b.bits],
  [DW_OP.xor, (a, b) => a.bits ^ b.bits],
  [DW_OP.shl, (a, b) => a.bits << distance(a, b)],
  [DW_OP.shr, (a, b) => a.bits >> distance(a, b)],
  [DW_OP.shra, (a, b) => signedOf(a) >> distance(a, b)],
]);

export function isBinary(operation: number): boolean {
  return COMPARISONS.has(operation) || INTEGER_OPERATIONS.has(operation);
}

export function applyBinary(operation: number, a: StackValue, b: StackValue): StackValue {
  const isFloat = a.type.encoding === 'float';
  const comparable = isFloat ? numberOf : integerValue;
  const compare = COMPARISONS.get(operation);
  if (compare) return stackValue(Number(compare(comparable(a), comparable(b))));
  const onFloats = isFloat ? FLOAT_OPERATIONS.get(operation) : undefined;
  if (onFloats) return fromFloat(onFloats(floatOf(a), floatOf(b), new Environment()), a.type);
  return stackValue(INTEGER_OPERATIONS.get(operation)?.(a, b) ?? 0n, a.type);
}
