/** The trap of a TypeScript function: it fetches the arguments, calls it, and hands on the result. */
import { compileWith, USES_BEFORE_COMPILING } from '../../abi/compile-with';
import type { ValueType } from '../../abi/types';
import type { Parameter } from '../../abi/vectors/vector';
import type { Os } from '../os';
import type { HostRoutine, LibraryCall } from '../rom/routine';

export type Implementation = (os: Os, ...args: unknown[]) => unknown;

export interface Convention {
  /** The arguments that are popped, and then those in registers. */
  readonly stacked: readonly ValueType<unknown>[];
  readonly parameters: readonly Pick<Parameter<unknown>, 'register' | 'type'>[];
  /** Asked at each call, since a sweep may want this one to fail. */
  readonly choose: (os: Os) => Implementation;
  readonly finish: (os: Os, outcome: unknown) => void;
}

/** Once it is used often, `run` is written out for this one function. */
export class FunctionTrap implements HostRoutine {
  run: (os: Os) => void;

  constructor(
    readonly name: string,
    convention: Convention,
    readonly call?: LibraryCall,
  ) {
    let uses = 0;
    this.run = (os) => {
      if (++uses === USES_BEFORE_COMPILING) this.run = writeOut(name, convention);
      convention.finish(os, convention.choose(os)(os, ...readArguments(os, convention)));
    };
  }
}

function readArguments({ cpu, memory }: Os, { stacked, parameters }: Convention): unknown[] {
  const args = stacked.map((type) => type.decode(memory, cpu.pop32()));
  for (const { register, type } of parameters) {
    const raw = cpu.registers.get(register) >>> 0;
    args.push(
      type.decodePair
        ? type.decodePair(raw, cpu.registers.get(register + 1) >>> 0)
        : type.decode(memory, raw),
    );
  }
  return args;
}

function writeOut(name: string, convention: Convention): HostRoutine['run'] {
  const { stacked, parameters, choose, finish } = convention;
  const scope: Record<string, unknown> = { choose, finish };
  const args = ['os'];
  const add = (type: unknown, reading: string): void => {
    scope[`type${args.length}`] = type;
    args.push(`type${args.length}.${reading}`);
  };
  const held = (register: number): string => `os.cpu.registers.slots[${register}] >>> 0`;
  for (const type of stacked) add(type, 'decode(os.memory, os.cpu.pop32())');
  for (const { register, type } of parameters) {
    if (type.decodePair) add(type, `decodePair(${held(register)}, ${held(register + 1)})`);
    else add(type, `decode(os.memory, ${held(register)})`);
  }
  const source = `(os) => finish(os, choose(os)(${args.join(', ')}))`;
  return compileWith(scope, source, name) as HostRoutine['run'];
}
