/** Gives a library function its arguments, from the registers that its vector names. */
import { compileWith, USES_BEFORE_COMPILING } from '../../abi/compile-with';
import type { Vector } from '../../abi/vectors/vector';
import type { Os } from '../os';

export type Implementation = (os: Os, ...args: unknown[]) => unknown;

export function readArguments({ cpu, memory }: Os, parameters: Vector['parameters']): unknown[] {
  return parameters.map(({ register, type }) => {
    const raw = cpu.registers.get(register) >>> 0;
    return type.decodePair
      ? type.decodePair(raw, cpu.registers.get(register + 1) >>> 0)
      : type.decode(memory, raw);
  });
}

/** Calls a function with `readArguments`. Once it is used often, that is written out for it. */
export class Invoker {
  call: (os: Os) => unknown;

  constructor(name: string, parameters: Vector['parameters'], run: Implementation) {
    let uses = 0;
    this.call = (os) => {
      if (++uses === USES_BEFORE_COMPILING) this.call = writeOut(name, parameters, run);
      return run(os, ...readArguments(os, parameters));
    };
  }
}

function writeOut(
  name: string,
  parameters: Vector['parameters'],
  run: Implementation,
): Invoker['call'] {
  const held = (register: number): string => `os.cpu.registers.slots[${register}] >>> 0`;
  const args = parameters.map(({ register, type }, n) =>
    type.decodePair
      ? `type${n}.decodePair(${held(register)}, ${held(register + 1)})`
      : `type${n}.decode(os.memory, ${held(register)})`,
  );
  const types = Object.fromEntries(parameters.map(({ type }, n) => [`type${n}`, type]));
  const source = `(os) => run(${['os', ...args].join(', ')})`;
  return compileWith({ run, ...types }, source, name) as Invoker['call'];
}
