/** The trap of a TypeScript function: it fetches the arguments, calls it, and hands on the result. */
import { decodingSource, viewOf } from '../../../abi/accessors';
import { compileWith, USES_BEFORE_COMPILING } from '../../../abi/compile-with';
import type { ValueType } from '../../../abi/types';
import type { Parameter, RegisterType } from '../../../abi/vectors/vector';
import type { Os } from '../os';
import type { HostRoutine, LibraryCall } from '../rom/routine';

export type Implementation = (os: Os, ...args: unknown[]) => unknown;

export interface Convention {
  /** The function gets the `stacked` arguments first, and then those in registers. */
  readonly stacked: readonly ValueType<unknown>[];
  readonly parameters: readonly Pick<Parameter<unknown>, 'register' | 'type'>[];
  /** This is asked at each call, since a sweep may want this one to fail. */
  readonly choose: (os: Os) => Implementation;
  readonly finish: (os: Os, outcome: unknown) => void;
}

/** Once a trap is used often, its `run` is replaced by code generated for this one function. */
export class FunctionTrap implements HostRoutine {
  run: (os: Os) => void;
  awaited: HostRoutine['awaited'];

  constructor(
    readonly name: string,
    convention: Convention,
    readonly call?: LibraryCall,
  ) {
    let uses = 0;
    this.run = (os) => {
      if (++uses === USES_BEFORE_COMPILING) this.run = compileTrap(name, convention);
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

function compileTrap(name: string, convention: Convention): HostRoutine['run'] {
  const { stacked, parameters, choose, finish } = convention;
  const scope: Record<string, unknown> = { choose, finish };
  const args = ['os'];
  const add = (type: RegisterType<unknown>, raw: string, second?: string): void => {
    const n = String(args.length);
    Object.assign(scope, { [`type${n}`]: type, [`View${n}`]: viewOf(type) });
    const value = second ? `type${n}.decodePair(raw, ${second})` : decodingSource(type, n);
    args.push(`(raw = ${raw}, ${value})`);
  };
  const held = (register: number): string => `cpu.registers.slots[${register}] >>> 0`;
  for (const type of stacked) add(type, 'cpu.pop32()');
  for (const { register, type } of parameters)
    add(type, held(register), type.decodePair && held(register + 1));
  const body = `const { cpu, memory } = os; let raw; finish(os, choose(os)(${args.join(', ')}));`;
  return compileWith(scope, `(os) => { ${body} }`, name) as HostRoutine['run'];
}
