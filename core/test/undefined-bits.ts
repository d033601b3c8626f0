/** Runs single instructions on inputs of which some bits are undefined. */
import type { Tuning } from '../src/cpu/code-cache';
import type { Cpu, CpuState } from '../src/cpu/cpu';
import { originAt, type Use } from '../src/cpu/definedness/definedness';
import type { CpuModel } from '../src/cpu/instruction';
import { CCR, CONDITION_CODES, FLAG, SP, UNDEFINED } from '../src/cpu/registers';
import type { AddressSpace } from '../src/machine/address-space';
import type { PagedMemory } from '../src/machine/paged-memory';
import { bareCpu } from './bare-cpu';
import { CODE, DATA, type Trial } from './cpu-peers/trial';

const MEMORY_SIZE = 0x8000;

/** A cell is a register, then the flags, and then a byte of the data. */
export const FLAGS_CELL = SP + 1;
export const FIRST_BYTE_CELL = FLAGS_CELL + 1;
export const CELL_COUNT = FIRST_BYTE_CELL + DATA.size;

export interface Bit {
  readonly cell: number;
  readonly bit: number;
}

export interface Result {
  readonly values: number[];
  readonly masks: number[];
  /** A defined cell has zero here. */
  readonly origins: number[];
  readonly uses: { use: Use; origin: number }[];
  readonly pc: number;
  readonly vector: number | undefined;
  readonly leftMemory: boolean;
}

/** Adds the conditions on two flags, from Motorola's table, at their bits in a mask. */
function withConditions(ccr: number, combine: (a: boolean, b: boolean) => boolean): number {
  const has = (flag: number) => (ccr & flag) !== 0;
  const lt = combine(has(CCR.n), has(CCR.v));
  const bits = [
    [has(CCR.c) || has(CCR.z), UNDEFINED.ls],
    [lt, UNDEFINED.lt],
    [lt || has(CCR.z), UNDEFINED.le],
  ] as const;
  return bits.reduce((all, [isSet, bit]) => (isSet ? all | bit : all), ccr);
}

export class TrackedCpu {
  readonly cpu: Cpu;
  readonly ram: PagedMemory;
  private readonly blank: CpuState;
  private uses: Result['uses'] = [];
  private leftMemory = false;

  constructor(model: CpuModel, tuning: Tuning, tracks = true) {
    ({ cpu: this.cpu, ram: this.ram } = bareCpu(model, MEMORY_SIZE, tuning, tracks));
    const bus = this.cpu.bus as AddressSpace;
    this.ram.protect(0, MEMORY_SIZE, 'none');
    this.ram.protect(CODE.start, 0x200, 'read');
    this.ram.protect(DATA.start, DATA.size, 'read-write');
    bus.events.on('fault', () => (this.leftMemory ||= !this.cpu.isSupervisor));
    bus.definedness?.events.on('used', (use) => this.uses.push(use));
    if (bus.definedness) bus.definedness.frameSource = () => CELL_COUNT + 1;
    this.cpu.registers.sp = MEMORY_SIZE;
    this.blank = this.cpu.save();
  }

  /** Drops whatever was translated from the code before. */
  load(code: Uint8Array): void {
    this.ram.writeBytes(CODE.start, code);
  }

  run(
    trial: Trial,
    undefinedBits: readonly Bit[],
    flipped: readonly Bit[] = [],
    count = 1,
  ): Result {
    const { cpu } = this;
    const values = [...trial.registers, trial.ccr, ...trial.data];
    const masks = values.map(() => 0);
    for (const { cell, bit } of flipped) values[cell] = (values[cell] ?? 0) ^ bit;
    for (const { cell, bit } of undefinedBits) masks[cell] = (masks[cell] ?? 0) | bit;
    cpu.restore(this.blank);
    cpu.sr = values[FLAGS_CELL] ?? 0;
    cpu.pc = CODE.start;
    cpu.registers.slots.set(values.slice(0, FLAGS_CELL));
    this.ram.writeBytes(DATA.start, Uint8Array.from(values.slice(FIRST_BYTE_CELL)));
    masks.forEach((mask, cell) => mask && this.setMask(cell, mask));
    this.uses = [];
    this.leftMemory = false;
    cpu.run(count);
    return this.result();
  }

  private setMask(cell: number, mask: number): void {
    const { registers, bus } = this.cpu;
    const origin = originAt(cell + 1, 0);
    if (cell < FLAGS_CELL) {
      registers.setMask(cell, mask, origin);
    } else if (cell === FLAGS_CELL) {
      const conditions = withConditions(mask & ~CCR.x, (a, b) => a || b);
      registers.setMask(CONDITION_CODES, conditions, origin);
      registers.setMask(FLAG.x, mask & CCR.x ? -1 : 0, origin);
    } else {
      bus.definedness?.setMask(DATA.start + cell - FIRST_BYTE_CELL, 1, mask, origin);
    }
  }

  private result(): Result {
    const { cpu, ram, uses, leftMemory } = this;
    const { registers } = cpu;
    const values = [...registers.slots.subarray(0, FLAGS_CELL)];
    const masks = values.map((_, register) => registers.maskOf(register));
    const origins = values.map((_, register) => registers.originOf(register));
    const conditions = registers.maskOf(CONDITION_CODES);
    values.push(withConditions(registers.ccr, (a, b) => a !== b));
    masks.push(conditions | (registers.maskOf(FLAG.x) & CCR.x));
    origins.push(registers.originOf(conditions ? CONDITION_CODES : FLAG.x));
    for (let at = DATA.start; at < DATA.start + DATA.size; at++) {
      values.push(ram.read8(at));
      masks.push((ram.masks?.maskAt(at, 1) ?? 0) & 0xff);
      origins.push(ram.masks?.originAt(at) ?? 0);
    }
    return {
      values,
      masks,
      origins: origins.map((origin, cell) => (masks[cell] ? origin : 0)),
      uses,
      pc: cpu.pc,
      vector: cpu.lastException?.vector,
      leftMemory,
    };
  }
}
