import { compileWith } from '../../abi/compile-with';
import type { Cpu } from '../cpu';
import { TrackingRuntime } from '../definedness/tracking-runtime';
import { Runtime } from './runtime';

/** Turns the source of a function into a function that is bound to one CPU. */
export type Compile = (source: string) => unknown;

export function compilerFor(cpu: Cpu, onUndefinedInput: () => void): Compile {
  const { definedness } = cpu.bus;
  const rt = new Runtime(cpu);
  const tr = definedness && new TrackingRuntime(cpu, rt, definedness, onUndefinedInput);
  const scope = { cpu, r: cpu.registers.slots, rt, tr };
  return (source) => compileWith(scope, source);
}
