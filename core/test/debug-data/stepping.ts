/** Runs a test program one instruction at a time. */
import { type LoadedModule, locate } from '../../src/os/kernel/loaded-modules';
import type { System } from '../../src/session/system';

/** Runs up to the program's first instruction, and returns its module. */
export function enterProgram(system: System): LoadedModule {
  const { cpu, state } = system.os;
  for (; system.state === 'active'; system.run(1)) {
    const location = locate(state.modules.value, cpu.pc);
    if (location) return location.module;
  }
  throw new Error('The program did not start');
}

/** Before each instruction of a module, this yields how many of them have run. */
export function* stepsOf(system: System, module: LoadedModule): Generator<number> {
  const { cpu } = system.os;
  for (let steps = 0, last = 0; system.state === 'active'; system.run(1)) {
    // After an interrupt, the same instruction is next once more.
    if (cpu.pc === last || !locate([module], cpu.pc)) continue;
    last = cpu.pc;
    yield steps++;
  }
}
