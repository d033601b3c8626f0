/**
 * Lets a function that blocks, branches and fails read from top to bottom.
 *
 * A procedure is a list of steps that share some variables, which may be any plain data. A step
 * makes at most one call that may block, and returns its outcome. A step may assign to a variable,
 * but must not modify an array or a record that one holds, since checkpoints share those.
 */
import type { Os } from '../os';
import { activation, CallError, type Completion } from './activation';
import { later, type Outcome, Suspension } from './continuation';

type Variables = Record<string, unknown>;
type Step<V, T> = (os: Os, variables: V) => Outcome<T>;
type Test<V> = (os: Os, variables: V) => boolean;
type Body<V, R> = (block: Block<[], V, never>) => { readonly results: R[] };

/** A loop ends the instruction after this many rounds, so that it cannot hang the host. */
const ROUNDS_AT_A_TIME = 256;
/** A node's `next` is this if its value is the procedure's result. */
const END = -1;

interface Node {
  readonly run: Step<Variables, unknown>;
  /** The value goes to the variable of this name. */
  readonly key?: string;
  next: number;
  /** A test goes here if it says no. */
  otherwise?: number;
  readonly endsRound?: boolean;
  /** This many clean-ups are declared above the node. */
  readonly cleanups: number;
}

interface Program {
  readonly name: string;
  readonly start: (...args: never) => unknown;
  readonly nodes: Node[];
  readonly cleanups: { readonly run: Step<Variables, unknown>; readonly isAlways: boolean }[];
  recover?: (os: Os, variables: Variables, error: CallError) => unknown;
}

/** This says how far one call has got. At END, the clean-ups that are left run in reverse order. */
interface Progress {
  at: number;
  readonly variables: Variables;
  cleanupsLeft: number;
  result: unknown;
  error: CallError | null;
}

function complete({ nodes }: Program, progress: Progress, value: unknown): void {
  const node = nodes[progress.at];
  if (!node) return;
  if (node.key !== undefined) progress.variables[node.key] = value;
  progress.at = node.otherwise !== undefined && !value ? node.otherwise : node.next;
  progress.cleanupsLeft = node.cleanups;
  if (progress.at === END) progress.result = value;
}

/** The first error counts, and not one from a clean-up after it. */
function abort({ nodes }: Program, progress: Progress, error: CallError): void {
  progress.cleanupsLeft = nodes[progress.at]?.cleanups ?? progress.cleanupsLeft;
  progress.at = END;
  progress.error ??= error;
}

function runCleanup(os: Os, { cleanups }: Program, progress: Progress): unknown {
  const cleanup = cleanups[--progress.cleanupsLeft];
  return cleanup && (cleanup.isAlways || progress.error) && cleanup.run(os, progress.variables);
}

function compile(program: Program): (os: Os, ...args: never) => unknown {
  function advance(os: Os, progress: Progress): unknown {
    let rounds = 0;
    while (progress.at !== END || progress.cleanupsLeft > 0) {
      const node = progress.at === END ? undefined : program.nodes[progress.at];
      if (node?.endsRound && ++rounds === ROUNDS_AT_A_TIME) return suspend(later(), progress);
      try {
        const value = node ? node.run(os, progress.variables) : runCleanup(os, program, progress);
        if (value instanceof Suspension) return suspend(value, progress);
        if (node) complete(program, progress, value);
      } catch (error) {
        if (!(error instanceof CallError)) throw error;
        abort(program, progress, error);
      }
    }
    if (!progress.error) return progress.result;
    if (!program.recover) throw progress.error;
    return program.recover(os, progress.variables, progress.error);
  }

  const suspend = activation(program.name, (os, saved: Progress, { value, error }: Completion) => {
    const progress = { ...saved, variables: { ...saved.variables } };
    if (error) abort(program, progress, error);
    else complete(program, progress, value);
    return advance(os, progress);
  });

  return (os, ...args) => {
    const variables = program.start(...args) as Variables;
    return advance(os, { at: 0, variables, cleanupsLeft: 0, result: undefined, error: null });
  };
}

/** A block collects steps. `A` are the arguments, `V` the variables, and `R` the early results. */
class Block<A extends unknown[], V, R> {
  /** This exists only for the type checker. */
  declare readonly results: R[];

  constructor(private readonly program: Program) {}

  do(step: Step<V, unknown>): this {
    this.add(step);
    return this;
  }

  /** Declares a variable. */
  let<K extends string, T>(key: K, step: Step<V, T>): Block<A, V & Record<K, T>, R> {
    this.add(step, { key });
    return new Block(this.program);
  }

  set<K extends keyof V & string>(key: K, step: Step<V, V[K]>): this {
    this.add(step, { key });
    return this;
  }

  if<T = never>(test: Test<V>, body: Body<V, T>): Block<A, V, R | T> {
    const head = this.add(test);
    body(new Block(this.program));
    head.otherwise = this.program.nodes.length;
    return new Block(this.program);
  }

  while<T = never>(test: Test<V>, body: Body<V, T>): Block<A, V, R | T> {
    const start = this.program.nodes.length;
    return this.if(test, (loop) => {
      const block = body(loop);
      this.add(() => undefined, { next: start, endsRound: true });
      return block;
    });
  }

  /** Runs the body for each item of a list, which it finds in the variable `key`. */
  each<K extends string, Item, T = never>(
    key: K,
    list: Step<V, readonly Item[]>,
    body: Body<V & Record<K, Item>, T>,
  ): Block<A, V, R | T> {
    const [items, index] = [`${key} items`, `${key} index`];
    const count = (own: Variables): number => own[index] as number;
    const itemsIn = (own: Variables): Item[] => own[items] as Item[];
    return new Block<A, Variables, R>(this.program)
      .set(items, list as Step<Variables, unknown>)
      .set(index, () => 0)
      .while(
        (_, own) => count(own) < itemsIn(own).length,
        (loop) => {
          loop.set(key, (_, own) => itemsIn(own)[count(own)]);
          loop.set(index, (_, own) => count(own) + 1);
          return body(new Block(this.program));
        },
      ) as Block<A, V, R | T>;
  }

  returnIf<T>(test: Test<V>, step: Step<V, T>): Block<A, V, R | T> {
    const head = this.add(test);
    this.add(step, { next: END });
    head.otherwise = this.program.nodes.length;
    return new Block(this.program);
  }

  /** Declares a clean-up that runs if a step below it throws. It belongs outside loops and tests. */
  onError(cleanup: Step<V, unknown>): this {
    this.program.cleanups.push({ run: cleanup as Node['run'], isAlways: false });
    return this;
  }

  /** Works like `onError`, but the clean-up runs however the steps below it end. */
  finally(cleanup: Step<V, unknown>): this {
    this.program.cleanups.push({ run: cleanup as Node['run'], isAlways: true });
    return this;
  }

  /** Turns an error of any step into a result, once the clean-ups have run. */
  catch<T>(
    recover: (os: Os, variables: Partial<V>, error: CallError) => Outcome<T>,
  ): Block<A, V, R | T> {
    this.program.recover = recover as Program['recover'];
    return new Block(this.program);
  }

  /** Adds the last step, and returns the finished function. */
  returns<T>(step: Step<V, T>): (os: Os, ...args: A) => Outcome<R | T> {
    this.add(step, { next: END });
    return compile(this.program) as unknown as (os: Os, ...args: A) => Outcome<R | T>;
  }

  private add(run: Step<V, unknown>, rest: Partial<Node> = {}): Node {
    const { nodes, cleanups } = this.program;
    const node: Node = {
      run: run as Node['run'],
      key: rest.key,
      next: rest.next ?? nodes.length + 1,
      otherwise: undefined,
      endsRound: rest.endsRound,
      cleanups: cleanups.length,
    };
    nodes.push(node);
    return node;
  }
}

/** Begins a procedure. `start` turns its arguments into its first variables. */
export function procedure<A extends unknown[], V extends object>(
  name: string,
  start: (...args: A) => V,
): Block<A, V, never> {
  return new Block({ name, start, nodes: [], cleanups: [] });
}
