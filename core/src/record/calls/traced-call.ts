/** Defines what is recorded of one call of an OS function. */
import type { StackFrame } from '../../checks/report/report';
import type { CallPlan } from './plan';

/** An `abandoned` call was left by a longjmp, by Exit or by the end of its task. */
export const STATUS = { open: 0, returned: 1, failed: 2, abandoned: 3 } as const;

/** An origin says who made a call, and from where. Many calls share one. */
export interface Origin {
  readonly task: string;
  /** The caller is the user's program, a task that it started, or an interrupt while it runs. */
  readonly isProgram: boolean;
  /** The caller is null for the OS itself. */
  readonly caller: StackFrame | null;
}

/** A source is one function as it is called from one origin. */
export interface Source {
  readonly plan: CallPlan;
  readonly origin: Origin;
  /** The log keeps here the source's index in the last chunk that listed it. */
  index: number;
}

export interface Arguments {
  /** There is a value for each of the plan's registers, and a note for each of its peeks. */
  readonly values: ArrayLike<number>;
  readonly notes: readonly (string | null)[];
}

export interface Ending {
  readonly status: number;
  readonly result: number;
  /** The detail is IoErr for a function that sets it, or else D1. */
  readonly detail: number;
}

export interface TracedCall extends Arguments, Ending {
  readonly plan: CallPlan;
  readonly origin: Origin;
  /** The call is nested in this many others of its task. */
  readonly depth: number;
  /** These are the numbers of the instructions in which the call began and ended. */
  readonly began: number;
  readonly ended: number;
}

/** A sink receives calls as they are made. They are numbered from zero at power-on. */
export interface CallSink {
  /** Unless the arguments are `given`, as a packet's are, they are still in their registers. */
  begin(number: number, source: Source, depth: number, given?: Arguments): void;
  end(number: number, status: number, result: number, detail: number): void;
}
