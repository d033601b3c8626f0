import { hex } from '../../src/abi/memory';
import type { Tuning } from '../../src/cpu/code-cache';
import type { Cpu, CpuState } from '../../src/cpu/cpu';
import { VECTOR } from '../../src/cpu/exceptions';
import type { MemoryState } from '../../src/machine/page-images';
import type { PagedMemory } from '../../src/machine/paged-memory';
import { bareCpu } from '../bare-cpu';

const STOP_LENGTH = 4;

interface State {
  readonly d: number[];
  readonly a: number[];
  readonly usp: number;
  readonly ssp: number;
  readonly sr: number;
  readonly pc: number;
  readonly ram: [address: number, word: number][];
}

export interface TestCase {
  readonly name: string;
  readonly addressError: boolean;
  readonly initial: State;
  readonly final: State;
}

/** Compares one instruction with a test case. No flag is masked. */
export class VectorRunner {
  private readonly cpu: Cpu;
  private readonly ram: PagedMemory;
  private readonly blankCpu: CpuState;
  private readonly blankRam: MemoryState;

  constructor(
    private readonly path: string,
    tuning: Tuning,
  ) {
    ({ cpu: this.cpu, ram: this.ram } = bareCpu('68000', 1 << 24, tuning));
    this.blankCpu = this.cpu.save();
    this.blankRam = this.ram.save();
  }

  /** Returns a line that describes the failure, or nothing. */
  run({ name, addressError, initial, final }: TestCase): string[] {
    this.load(initial);
    // A region leaves the first write to a page since the last checkpoint to a single step.
    for (const [address] of final.ram) this.ram.write16(address, this.ram.read16(address));
    this.cpu.run(1);
    const raised = this.cpu.lastException?.vector === VECTOR.addressError;
    const wrong = addressError ? (raised ? [] : ['no address error']) : this.differences(final);
    return wrong.length ? [`${name} (${this.path}): ${wrong.join(', ')}`] : [];
  }

  private load(state: State): void {
    const { cpu, ram } = this;
    cpu.restore(this.blankCpu);
    ram.restore(this.blankRam);
    cpu.sr = state.sr;
    cpu.pc = state.pc;
    cpu.writeControl('usp', state.usp);
    cpu.writeControl('isp', state.ssp);
    cpu.registers.slots.set([...state.d, ...state.a]);
    for (const [address, word] of state.ram) ram.write16(address, word);
  }

  private differences(expected: State): string[] {
    const { cpu, ram } = this;
    // The data shows a stopped CPU's program counter still on the STOP.
    const pc = cpu.activity === 'stopped' ? cpu.pc - STOP_LENGTH : cpu.pc;
    const rows: (readonly [name: string, actual: number, wanted: number])[] = [
      ...expected.d.map((value, n) => [`d${n}`, cpu.registers.get(n), value] as const),
      ...expected.a.map((value, n) => [`a${n}`, cpu.registers.get(8 + n), value] as const),
      ['usp', cpu.readControl('usp'), expected.usp],
      ['ssp', cpu.readControl('isp'), expected.ssp],
      ['sr', cpu.sr, expected.sr],
      ['pc', pc, expected.pc],
      ...expected.ram.map(([at, word]) => [`[${hex(at)}]`, ram.read16(at), word] as const),
    ];
    return rows
      .filter(([, actual, wanted]) => actual >>> 0 !== wanted)
      .map(([what, actual, wanted]) => `${what} is ${hex(actual)}, not ${hex(wanted)}`);
  }
}
