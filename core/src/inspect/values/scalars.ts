/** Converts between the bytes of a value and the number that they stand for. */
import type { Float } from '../../cpu/fpu/math/float';
import { bytesOf, integerOf } from '../../debuginfo/storage';
import { POINTER_SIZE, type Type, underlying } from '../../debuginfo/types';
import type { Inspected } from '../inspected';
import { type NoBytes, readPlace } from './contents';
import { decodeFloat, encodeFloat, isFloatSize } from './floats';
import { sizeOfValue } from './parts';
import type { Doubt, Value } from './value';

const MAX_INTEGER_SIZE = 16;

/** This is how a scalar type stores its number. */
export interface Format {
  readonly kind: 'integer' | 'float' | 'pointer';
  readonly size: number;
  readonly isSigned: boolean;
}

export interface Scalar {
  readonly number: bigint | Float;
  /** This has a one for each bit of an integer that was never written. */
  readonly mask: bigint;
  /** All of its bits were never written, and not just some. */
  readonly isUnwritten: boolean;
  readonly doubt?: Doubt;
}

/** Returns undefined for a type that is not scalar. */
export function formatOf(type: Type): Format | undefined {
  const plain = underlying(type);
  if (plain.kind === 'pointer') return { kind: 'pointer', size: POINTER_SIZE, isSigned: false };
  if (plain.kind !== 'base' && plain.kind !== 'enum') return undefined;
  const { size } = plain;
  if (plain.kind === 'base' && plain.encoding === 'float')
    return isFloatSize(size) ? { kind: 'float', size, isSigned: true } : undefined;
  const isComplex = plain.kind === 'base' && plain.encoding === 'complex';
  if (isComplex || !(size >= 1 && size <= MAX_INTEGER_SIZE)) return undefined;
  const isSigned = plain.kind === 'enum' ? plain.isSigned : plain.encoding.startsWith('signed');
  return { kind: 'integer', size, isSigned };
}

export function wrapped(number: bigint, bits: number, isSigned: boolean): bigint {
  return isSigned ? BigInt.asIntN(bits, number) : BigInt.asUintN(bits, number);
}

export function readScalar(system: Inspected, value: Value, format: Format): Scalar | NoBytes {
  const bits = format.kind === 'integer' ? value.bits : undefined;
  const size = bits ? Math.min(sizeOfValue(value) ?? 0, MAX_INTEGER_SIZE + 1) : format.size;
  const contents = readPlace(system, value.place, size);
  if ('state' in contents) return contents;
  const width = Math.min(bits?.size ?? Infinity, size * 8);
  const shift = BigInt(Math.max(0, size * 8 - (bits?.offset ?? 0) - width));
  const mask = BigInt.asUintN(width, integerOf(contents.mask) >> shift);
  return {
    number:
      format.kind === 'float'
        ? decodeFloat(contents.bytes)
        : wrapped(integerOf(contents.bytes) >> shift, width, format.isSigned),
    mask,
    isUnwritten: mask !== 0n && mask === BigInt.asUintN(width, -1n),
    doubt: contents.doubt ?? (mask === 0n ? undefined : 'never-written'),
  };
}

/** Makes a value that is stored nowhere. The number must suit the type's format. */
export function calculated(type: Type, number: bigint | Float, doubt?: Doubt): Value {
  const size = formatOf(type)?.size ?? 0;
  const bytes = typeof number === 'bigint' ? bytesOf(number, size) : encodeFloat(number, size);
  return { type, place: { kind: 'bytes', bytes }, doubt };
}

/** Reads a pointer or an integer as an address. It is undefined unless all its bits mean something. */
export function readAddress(system: Inspected, value: Value): number | undefined {
  const format = formatOf(value.type);
  const scalar = format && readScalar(system, value, format);
  if (!scalar || 'state' in scalar || scalar.doubt || typeof scalar.number !== 'bigint')
    return undefined;
  return Number(BigInt.asUintN(POINTER_SIZE * 8, scalar.number));
}
