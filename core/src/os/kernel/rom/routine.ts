/** The pieces of code in ROM that are not library vectors. */
import type { Task } from '../../../abi/exec/tasks';
import type { WaitTarget } from '../../../abi/vectors/facts';
import type { Vector } from '../../../abi/vectors/vector';
import type { Os } from '../os';

/** The library function that a trap carries out. */
export interface LibraryCall {
  readonly library: string;
  readonly name: string;
  readonly vector: Vector;
}

/** An address in ROM at which the CPU hands over to TypeScript. */
export interface HostRoutine {
  readonly name: string;
  readonly run: (os: Os) => void;
  readonly call?: LibraryCall;
  /** Says what a task waits for if it is to go on here, with the saved arguments at `frame`. */
  readonly awaited?: (task: Task, frame: number) => WaitTarget | null;
}

/** One instruction: its assembler text, which a test holds true, and its words or addresses. */
export type AssemblyLine = readonly [text: string, ...code: (number | Routine)[]];

/** Real 68k code, for what is about registers and stacks. */
export interface AssemblyRoutine {
  readonly name: string;
  readonly lines: readonly AssemblyLine[];
}

export type Routine = HostRoutine | AssemblyRoutine;

/** Filled as modules load and constant after that, so every machine gets the same ROM. */
const catalogue = new Map<string, Routine>();

export function declareRoutine<R extends Routine>(routine: R): R {
  if (catalogue.has(routine.name)) throw new Error(`Two ROM routines are named ${routine.name}`);
  catalogue.set(routine.name, routine);
  return routine;
}

export function hostRoutine(name: string, run: (os: Os) => void): HostRoutine {
  return declareRoutine({ name, run });
}

export function assemblyRoutine(name: string, ...lines: AssemblyLine[]): AssemblyRoutine {
  return declareRoutine({ name, lines });
}

/** In order of name, which does not depend on how a bundler orders modules. */
export function allRoutines(): Routine[] {
  return [...catalogue.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
