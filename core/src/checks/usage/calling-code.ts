/** Opens and versions are counted for each executable, so that a library's are not its caller's. */
import { isInRom } from '../../machine/configuration';
import { type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';

/** This stands for code that is in no loaded module, such as a program that has unpacked itself. */
const UNKNOWN_CODE = 0;

export class CallingCode {
  /** These fields cache the last answer, since most calls come from the segment of the last one. */
  private modules: readonly LoadedModule[] | null = null;
  private start = 0;
  private end = 0;
  private owner = UNKNOWN_CODE;

  constructor(private readonly os: Os) {}

  /** Returns the segment list of the code that made the call now beginning, or null for the ROM. */
  get ofCall(): number | null {
    const { cpu, memory } = this.os;
    const { sp } = cpu.registers;
    const address = cpu.callStack.callerAt(sp) || memory.raw.read32(sp);
    return isInRom(address) ? null : this.at(address);
  }

  at(address: number): number {
    const modules = this.os.state.modules.value;
    if (modules === this.modules && address >= this.start && address < this.end) return this.owner;
    const place = locate(modules, address);
    const segment = place?.module.segments[place.hunk];
    if (!place || !segment) return UNKNOWN_CODE;
    this.modules = modules;
    this.start = segment.address;
    this.end = segment.address + segment.size;
    return (this.owner = place.module.segList);
  }
}
