/** The register file is one Int32Array, whose slots translated code indexes directly. */
import type { ControlRegister, CpuModel } from './instruction';

export const A0 = 8;
export const SP = 15;

export const REGISTER = {
  d0: 0, d1: 1, d2: 2, d3: 3, d4: 4, d5: 5, d6: 6, d7: 7,
  a0: 8, a1: 9, a2: 10, a3: 11, a4: 12, a5: 13, a6: 14, a7: 15,
} as const; // prettier-ignore
export type RegisterName = keyof typeof REGISTER;

/**
 * Each condition code has a slot after the registers. Z is set when its slot is zero and the
 * others when theirs is negative, so most instructions store a result there without testing it.
 */
export const FLAG = { n: 16, z: 17, v: 18, c: 19, x: 20 } as const;
export type Flag = keyof typeof FLAG;

/** The FPU's slots follow the flags. fpu/registers.ts lays them out. */
export const FIRST_FPU_SLOT = 21;
const FPU_SLOT_COUNT = 32;

/**
 * Two more banks of slots follow the values. For a register, the first has a mask of its undefined
 * bits, and the second says where they came from. An origin means nothing while its mask is zero.
 */
export const MASKS = FIRST_FPU_SLOT + FPU_SLOT_COUNT;
export const ORIGINS = 2 * MASKS;
export const SLOT_COUNT = 3 * MASKS;
/** N, Z, V and C share one mask and one origin. X keeps its own, since it outlives them. */
export const CONDITION_CODES = FLAG.z;

export const SR_TRACE = 0x8000;
/** The 68020's T0 bit traces only changes of flow. */
export const SR_TRACE_FLOW = 0x4000;
export const SR_SUPERVISOR = 0x2000;
/** The 68020's M bit gives supervisor state the master stack, not the interrupt stack. */
export const SR_MASTER = 0x1000;
export const SR_INTERRUPT_MASK = 0x0700;
export const SR_INTERRUPT_SHIFT = 8;
export const SR_ANY_TRACE = SR_TRACE | SR_TRACE_FLOW;

export function systemBitsOf(model: CpuModel): number {
  const common = SR_TRACE | SR_SUPERVISOR | SR_INTERRUPT_MASK;
  return model === '68000' ? common : common | SR_TRACE_FLOW | SR_MASTER;
}

export const CCR = { c: 1, v: 2, z: 4, n: 8, x: 16 } as const;

/** Programs tell the models apart by which bits of CACR they can set. */
const CACR_BITS = { 68000: 0, 68020: 3, 68030: 0x3313, 68040: 0x80008000, 68060: 0xf880e000 };

/** Returns the bits of a control register that exist. */
export function bitsOfControl(name: ControlRegister, model: CpuModel): number {
  if (name === 'cacr') return CACR_BITS[model];
  return name === 'sfc' || name === 'dfc' ? 7 : ~0;
}

/**
 * These are the bits of the mask of `CONDITION_CODES`. A condition on two flags has a bit of its
 * own, because a comparison of partly defined numbers can settle it while neither flag is known.
 */
export const UNDEFINED = {
  c: CCR.c,
  v: CCR.v,
  z: CCR.z,
  n: CCR.n,
  ls: 32,
  lt: 64,
  le: 128,
} as const;

/** Whatever the host sets through these methods is defined. */
export class Registers {
  readonly slots: Int32Array;

  constructor(buffer: ArrayBuffer, offset: number) {
    this.slots = new Int32Array(buffer, offset, SLOT_COUNT);
  }

  /** Returns a register as a signed number. */
  get(register: number): number {
    return this.slots[register] ?? 0;
  }

  set(register: number, value: number): void {
    this.slots[register] = value;
    this.slots[MASKS + register] = 0;
  }

  /** Returns the bits of a register that are undefined. */
  maskOf(register: number): number {
    return this.slots[MASKS + register] ?? 0;
  }

  originOf(register: number): number {
    return this.slots[ORIGINS + register] ?? 0;
  }

  setMask(register: number, mask: number, origin: number): void {
    this.slots[MASKS + register] = mask;
    if (mask !== 0) this.slots[ORIGINS + register] = origin;
  }

  get sp(): number {
    return (this.slots[SP] ?? 0) >>> 0;
  }

  set sp(value: number) {
    this.slots[SP] = value;
  }

  get ccr(): number {
    const { slots } = this;
    return (
      ((slots[FLAG.c] ?? 0) < 0 ? CCR.c : 0) |
      ((slots[FLAG.v] ?? 0) < 0 ? CCR.v : 0) |
      ((slots[FLAG.z] ?? 0) === 0 ? CCR.z : 0) |
      ((slots[FLAG.n] ?? 0) < 0 ? CCR.n : 0) |
      ((slots[FLAG.x] ?? 0) < 0 ? CCR.x : 0)
    );
  }

  set ccr(value: number) {
    const { slots } = this;
    slots[FLAG.c] = -(value & CCR.c);
    slots[FLAG.v] = -(value & CCR.v);
    slots[FLAG.z] = ~value & CCR.z;
    slots[FLAG.n] = -(value & CCR.n);
    slots[FLAG.x] = -(value & CCR.x);
    slots[MASKS + CONDITION_CODES] = slots[MASKS + FLAG.x] = 0;
  }

  /** Sets N and Z from a signed result and clears V and C, as a MOVE does. */
  test(result: number): void {
    this.slots[FLAG.n] = this.slots[FLAG.z] = result;
    this.slots[FLAG.v] = this.slots[FLAG.c] = this.slots[MASKS + CONDITION_CODES] = 0;
  }
}
