import type { Cpu } from '../cpu';
import type { Runtime } from '../translate/runtime';
import type { Definedness } from './definedness';

/** Steps that track definedness call these helpers through `tr`. */
export class TrackingRuntime {
  /** `onUndefinedInput` is called when the instruction in progress reads an undefined bit. */
  constructor(
    private readonly cpu: Cpu,
    private readonly runtime: Runtime,
    readonly memory: Definedness,
    readonly onUndefinedInput: () => void,
  ) {}

  load1(address: number): number {
    return (this.memory.copying.read8(address) << 24) >> 24;
  }

  load2(address: number): number {
    return (this.memory.copying.read16(this.runtime.aligned(address)) << 16) >> 16;
  }

  load4(address: number): number {
    return this.memory.copying.read32(this.runtime.aligned(address)) | 0;
  }

  reserveFrame(from: number): void {
    const { memory, cpu } = this;
    const { sp } = cpu.registers;
    const length = (from >>> 0) - sp;
    const source = length > 0 ? memory.frameSource(cpu.instructionAddress) : null;
    if (source !== null) memory.reserveFrame(sp, length, source);
  }
}
