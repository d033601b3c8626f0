import type { Tuning } from '../../src/cpu/code-cache';
import type { Cpu, CpuState } from '../../src/cpu/cpu';
import { decode } from '../../src/cpu/decode/decode';
import { disassemble } from '../../src/cpu/disassemble';
import { FPSR, FPU_SLOT, slotsOf } from '../../src/cpu/fpu/registers';
import type { CpuModel } from '../../src/cpu/instruction';
import { REGISTER } from '../../src/cpu/registers';
import type { PagedMemory } from '../../src/machine/paged-memory';
import { bareCpu } from '../bare-cpu';
import { words } from '../hunk-writer';

export const CODE = 0x1000;
export const OPERAND = 0x4000;
const SIZE = 0x8000;

/** Runs single instructions in supervisor state, with A0 pointing to an operand. Values are hex. */
export class FpuRig {
  readonly cpu: Cpu;
  readonly ram: PagedMemory;
  private readonly blank: CpuState;

  constructor(tuning: Tuning, model: CpuModel = '68040') {
    ({ cpu: this.cpu, ram: this.ram } = bareCpu(model, SIZE, tuning));
    this.cpu.registers.sp = SIZE;
    this.cpu.registers.set(REGISTER.a0, OPERAND);
    this.blank = this.cpu.save();
  }

  /** Starts afresh. A value of `-` is left out. */
  prepare(fpcr: number, fp0: string, operand: string): this {
    const { cpu } = this;
    cpu.restore(this.blank);
    cpu.registers.set(FPU_SLOT.fpcr, fpcr);
    if (fp0 !== '-')
      slotsOf(0).forEach((slot, n) =>
        cpu.registers.set(slot, parseInt(fp0.slice(n * 8, n * 8 + 8), 16)),
      );
    this.ram.writeBytes(OPERAND, Buffer.from(operand, 'hex'));
    return this;
  }

  /** Runs one instruction, and returns its disassembly. */
  run(...code: number[]): string {
    const { cpu, ram } = this;
    ram.writeBytes(CODE, words(...code));
    cpu.pc = CODE;
    cpu.run(1);
    return disassemble(decode((at) => ram.read16(at), CODE, cpu.model));
  }

  register(number: number): string {
    const long = (slot: number) =>
      (this.cpu.registers.get(slot) >>> 0).toString(16).padStart(8, '0');
    return slotsOf(number).map(long).join('');
  }

  memory(length: number, address = OPERAND): string {
    return Buffer.from(this.ram.readBytes(address, length)).toString('hex');
  }

  get fpsr(): number {
    const { registers } = this.cpu;
    return (
      registers.get(FPU_SLOT.fpsr) | (registers.get(FPU_SLOT.conditionCodes) << FPSR.conditionShift)
    );
  }
}
