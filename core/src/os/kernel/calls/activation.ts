/**
 * Lets calls that block keep plain data, such as strings, and pass on results and errors of any
 * type.
 *
 * An activation is the name of what comes next, with its data. Those of calls that wait for each
 * other form one chain, which is kept in a Table. The task's stack holds only its key.
 */
import { GuestError } from '../../../abi/guest-error';
import { APTR } from '../../../abi/types';
import { Table } from '../../../machine/checkpoint';
import { moduleState } from '../module-state';
import type { Os } from '../os';
import { continuation, type Outcome, type Result, Suspension, TRANSFERRED } from './continuation';
import { pack, unpack } from './packed';

/** A CallError is an ordinary failure. Unlike other errors, it reaches a caller that has waited. */
export class CallError extends GuestError {}

/** This says how the call that was waited for has ended. */
export interface Completion<T = unknown> {
  readonly value: T;
  readonly error: CallError | null;
}

type Resume = (os: Os, data: never, completion: Completion<never>) => unknown;

interface Activation {
  readonly name: string;
  readonly data: unknown;
}

const RESUMERS = new Map<string, Resume>();

/**
 * The key is the stack pointer under which a chain was pushed. So a chain that RemTask or longjmp
 * abandons is replaced by the next one there.
 */
const chains = moduleState(() => new Table<number, unknown>());

class Chained extends Suspension {
  /** The innermost activation comes first. */
  constructor(
    readonly cause: Suspension,
    readonly chain: readonly Activation[],
  ) {
    const push = (os: Os): void => {
      const key = os.cpu.registers.sp >>> 0;
      chains(os).set(key, pack(chain));
      resumeChain(key).push(os);
    };
    super(cause.call, [...cause.frames, { push }]);
  }
}

function extend(suspension: Suspension, outer: readonly Activation[]): Suspension {
  if (suspension === TRANSFERRED || outer.length === 0) return suspension;
  return suspension instanceof Chained
    ? new Chained(suspension.cause, [...suspension.chain, ...outer])
    : new Chained(suspension, outer);
}

const resumeChain = continuation('Resume', [APTR], (os, key, previous): Outcome<Result> => {
  const chain = unpack(os.memory, chains(os).get(key)) as readonly Activation[] | undefined;
  if (!chain) throw new GuestError('The stack was overwritten while the call waited');
  chains(os).delete(key);
  let completion: Completion = { value: previous, error: null };
  for (const [index, { name, data }] of chain.entries()) {
    try {
      const value = RESUMERS.get(name)?.(os, data as never, completion as Completion<never>);
      if (value instanceof Suspension) return extend(value, chain.slice(index + 1));
      completion = { value, error: null };
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      completion = { value: undefined, error };
    }
  }
  if (completion.error) throw completion.error;
  const { value } = completion;
  return typeof value === 'boolean' ? Number(value) : (value as Result);
});

/**
 * Declares what may follow a suspension. It returns a function that adds an activation to one.
 * The data must never be modified, since checkpoints share it.
 */
export function activation<Data, Value = unknown>(
  name: string,
  resume: (os: Os, data: Data, completion: Completion<Value>) => unknown,
): (suspension: Suspension, data: Data) => Suspension {
  if (RESUMERS.has(name)) throw new Error(`Two activations are named ${name}`);
  RESUMERS.set(name, resume);
  return (suspension, data) => extend(suspension, [{ name, data }]);
}

/**
 * Declares what to do with the result of a call, whether or not that blocks. An error passes it by.
 * It is cheaper than a procedure, for a function with only one call that may block.
 */
export function followUp<Value, Data, R>(
  name: string,
  next: (os: Os, value: Value, data: Data) => Outcome<R>,
): (os: Os, outcome: Outcome<Value>, data: Data) => Outcome<R> {
  const afterwards = activation<Data, Value>(name, (os, data, { value, error }) => {
    if (error) throw error;
    return next(os, value, data);
  });
  return (os, outcome, data) =>
    outcome instanceof Suspension ? afterwards(outcome, data) : next(os, outcome, data);
}

/** Works like `followUp`, but `next` also gets the call's error. */
export function whenComplete<Data, R>(
  name: string,
  next: (os: Os, completion: Completion, data: Data) => Outcome<R>,
): (os: Os, call: () => unknown, data: Data) => Outcome<R> {
  const afterwards = activation<Data>(name, (os, data, completion) => next(os, completion, data));
  return (os, call, data) => {
    let value: unknown;
    try {
      value = call();
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      return next(os, { value: undefined, error }, data);
    }
    if (value instanceof Suspension) return afterwards(value, data);
    return next(os, { value, error: null }, data);
  };
}

/** Tells whether a suspension ends in a value of any type, and not just in D0. */
export function isChained(outcome: unknown): outcome is Suspension {
  return outcome instanceof Chained;
}

/** Takes the result of a call that has no reason to block, such as one made while booting. */
export function atOnce<T>(outcome: Outcome<T>): T {
  if (outcome instanceof Suspension) throw new GuestError('A call had to wait where none may');
  return outcome;
}
