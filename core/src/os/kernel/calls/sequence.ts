/**
 * Lets a function that blocks several times read from top to bottom.
 *
 * A sequence is a list of steps that share some variables. Each step gets the result of the one
 * before it, and the last one's result is the sequence's. When a step suspends, the variables and
 * the number of the next step go on the task's stack, as the arguments of one continuation.
 */
import { GuestError } from '../../../abi/guest-error';
import { ULONG, type ValueType } from '../../../abi/types';
import type { Os } from '../os';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  type Result,
  Suspension,
  toRegister,
} from './continuation';

type Types = Record<string, ValueType<unknown>>;
type ValuesOf<T extends Types> = {
  -readonly [Name in keyof T]: T[Name] extends ValueType<infer Value> ? Value : never;
};

class Exit {
  constructor(
    readonly result: number,
    readonly isFailure: boolean,
  ) {}
}

/** A step returns this to end its sequence early with a result. */
export function finish(result: number): Exit {
  return new Exit(result, false);
}

/** This works like `finish`, but the `onFailure` steps run too. */
export function fail(result: number): Exit {
  return new Exit(result, true);
}

/** `previous` is unsigned. It is zero for a first step, and for the first after a loop's test. */
type Step<V> = (os: Os, variables: V, previous: number) => Outcome<Result> | Exit;

interface Loop<V> {
  readonly test: (os: Os, variables: V) => boolean;
  readonly body: readonly Step<V>[];
}

interface Cleanup<V> {
  readonly cleanup: (os: Os, variables: V) => Outcome<Result>;
  readonly isAlways: boolean;
}

type Part<V> = Step<V> | Loop<V> | Cleanup<V>;

/** Each round ends the instruction, so that a loop which the guest controls cannot hang the host. */
export function loopWhile<V>(test: Loop<V>['test'], ...body: Step<V>[]): Loop<V> {
  return { test, body };
}

/**
 * Declares a clean-up that runs if a step below it returns `fail`. Clean-ups may block, and run in
 * reverse order.
 */
export function onFailure<V>(cleanup: Cleanup<V>['cleanup']): Cleanup<V> {
  return { cleanup, isAlways: false };
}

/** Declares a clean-up that runs however the steps below it end, like a `finally`. */
export function always<V>(cleanup: Cleanup<V>['cleanup']): Cleanup<V> {
  return { cleanup, isAlways: true };
}

/** The steps are linked into a graph. An edge is an index into the list of nodes, or END. */
interface Node<V> {
  readonly run: Step<V>;
  readonly next: number;
  readonly afterFinish: number;
  readonly afterFail: number;
  /** A loop's head has a test, and goes to `otherwise` if that says no. */
  readonly test?: Loop<V>['test'];
  readonly otherwise?: number;
}

/** This says which node is next, and holds the result while the clean-ups run. */
type Progress = readonly [at: number, result: number];

const END = 0xffffffff;

/** The first node is the entry. */
function link<V>(parts: readonly Part<V>[]): Node<V>[] {
  const nodes: Node<V>[] = [];
  // The clean-ups follow the main line. They are placed once its length is known.
  const lengthOf = (part: Part<V>): number =>
    'cleanup' in part ? 0 : 'body' in part ? part.body.length + 2 : 1;
  const mainLength = parts.reduce((sum, part) => sum + lengthOf(part), 1);
  const cleanups: Node<V>[] = [];
  const exits = { afterFinish: END, afterFail: END };
  const add = (run: Step<V>, edges: Partial<Node<V>> = {}): void =>
    void nodes.push({ run, next: nodes.length + 1, ...exits, ...edges });
  const chain = (run: Step<V>, next: number): number =>
    mainLength + cleanups.push({ run, next, afterFinish: next, afterFail: next }) - 1;

  for (const part of parts) {
    if ('cleanup' in part) {
      exits.afterFail = chain(part.cleanup, exits.afterFail);
      if (part.isAlways) exits.afterFinish = chain(part.cleanup, exits.afterFinish);
    } else if ('body' in part) {
      const head = nodes.length;
      add(() => 0, { test: part.test, otherwise: head + lengthOf(part) });
      for (const step of part.body) add(step);
      add(() => later(), { next: head });
    } else {
      add(part);
    }
  }
  add((_os, _variables, previous) => finish(previous));
  return [...nodes, ...cleanups];
}

/** Declares a sequence. Its caller gives each variable its first value. */
export function sequence<T extends Types>(
  name: string,
  types: T,
  ...parts: NoInfer<Part<ValuesOf<T>>>[]
): (os: Os, variables: ValuesOf<T>) => Outcome<number> {
  const nodes = link(parts);
  const names = Object.keys(types) as (keyof T)[];

  function run(
    os: Os,
    variables: ValuesOf<T>,
    [at, result]: Progress,
    previous: number,
  ): Outcome<number> {
    while (at !== END) {
      const node = nodes[at];
      if (!node) throw new GuestError('The stack was overwritten while the call waited');
      const outcome = node.run(os, variables, previous);
      at = node.test?.(os, variables) === false ? (node.otherwise ?? END) : node.next;
      if (outcome instanceof Exit) {
        result = outcome.result;
        at = outcome.isFailure ? node.afterFail : node.afterFinish;
      } else if (outcome instanceof Suspension) {
        return andThen(os, outcome, resume(at, result, ...names.map((each) => variables[each])));
      } else {
        previous = toRegister(outcome) >>> 0;
      }
    }
    return result;
  }

  const resume = continuation<[typeof ULONG, typeof ULONG, ...ValueType<unknown>[]], number>(
    name,
    [ULONG, ULONG, ...Object.values(types)],
    (os, at, result, ...values) => {
      const variables = Object.fromEntries(names.map((each, index) => [each, values[index]]));
      return run(os, variables as ValuesOf<T>, [at, result], values.at(-1) as number);
    },
  );
  return (os, variables) => run(os, { ...variables }, [0, 0], 0);
}
