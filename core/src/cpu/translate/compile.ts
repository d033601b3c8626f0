import { compileWith } from '../../abi/compile-with';
import type { Cpu } from '../cpu';
import { Runtime } from './runtime';

/** Turns the source of a function into a function that is bound to one CPU. */
export type Compile = (source: string) => unknown;

export function compilerFor(cpu: Cpu): Compile {
  const scope = { cpu, r: cpu.registers.slots, rt: new Runtime(cpu) };
  return (source) => compileWith(scope, source);
}
