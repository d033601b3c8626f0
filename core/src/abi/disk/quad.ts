import type { FieldType } from '../types';
import { ULONG } from '../types';
import type { RegisterType } from '../vectors/vector';

/** Joins two longs. The result is exact up to 2^53, which is larger than any disk. */
export function quad(high: number, low: number): number {
  return high * 2 ** 32 + low;
}

export function highHalf(value: number): number {
  return Math.floor(value / 2 ** 32);
}

export function lowHalf(value: number): number {
  return value % 2 ** 32;
}

/** An argument in two data registers, the upper half first. */
export const QUAD_ARGUMENT: RegisterType<number> = { ...ULONG, name: 'UQUAD', decodePair: quad };

/** A field of 64 bits. */
export const UQUAD: FieldType<number> & Pick<typeof ULONG, 'write' | 'encode'> = {
  name: 'UQUAD',
  size: 2 * ULONG.size,
  shape: { kind: 'number' },
  encode: lowHalf,
  read: (memory, address) => quad(memory.read32(address), memory.read32(address + ULONG.size)),
  write: (memory, address, value) => {
    memory.write32(address, highHalf(value));
    memory.write32(address + ULONG.size, lowHalf(value));
  },
};
