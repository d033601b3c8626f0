import type { Cpu } from '../cpu';
import { Runtime } from './runtime';

/** Turns the source of a function into a function that is bound to one CPU. */
export type Compile = (source: string) => unknown;

export function compilerFor(cpu: Cpu): Compile {
  const scope = { cpu, r: cpu.registers.slots, rt: new Runtime(cpu) };
  // As constants, the engine can build these objects into the optimised code.
  const prologue = `'use strict'; const { ${Object.keys(scope).join(', ')} } = scope;`;
  return (source) => {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the translator
    const factory = new Function('scope', `${prologue} return (${source});`);
    return (factory as (given: typeof scope) => unknown)(scope);
  };
}
