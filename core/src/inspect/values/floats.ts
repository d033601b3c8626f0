/** Converts floating-point values with the FPU's own arithmetic, so that extended ones stay exact. */
import {
  fromExtended,
  IEEE_DOUBLE,
  IEEE_SINGLE,
  writeExtended,
} from '../../cpu/fpu/math/binary-formats';
import { decimalText } from '../../cpu/fpu/math/decimal';
import { type Float, fromScaled, KIND, lastPlaceOf, mantissaOf } from '../../cpu/fpu/math/float';
import { Environment, EXTENDED, type Precision, round } from '../../cpu/fpu/math/rounding';
import { DOUBLE, FLOAT, LONG_DOUBLE } from './c-types';

const IEEE_FORMATS = new Map([
  [FLOAT.size, IEEE_SINGLE],
  [DOUBLE.size, IEEE_DOUBLE],
]);
const LONG_SIZE = 4;

export function isFloatSize(size: number): boolean {
  return IEEE_FORMATS.has(size) || size === LONG_DOUBLE.size;
}

function precisionOf(size: number): Precision {
  return IEEE_FORMATS.get(size)?.precision ?? EXTENDED;
}

export function rounded(x: Float, size: number): Float {
  return round(x, precisionOf(size), new Environment());
}

export function decodeFloat(bytes: Uint8Array): Float {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const long = (index: number): number =>
    index * LONG_SIZE < bytes.length ? view.getInt32(index * LONG_SIZE) : 0;
  const format = IEEE_FORMATS.get(bytes.length);
  return format ? format.read(long(0), long(1)) : fromExtended(long(0), long(1), long(2));
}

export function encodeFloat(x: Float, size: number): Uint8Array {
  const longs = new Int32Array(LONG_DOUBLE.size / LONG_SIZE);
  const format = IEEE_FORMATS.get(size);
  if (format) format.write(rounded(x, size), longs, 0);
  else writeExtended(rounded(x, size), longs, 0);
  return bytesOfLongs([...longs]).subarray(0, size);
}

export function bytesOfLongs(longs: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(longs.length * LONG_SIZE));
  longs.forEach((long, index) => view.setInt32(index * LONG_SIZE, long));
  return new Uint8Array(view.buffer);
}

export function floatOfInteger(value: bigint): Float {
  return fromScaled(value < 0n, value < 0n ? -value : value, 0);
}

/** Drops the fraction. An infinity or a NaN has no integer. */
export function integerOfFloat(x: Float): bigint | undefined {
  if (x.kind !== KIND.finite) return x.kind === KIND.zero ? 0n : undefined;
  const magnitude = mantissaOf(x) << BigInt(lastPlaceOf(x));
  return x.isNegative ? -magnitude : magnitude;
}

/** Writes the fewest digits that give the number back. */
export function floatText(x: Float, size: number): string {
  if (x.kind === KIND.nan) return 'nan';
  if (x.kind === KIND.infinity) return x.isNegative ? '-inf' : 'inf';
  return decimalText(x, precisionOf(size)).replace(/\.0(?=e|$)/, '');
}
