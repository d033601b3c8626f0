/** What is known of one call of an OS function. */
import type { StackFrame } from '../../checks/report/report';
import type { CallPlan } from './plan';

/** `abandoned` was left by a longjmp, by Exit or by the end of its task. */
export const STATUS = { open: 0, returned: 1, failed: 2, abandoned: 3 } as const;

/** Who made a call, and from where. Many calls share one. */
export interface Origin {
  readonly task: string;
  /** It is the user's program, a task that it started, or an interrupt while it runs. */
  readonly isProgram: boolean;
  /** Null for the OS itself. */
  readonly caller: StackFrame | null;
}

/** One function as it is called from one origin. */
export interface Source {
  readonly plan: CallPlan;
  readonly origin: Origin;
  /** For the log: its place in the last chunk that listed it. */
  index: number;
}

export interface Arguments {
  /** One for each of the plan's registers, and one for each of its peeks. */
  readonly values: ArrayLike<number>;
  readonly notes: readonly (string | null)[];
}

export interface Ending {
  readonly status: number;
  readonly result: number;
  /** IoErr for a function that sets it, or else D1. */
  readonly detail: number;
}

export interface TracedCall extends Arguments, Ending {
  readonly plan: CallPlan;
  readonly origin: Origin;
  /** How many calls of its task it lies within. */
  readonly depth: number;
  /** The numbers of the instructions in which it began and ended. */
  readonly began: number;
  readonly ended: number;
}

/** Takes calls as they are made. They are numbered from zero at power-on. */
export interface CallSink {
  /** The arguments are still in their registers. */
  begin(number: number, source: Source, depth: number): void;
  end(number: number, status: number, result: number, detail: number): void;
}
