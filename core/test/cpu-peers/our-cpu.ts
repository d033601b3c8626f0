import type { Tuning } from '../../src/cpu/code-cache';
import type { Cpu, CpuState } from '../../src/cpu/cpu';
import { VECTOR } from '../../src/cpu/exceptions';
import { DATA_REGISTERS, FPSR, FPU_SLOT, slotsOf } from '../../src/cpu/fpu/registers';
import type { CpuModel } from '../../src/cpu/instruction';
import { SP } from '../../src/cpu/registers';
import type { AddressSpace } from '../../src/machine/address-space';
import type { PagedMemory } from '../../src/machine/paged-memory';
import { bareCpu } from '../bare-cpu';
import { longs } from '../hunk-writer';
import {
  CODE,
  DATA,
  type Ending,
  FPU,
  ILLEGAL,
  inside,
  type Outcome,
  PAD,
  type Trial,
} from './trial';

const MEMORY_SIZE = 0x8000;
const FRAME_PC_OFFSET = 2;
const BEFORE_FPSR = [...DATA_REGISTERS.flatMap(slotsOf), FPU_SLOT.fpcr];

function endingOf(vector: number | undefined): Ending {
  if (vector === undefined) return 'completed';
  if (vector === VECTOR.divideByZero) return 'division by zero';
  if (vector === VECTOR.chk || vector === VECTOR.trapv) return 'chk or trapcc';
  return vector >= VECTOR.trap ? 'trap' : 'fault';
}

/** Runs trials in user state on one of a CPU's execution paths. */
export class OurCpu {
  /** This is the first address outside its memory that the last trial used or jumped to. */
  strayedTo: number | null = null;
  private readonly cpu: Cpu;
  private readonly ram: PagedMemory;
  private readonly blank: CpuState;

  constructor(model: CpuModel, tuning: Tuning) {
    const { cpu, ram } = ({ cpu: this.cpu, ram: this.ram } = bareCpu(model, MEMORY_SIZE, tuning));
    ram.fill(PAD.start, PAD.size, ILLEGAL * 0x10001);
    ram.protect(0, MEMORY_SIZE, 'none');
    ram.protect(PAD.start, PAD.size, 'read');
    ram.protect(DATA.start, DATA.size, 'read-write');
    // Only an exception frame may go anywhere else.
    (cpu.bus as AddressSpace).events.on('fault', ({ forbidden }) => {
      if (!cpu.isSupervisor) this.strayedTo ??= forbidden;
    });
    cpu.registers.sp = MEMORY_SIZE;
    this.blank = cpu.save();
  }

  /** The ending is a fault if the instruction left the trial's memory, or did not run at all. */
  run(trial: Trial): Outcome {
    const { cpu, ram } = this;
    cpu.restore(this.blank);
    cpu.sr = trial.ccr;
    cpu.pc = CODE.start;
    cpu.registers.slots.set(trial.registers);
    BEFORE_FPSR.forEach((slot, n) => cpu.registers.set(slot, trial.fpu.readInt32BE(n * 4)));
    cpu.registers.set(FPU_SLOT.conditionCodes, trial.fpu.readUInt8(FPU.fpsr));
    cpu.registers.set(FPU_SLOT.fpsr, trial.fpu.readUIntBE(FPU.fpsr + 1, 3));
    ram.writeBytes(CODE.start, trial.code);
    ram.writeBytes(DATA.start, trial.data);
    this.strayedTo = null;
    cpu.run(1);

    const registers = [...cpu.registers.slots.subarray(0, SP), cpu.readControl('usp') | 0];
    const pc = cpu.lastException ? ram.read32(cpu.registers.sp + FRAME_PC_OFFSET) : cpu.pc;
    const ending = this.isLost(trial, pc) ? 'fault' : endingOf(cpu.lastException?.vector);
    const data = Buffer.from(ram.readBytes(DATA.start, DATA.size));
    const slot = (index: number) => cpu.registers.get(index);
    const fpsr = slot(FPU_SLOT.fpsr) | (slot(FPU_SLOT.conditionCodes) << FPSR.conditionShift);
    const operand = cpu.registers.slots.slice(FPU_SLOT.operand, FPU_SLOT.operand + 3);
    const fpu = longs(...BEFORE_FPSR.map(slot), fpsr);
    return { ending, pc, registers, ccr: cpu.registers.ccr, data, fpu, operand };
  }

  private isLost({ instruction }: Trial, pc: number): boolean {
    const own = { start: CODE.start, size: instruction.next - CODE.start };
    if (!inside(PAD, pc)) this.strayedTo ??= pc;
    if (this.strayedTo === null) return inside(own, pc);
    // The stray access went ahead, and may have hit the pad.
    this.ram.fill(PAD.start, PAD.size, ILLEGAL * 0x10001);
    return true;
  }
}
