/** Connects a vector table to TypeScript functions: registers in, result out. */
import { ULONG } from '../../../abi/types';
import type { Returned, Vector, VectorTable } from '../../../abi/vectors/vector';
import { REGISTER } from '../../../cpu/registers';
import type { Os } from '../os';
import type { HostRoutine } from '../rom/routine';
import { andThen, continuation, type Outcome, proceed, Suspension } from './continuation';
import { announcingWaits, countingResources, failable } from './declared-effects';
import { type Convention, FunctionTrap, type Implementation } from './function-trap';

/** A result may be a plain number, which goes to D0 as it is unless its type has `returned`. */
export type FunctionsFor<Table extends VectorTable> = {
  readonly [Name in keyof Table]?: Table[Name] extends Vector<infer Args, infer Result>
    ? (os: Os, ...args: Args) => Outcome<Result | number>
    : never;
};

export interface LibraryFunction {
  readonly name: string;
  readonly vector: Vector;
  readonly implementation: Implementation | null;
}

/** Pairs each vector with the function of its name. The types are checked here, and only here. */
export function implement<Table extends VectorTable>(
  table: Table,
  functions: FunctionsFor<Table>,
): LibraryFunction[] {
  const byName = functions as Partial<Record<string, Implementation>>;
  return Object.entries(table).map(([name, vector]) => ({
    name,
    vector,
    implementation: byName[name] ?? null,
  }));
}

/** Adds the vectors of a library's whole table that none of its parts has declared. */
export function withUnimplemented(
  table: VectorTable,
  declared: readonly LibraryFunction[],
): LibraryFunction[] {
  const names = new Set(declared.map(({ name }) => name));
  return [...declared, ...implement(table, {}).filter(({ name }) => !names.has(name))];
}

/** Callers rely on Forbid, ObtainSemaphore and others to keep the scratch registers. */
const restoreScratch = continuation(
  'RestoreScratch',
  [ULONG, ULONG, ULONG, ULONG],
  (os, d0, d1, a0, a1) => {
    const { registers } = os.cpu;
    registers.set(REGISTER.d0, d0);
    registers.set(REGISTER.d1, d1);
    registers.set(REGISTER.a0, a0);
    registers.set(REGISTER.a1, a1);
  },
);

function withoutResult(os: Os, outcome: unknown): Suspension | undefined {
  if (!(outcome instanceof Suspension)) return undefined;
  const held = (name: 'd0' | 'd1' | 'a0' | 'a1'): number => os.cpu.registers.get(REGISTER[name]);
  const restore = restoreScratch(held('d0'), held('d1'), held('a0'), held('a1'));
  return andThen(os, outcome, restore) as Suspension;
}

function returnWith(os: Os, { d0, d1, ccr }: Returned): void {
  const { registers } = os.cpu;
  proceed(os, d0);
  if (d1 !== undefined) registers.set(REGISTER.d1, d1);
  if (ccr !== undefined) registers.ccr = ccr;
}

function finisherOf({ result }: Vector): Convention['finish'] {
  if (!result) return (os, outcome) => proceed(os, withoutResult(os, outcome));
  const returned = result.returned?.bind(result);
  return (os, outcome) => {
    if (outcome instanceof Suspension) proceed(os, outcome);
    else if (returned) returnWith(os, returned(outcome));
    else proceed(os, typeof outcome === 'number' ? outcome : result.encode(outcome));
  };
}

export function unimplemented(name: string): HostRoutine {
  return { name, run: (os) => os.stop({ reason: 'unimplemented', what: name }) };
}

/** Builds the trap that a library's vector jumps to. */
export function libraryRoutine(
  library: string,
  { name, vector, implementation }: LibraryFunction,
): HostRoutine {
  const call = { library, name, vector };
  if (!implementation) return { ...unimplemented(`${library}/${name}`), call };
  const counted = countingResources(vector, implementation);
  const run = announcingWaits(name, vector, failable(name, vector, counted));
  const convention: Convention = {
    stacked: [],
    parameters: vector.parameters,
    choose: () => run,
    finish: finisherOf(vector),
  };
  return new FunctionTrap(`${library}/${name}`, convention, call);
}
