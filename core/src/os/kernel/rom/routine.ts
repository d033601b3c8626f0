/** Declares the pieces of code in ROM that are not library vectors. */
import type { MsgPort, Task } from '../../../abi/exec/tasks';
import type { WaitTarget } from '../../../abi/vectors/facts';
import type { Vector } from '../../../abi/vectors/vector';
import type { Os } from '../os';

/** This names the library function that a trap carries out. */
export interface LibraryCall {
  readonly library: string;
  readonly name: string;
  readonly vector: Vector;
}

/** A host routine is an address in ROM at which the CPU hands over to TypeScript. */
export interface HostRoutine {
  readonly name: string;
  readonly run: (os: Os) => void;
  readonly call?: LibraryCall;
  /** A port with PA_CALL that points here has this run as soon as a message arrives. */
  readonly servePort?: (os: Os, port: MsgPort) => void;
  /** Says what a task waits for if it is to go on here, with the saved arguments at `frame`. */
  readonly awaited?: (task: Task, frame: number) => WaitTarget | null;
}

/**
 * A line is one instruction: its assembler text, which a test checks, and its words or addresses.
 */
export type AssemblyLine = readonly [text: string, ...code: (number | Routine)[]];

/** An assembly routine is real 68k code, for work on registers and stacks. */
export interface AssemblyRoutine {
  readonly name: string;
  readonly lines: readonly AssemblyLine[];
}

export type Routine = HostRoutine | AssemblyRoutine;

/** This is filled as modules load and constant after that, so every machine gets the same ROM. */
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

/** Returns the routines in order of name, which does not depend on how a bundler orders modules. */
export function allRoutines(): Routine[] {
  return [...catalogue.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
