/**
 * The FPU's registers are slots of the CPU's register file. Checkpoints, regions and the tracking of
 * undefined bits therefore treat them like any other.
 */
import { FIRST_FPU_SLOT } from '../registers';
import { EXCEPTION } from './math/rounding';

export const DATA_REGISTER_COUNT = 8;
/** A data register is three longs, as the extended format has them in memory. */
export const LONGS_PER_REGISTER = 3;
/** The word after the exponent does not exist in a register. */
export const SIGN_AND_EXPONENT = ~0xffff;

const AFTER_DATA = FIRST_FPU_SLOT + DATA_REGISTER_COUNT * LONGS_PER_REGISTER;

export const FPU_SLOT = {
  fpcr: AFTER_DATA,
  /** This has all of FPSR but the condition codes, which can be undefined while the rest is not. */
  fpsr: AFTER_DATA + 1,
  conditionCodes: AFTER_DATA + 2,
  fpiar: AFTER_DATA + 3,
  /** This is zero in the null state, which lasts from a reset to the first FPU instruction. */
  isInUse: AFTER_DATA + 4,
  /** An operand passes between the CPU and the FPU through the three slots from this one on. */
  operand: AFTER_DATA + 5,
} as const;

/** The control registers are in the order that FMOVEM gives them in memory. */
export const CONTROL_REGISTERS = ['fpcr', 'fpsr', 'fpiar'] as const;
export type FpuControlRegister = (typeof CONTROL_REGISTERS)[number];

/** Only these bits of their slots exist. */
export const CONTROL_BITS = { fpcr: 0xfff0, fpsr: 0x00fffff8, fpiar: -1 } as const;

export const FPCR = { modeShift: 4, precisionShift: 6 } as const;
export const FPSR = { conditionShift: 24, quotientShift: 16, quotient: 0xff0000 } as const;
export const EXCEPTION_BYTE = 0xff00;
export const FPCC = { nan: 1, infinity: 2, zero: 4, negative: 8, all: 15 } as const;
export const ACCRUED = { IOP: 0x80, OVFL: 0x40, UNFL: 0x20, DZ: 0x10, INEX: 0x08 } as const;

export function isDataSlot(slot: number): boolean {
  return slot >= FIRST_FPU_SLOT && slot < AFTER_DATA;
}

export function firstSlotOf(register: number): number {
  return FIRST_FPU_SLOT + register * LONGS_PER_REGISTER;
}

export function slotsOf(register: number): number[] {
  return Array.from({ length: LONGS_PER_REGISTER }, (_, n) => firstSlotOf(register) + n);
}

export const DATA_REGISTERS = Array.from({ length: DATA_REGISTER_COUNT }, (_, n) => n);

/** A task switch saves these slots, in this order. */
export const SAVED_SLOTS: readonly number[] = [
  ...DATA_REGISTERS.flatMap(slotsOf),
  ...[FPU_SLOT.fpcr, FPU_SLOT.fpsr, FPU_SLOT.conditionCodes, FPU_SLOT.fpiar],
];

const NAN_LONGS = [0x7fff0000, -1, -1];

/** A reset puts a NaN in each data register, and clears the rest. */
export function valueAfterReset(slot: number): number {
  return isDataSlot(slot) ? (NAN_LONGS[(slot - FIRST_FPU_SLOT) % LONGS_PER_REGISTER] ?? 0) : 0;
}

/** Returns the bits that some exceptions add to FPSR's accrued byte. */
export function accruedBy(exceptions: number): number {
  const { BSUN, SNAN, OPERR, OVFL, UNFL, DZ, INEX2, INEX1 } = EXCEPTION;
  return (
    (exceptions & (BSUN | SNAN | OPERR) ? ACCRUED.IOP : 0) |
    (exceptions & OVFL ? ACCRUED.OVFL : 0) |
    (exceptions & UNFL && exceptions & INEX2 ? ACCRUED.UNFL : 0) |
    (exceptions & DZ ? ACCRUED.DZ : 0) |
    (exceptions & (OVFL | INEX2 | INEX1) ? ACCRUED.INEX : 0)
  );
}
