/** Small helpers for the values of registers. */
import { decode } from '../../cpu/decode/decode';
import type { Instruction } from '../../cpu/instruction';
import { REGISTER, type RegisterValue } from '../frame';
import { bytesOf, EXTENDED_SIZE, LONG_SIZE, longOf } from '../storage';
import type { MemoryReader } from './frame-layout';

const WORD_SIZE = 2;

export function registerSize(register: number): number {
  return register >= REGISTER.FP0 ? EXTENDED_SIZE : LONG_SIZE;
}

export function computed(value: number): RegisterValue {
  return { bytes: bytesOf(BigInt(value), LONG_SIZE), home: 'computed' };
}

export function savedAt(
  read: MemoryReader,
  address: number,
  size: number,
): RegisterValue | undefined {
  const bytes = read(address, size);
  return bytes && { bytes, home: { address } };
}

export function numberIn(value: RegisterValue | undefined): number | undefined {
  return value && longOf(value.bytes);
}

export function instructionAt(read: MemoryReader, address: number): Instruction | undefined {
  if (address % WORD_SIZE !== 0 || !read(address, WORD_SIZE)) return undefined;
  return decode((at) => longOf(read(at, WORD_SIZE) ?? new Uint8Array()), address, '68040');
}
