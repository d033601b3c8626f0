/** Applies C's conversions and binary operators to numbers and pointers. */
import * as math from '../../../cpu/fpu/math/arithmetic';
import { type Float, KIND } from '../../../cpu/fpu/math/float';
import { Environment } from '../../../cpu/fpu/math/rounding';
import { typeName } from '../../../debuginfo/type-names';
import { type Type, underlying } from '../../../debuginfo/types';
import { INT, LONG, LONG_LONG, UNSIGNED_INT, UNSIGNED_LONG, UNSIGNED_LONG_LONG } from '../c-types';
import { floatOfInteger, integerOfFloat, rounded } from '../floats';
import { sizeOfType } from '../parts';
import { calculated, type Format, formatOf, wrapped } from '../scalars';
import { type Doubt, type Value, ValueError } from '../value';
import type { BinaryOperator } from './syntax';

/** An operand is a scalar that has been read. */
export interface Operand {
  readonly type: Type;
  readonly format: Format;
  readonly number: bigint | Float;
  /** Only a bit field has this. */
  readonly width?: number;
  readonly doubt?: Doubt;
}

export type ArithmeticOperator = Exclude<BinaryOperator, '&&' | '||' | '@' | ','>;

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
const INTEGER_OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
const FLOAT_OPERATIONS: Readonly<Record<string, typeof math.add>> = {
  '+': math.add,
  '-': math.subtract,
  '*': math.multiply,
  '/': math.divide,
};

export function isTrue({ number }: Operand): boolean {
  return typeof number === 'bigint' ? number !== 0n : number.kind !== KIND.zero;
}

export function truthValue(truth: boolean, doubt?: Doubt): Value {
  return calculated(INT, truth ? 1n : 0n, doubt);
}

function floatOf({ number }: Operand): Float {
  return typeof number === 'bigint' ? floatOfInteger(number) : number;
}

export function integerOf({ number }: Operand): bigint {
  const integer = typeof number === 'bigint' ? number : integerOfFloat(number);
  if (integer === undefined)
    throw new ValueError('An infinity or a NaN has no value as an integer');
  return integer;
}

/** Converts as a cast does. */
export function convert(operand: Operand, type: Type): Operand {
  const [format, plain, { doubt }] = [formatOf(type), underlying(type), operand];
  const kinds = [format?.kind, operand.format.kind];
  if (!format || (kinds.includes('float') && kinds.includes('pointer')))
    throw new ValueError(`${typeName(operand.type)} cannot be converted to ${typeName(type)}`);
  if (plain.kind === 'base' && plain.encoding === 'boolean')
    return { type, format, doubt, number: isTrue(operand) ? 1n : 0n };
  const number =
    format.kind === 'float'
      ? rounded(floatOf(operand), format.size)
      : wrapped(integerOf(operand), format.size * 8, format.isSigned);
  return { type, format, doubt, number };
}

export function stored({ type, number, doubt }: Operand): Value {
  return calculated(type, number, doubt);
}

/** Returns an operand's type after the integer promotions. */
export function promoted({ type, format, width }: Operand): Type {
  const plain = underlying(type);
  if (format.kind !== 'integer') return plain;
  if ((width ?? format.size * 8) < INT.size * 8) return INT;
  if (format.size > INT.size) return format.isSigned ? LONG_LONG : UNSIGNED_LONG_LONG;
  const isLong = plain.kind === 'base' && plain.name.includes('long');
  if (format.isSigned) return isLong ? LONG : INT;
  return isLong ? UNSIGNED_LONG : UNSIGNED_INT;
}

/** With an int and a long of one size, the usual arithmetic conversions choose the later of these. */
const RANKS: readonly Type[] = [
  INT,
  LONG,
  UNSIGNED_INT,
  UNSIGNED_LONG,
  LONG_LONG,
  UNSIGNED_LONG_LONG,
];

/** Returns the type that two operands are converted to. */
export function commonType(a: Operand, b: Operand): Type {
  const pointer = [a, b].find(({ format }) => format.kind === 'pointer');
  if (pointer) return pointer.type;
  const [widest] = [a, b]
    .filter(({ format }) => format.kind === 'float')
    .sort((x, y) => y.format.size - x.format.size);
  if (widest) return promoted(widest);
  const types = [promoted(a), promoted(b)];
  if (types.includes(LONG) && types.includes(UNSIGNED_INT)) return UNSIGNED_LONG;
  return RANKS.findLast((type) => types.includes(type)) ?? INT;
}

/** Returns NaN if the two are unordered. */
function orderOf(a: Operand, b: Operand): number {
  if (a.format.kind !== 'float') return Number(integerOf(a) - integerOf(b));
  const [x, y] = [floatOf(a), floatOf(b)];
  if (x.kind === KIND.nan || y.kind === KIND.nan) return NaN;
  const { kind, isNegative } = math.compare(x, y);
  return kind === KIND.zero ? 0 : isNegative ? -1 : 1;
}

/** As in gcc, a pointer to void or to a function moves by bytes. */
function strideOf({ type }: Operand): bigint {
  const plain = underlying(type);
  const target = plain.kind === 'pointer' ? plain.target : plain;
  const isBytes = ['void', 'function'].includes(underlying(target).kind);
  const size = isBytes ? 1 : sizeOfType(target);
  if (!size) throw new ValueError(`The size of ${typeName(target)} is not known`);
  return BigInt(size);
}

function withPointer(operator: string, a: Operand, b: Operand, doubt?: Doubt): Value | undefined {
  const kinds = `${a.format.kind} ${operator} ${b.format.kind}`;
  const [x, y] = [a, b].map(({ number }) => (typeof number === 'bigint' ? number : 0n)) as [
    bigint,
    bigint,
  ];
  switch (kinds) {
    case 'pointer + integer':
      return calculated(a.type, x + y * strideOf(a), doubt);
    case 'integer + pointer':
      return calculated(b.type, y + x * strideOf(b), doubt);
    case 'pointer - integer':
      return calculated(a.type, x - y * strideOf(a), doubt);
    case 'pointer - pointer':
      if (strideOf(a) !== strideOf(b)) return undefined;
      return calculated(LONG, wrapped(x - y, LONG.size * 8, true) / strideOf(a), doubt);
    default:
      return undefined;
  }
}

function shift(operator: string, a: Operand, b: Operand, doubt?: Doubt): Value {
  const { type, format } = convert(a, promoted(a));
  const [number, count] = [integerOf(a), integerOf(b)];
  if (count < 0n || count >= format.size * 8)
    throw new ValueError(`${typeName(type)} cannot be shifted by ${count} bits`);
  return calculated(type, operator === '<<' ? number << count : number >> count, doubt);
}

function onFloats(operation: typeof math.add, a: Operand, b: Operand): Float {
  const [x, y] = [floatOf(a), floatOf(b)];
  return [x, y].find(({ kind }) => kind === KIND.nan) ?? operation(x, y, new Environment());
}

export function applyOperator(operator: ArithmeticOperator, left: Operand, right: Operand): Value {
  const doubt = left.doubt ?? right.doubt;
  const kinds = [left.format.kind, right.format.kind];
  const type = commonType(left, right);
  const [a, b] = [convert(left, type), convert(right, type)];
  const [comparison, onIntegers, float] = [
    COMPARISONS[operator],
    INTEGER_OPERATIONS[operator],
    FLOAT_OPERATIONS[operator],
  ];
  if (comparison) return truthValue(comparison(orderOf(a, b)), doubt);
  if (kinds.includes('pointer')) {
    const result = withPointer(operator, left, right, doubt);
    if (result) return result;
  } else if (kinds.includes('float')) {
    if (float) return calculated(type, onFloats(float, a, b), doubt);
  } else if (onIntegers) {
    if ('/%'.includes(operator) && !isTrue(b)) throw new ValueError('Division by zero');
    return calculated(type, onIntegers(integerOf(a), integerOf(b)), doubt);
  } else {
    return shift(operator, left, right, doubt);
  }
  const types = `${typeName(left.type)} and ${typeName(right.type)}`;
  throw new ValueError(`${operator} does not apply to ${types}`);
}
