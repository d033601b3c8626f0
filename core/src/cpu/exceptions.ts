/** Exception vectors, and the frames that each CPU model stacks for them. */
import type { CpuModel } from './instruction';

export const VECTOR = {
  busError: 2,
  addressError: 3,
  illegalInstruction: 4,
  divideByZero: 5,
  chk: 6,
  trapv: 7,
  privilegeViolation: 8,
  trace: 9,
  lineA: 10,
  lineF: 11,
  formatError: 14,
  /** The interrupt level is added to this. */
  autovector: 24,
  /** The number in the TRAP instruction is added to this. */
  trap: 32,
  fpuUnordered: 48,
  fpuInexact: 49,
  fpuDivideByZero: 50,
  fpuUnderflow: 51,
  fpuOperandError: 52,
  fpuOverflow: 53,
  fpuSignallingNan: 54,
} as const;

export const VECTOR_COUNT = 256;
export const VECTOR_SIZE = 4;

/** This is thrown to abandon an instruction. An Error would capture a host stack each time. */
export class CpuException {
  constructor(
    readonly vector: number,
    /** The program counter that the frame holds. */
    readonly returnAddress: number,
    /** The address that a bus or address error could not use. */
    readonly faultAddress = 0,
  ) {}
}

const FORMAT = {
  normal: 0x0,
  throwaway: 0x1,
  withAddress: 0x2,
  coprocessor: 0x9,
  busFault: 0xa,
  longBusFault: 0xb,
} as const;
const FORMAT_SHIFT = 12;
const WORDS_AFTER_FORMAT: Readonly<Record<number, number>> = {
  [FORMAT.normal]: 0,
  [FORMAT.throwaway]: 0,
  [FORMAT.withAddress]: 2,
  [FORMAT.coprocessor]: 6,
  [FORMAT.busFault]: 12,
  [FORMAT.longBusFault]: 42,
};
const STACKS_ADDRESS: readonly number[] = [
  VECTOR.divideByZero,
  VECTOR.chk,
  VECTOR.trapv,
  VECTOR.trace,
];

/** These exceptions abandon an instruction, so no trace exception follows it. */
export const NOT_TRACED: readonly number[] = [
  VECTOR.busError,
  VECTOR.addressError,
  VECTOR.illegalInstruction,
  VECTOR.privilegeViolation,
  VECTOR.lineA,
  VECTOR.lineF,
  VECTOR.fpuUnordered,
];

export function isAccessFault(vector: number): boolean {
  return vector === VECTOR.busError || vector === VECTOR.addressError;
}

function words(long: number): number[] {
  return [long >>> 16, long & 0xffff];
}

function zeros(count: number): number[] {
  return new Array<number>(count).fill(0);
}

function formatWordOf(format: number, vector: number): number {
  return (format << FORMAT_SHIFT) | (vector * VECTOR_SIZE);
}

/** Returns a frame's words, lowest address first. Fields that expose microcode state are zero. */
export function exceptionFrame(
  model: CpuModel,
  { vector, returnAddress, faultAddress }: CpuException,
  sr: number,
  instructionAddress: number,
): number[] {
  const common = [sr, ...words(returnAddress)];
  if (model === '68000') {
    return isAccessFault(vector) ? [0, ...words(faultAddress), 0, ...common] : common;
  }
  const format = (code: number): number => formatWordOf(code, vector);
  if (isAccessFault(vector)) {
    return [...common, format(FORMAT.busFault), ...zeros(4), ...words(faultAddress), ...zeros(6)];
  }
  return STACKS_ADDRESS.includes(vector)
    ? [...common, format(FORMAT.withAddress), ...words(instructionAddress)]
    : [...common, format(FORMAT.normal)];
}

/** SR starts every frame but the 68000's for an access fault, which has four words before it. */
export function offsetOfSr(model: CpuModel, vector: number): number {
  return model === '68000' && isAccessFault(vector) ? 8 : 0;
}

/** An interrupt leaves this on the interrupt stack when its real frame went to the master stack. */
export function throwawayFrame({ vector, returnAddress }: CpuException, sr: number): number[] {
  return [sr, ...words(returnAddress), formatWordOf(FORMAT.throwaway, vector)];
}

export function isThrowaway(formatWord: number): boolean {
  return formatWord >>> FORMAT_SHIFT === FORMAT.throwaway;
}

/** Counts the bytes after a 68020 frame's format word. Returns null for an unknown format. */
export function bytesAfterFormatWord(formatWord: number): number | null {
  const count = WORDS_AFTER_FORMAT[formatWord >>> FORMAT_SHIFT];
  return count === undefined ? null : count * 2;
}
