/** Facts are what a declaration says of a function besides its registers. */
import type { IORequest } from '../exec/io';
import type { SignalSemaphore } from '../exec/semaphores';
import type { MsgPort, Task } from '../exec/tasks';
import type { ResourceKind } from '../resource-kind';
import type { Keep, Rule } from '../rules/rule';
import type { Failure, ForcedFailure } from './failure';

/** This says what a sleeping task waits for. */
export interface WaitTarget {
  readonly port?: MsgPort;
  readonly request?: IORequest;
  readonly semaphore?: SignalSemaphore;
  /** This text describes a wait that has no struct to show. */
  readonly words?: string;
}

export interface Facts<Args extends unknown[] = unknown[]> {
  /**
   * This says how the function's result shows a failure a failure. The call trace marks such calls.
   */
  readonly fails?: Failure;
  /** A sweep may make the function fail in this way. */
  readonly sweep?: ForcedFailure<Args>;
  /** The program must give back what it acquires, or the checks report a leak. */
  readonly acquires?: ResourceKind;
  readonly releases?: ResourceKind;
  /** The caller must be at least a task, or a process. Without this, an interrupt may call too. */
  readonly context?: 'any' | 'task' | 'process';
  /** It may put its caller to sleep, so a call from an interrupt cannot be carried out. */
  readonly sleeps?: boolean;
  /** The original does not look at A6, so programs call it with anything there. */
  readonly ignoresBase?: boolean;
  /** These are the rules of its autodoc, beyond those that the types of its parameters state. */
  readonly rules?: readonly Rule<Args>[];
  /** Names the memory that the system goes on using after the call, and that must not be freed. */
  keeps?(keep: Keep, ...args: Args): void;
  /** The function keeps these scratch registers. After a call, the others hold only its result. */
  readonly preserves?: readonly ('d0' | 'd1' | 'a0' | 'a1')[];
  /** This is the first version of the library that has the function, unless all have it. */
  readonly since?: number;
  /**
   * A real system may wait in it for a handler's reply, though here it may return at once. With
   * `unless null`, it has nothing to do if its first argument is null.
   */
  readonly mayWait?: boolean | 'unless null';
  /** Says what a task that sleeps in it waits for. The Tasks view shows that. */
  waitsFor?(task: Task, ...args: Args): WaitTarget;
}

export const PRESERVES_ALL = { preserves: ['d0', 'd1', 'a0', 'a1'] } as const;
export const PRESERVES_A0_A1 = { preserves: ['a0', 'a1'] } as const;

/** Says in plain words what a task waits for. */
export function waitsFor(words: string): { waitsFor: () => WaitTarget } {
  return { waitsFor: () => ({ words }) };
}
