/** The 68020's bit fields. Offsets count from the most significant bit. */
import type { Memory } from '../../abi/memory';
import type { BitFieldMnemonic } from '../instruction';
import type { Registers } from '../registers';

export type FieldRegisters = Pick<Registers, 'get' | 'set' | 'test'>;
export type FieldMemory = Pick<Memory, 'read8' | 'write8'>;

/**
 * Does the operation on a field that sits at the top of `window`. Returns the new window, or
 * null if the operation only reads. `register` is the instruction's other operand.
 */
function operate(
  registers: FieldRegisters,
  operation: BitFieldMnemonic,
  window: number,
  offset: number,
  width: number,
  register: number,
): number | null {
  const unused = 32 - width;
  const mask = -1 << unused;
  const field = operation === 'bfins' ? registers.get(register) << unused : window & mask;
  registers.test(field);
  switch (operation) {
    case 'bfchg':
      return window ^ mask;
    case 'bfclr':
      return window & ~mask;
    case 'bfset':
      return window | mask;
    case 'bfins':
      return (window & ~mask) | field;
    case 'bfextu':
      registers.set(register, field >>> unused);
      return null;
    case 'bfexts':
      registers.set(register, field >> unused);
      return null;
    case 'bfffo':
      registers.set(register, offset + Math.min(width, Math.clz32(field)));
      return null;
    case 'bftst':
      return null;
  }
}

function rotateLeft(value: number, count: number): number {
  return (value << count) | (value >>> -count);
}

/** In a register, a field wraps around from bit 0 to bit 31. */
export function registerBitField(
  registers: FieldRegisters,
  operation: BitFieldMnemonic,
  holder: number,
  offset: number,
  width: number,
  register: number,
): void {
  const window = rotateLeft(registers.get(holder), offset);
  const changed = operate(registers, operation, window, offset, width, register);
  if (changed !== null) registers.set(holder, rotateLeft(changed, -offset));
}

/** Touches only the bytes that hold the field, so that the checks see no more than that. */
export function memoryBitField(
  registers: FieldRegisters,
  memory: FieldMemory,
  operation: BitFieldMnemonic,
  base: number,
  offset: number,
  width: number,
  register: number,
): void {
  const start = base + (offset >> 3);
  const skipped = offset & 7;
  const length = (skipped + width + 7) >> 3;
  // A field can reach into a fifth byte.
  const inLong = Math.min(length, 4);
  let long = 0;
  for (let n = 0; n < inLong; n++) long |= memory.read8(start + n) << (24 - n * 8);
  const fifth = length > inLong ? memory.read8(start + inLong) : 0;

  const window = (long << skipped) | (fifth >>> (8 - skipped));
  const changed = operate(registers, operation, window, offset, width, register);
  if (changed === null) return;
  const flipped = window ^ changed;
  long ^= flipped >>> skipped;
  for (let n = 0; n < inLong; n++) memory.write8(start + n, long >> (24 - n * 8));
  if (length > inLong) memory.write8(start + inLong, fifth ^ (flipped << (8 - skipped)));
}
