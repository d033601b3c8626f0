/** These runtime helpers are too long to generate: 64-bit division and decimal digits. */
import { signExtend } from '../instruction';
import { FLAG, type Registers } from '../registers';

function widen(isSigned: boolean, value: number): bigint {
  return BigInt(isSigned ? value : value >>> 0);
}

function truncate(isSigned: boolean, bits: number, value: bigint): bigint {
  return isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

function low32(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

/** The remainder goes to the high register, and the quotient to the low one. */
export function divideQuad(
  registers: Registers,
  isSigned: boolean,
  by: number,
  high: number,
  low: number,
): void {
  const dividend = (widen(isSigned, registers.get(high)) << 32n) | widen(false, registers.get(low));
  const divisor = widen(isSigned, by);
  const quotient = dividend / divisor;
  if (quotient !== truncate(isSigned, 32, quotient)) {
    registers.test(-1);
    registers.set(FLAG.v, -1);
    return;
  }
  // When both are one register, it gets the quotient.
  registers.set(high, low32(dividend % divisor));
  registers.set(low, low32(quotient));
  registers.test(low32(quotient));
}

function extendBit(registers: Registers): number {
  return registers.get(FLAG.x) >>> 31;
}

/** N and V are undefined in the manual; these are the values that the chip's adder leaves. */
function finishDecimal(registers: Registers, result: number, carry: boolean, v: number): number {
  const byte = signExtend(result, 1);
  registers.set(FLAG.n, byte);
  registers.set(FLAG.v, signExtend(v, 1));
  registers.set(FLAG.c, carry ? -1 : 0);
  registers.set(FLAG.x, carry ? -1 : 0);
  return byte;
}

export function addDecimal(registers: Registers, a: number, b: number): number {
  const extend = extendBit(registers);
  const binary = a + b + extend;
  const carry = binary > 0x99;
  const result = binary + ((a & 0xf) + (b & 0xf) + extend > 9 ? 0x06 : 0) + (carry ? 0x60 : 0);
  return finishDecimal(registers, result, carry, ~binary & result);
}

export function subtractDecimal(registers: Registers, a: number, b: number): number {
  const extend = extendBit(registers);
  const binary = a - b - extend;
  const result = binary - ((a & 0xf) - (b & 0xf) - extend < 0 ? 0x06 : 0) - (binary < 0 ? 0x60 : 0);
  return finishDecimal(registers, result, result < 0, binary & ~result);
}
