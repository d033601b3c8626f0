/** Describes a moment at which the program is stopped, and what the client may refer to during it. */
import type { Finding } from '../checks/report/report';
import type { FrameRef, ValueRef } from '../inspect/values/shown-value';
import type { ShownStack } from '../inspect/views';
import { Refusal } from '../session/refusal';

/** A finding that has stopped the program, with the moments that the user can go back to. */
export interface FindingStop {
  readonly finding: Finding;
  /** This is just before the instruction that brings the finding to light. */
  readonly reported: number;
  /** The machine stops here. It is the same, but for a crash, which the OS reports a little later. */
  readonly position: number;
  /** The finding's own stack comes first, and the related ones follow. */
  readonly stacks: readonly ShownStack[];
}

export interface Cause {
  readonly reason:
    | 'entry'
    | 'step'
    | 'pause'
    | 'goto'
    | 'restart'
    | 'exception'
    | 'breakpoint'
    | 'function breakpoint'
    | 'data breakpoint'
    | 'instruction breakpoint';
  readonly description?: string;
  readonly hitBreakpointIds?: number[];
  readonly at?: FindingStop;
  /** Without this, the task is the one that the debugger shows. */
  readonly task?: number;
}

/**
 * A `live` frame is on a task's stack, and one in `rom` is the OS code that the task is in. A
 * `recorded` one is from a finding, and has no variables.
 */
export type FrameTarget =
  | { readonly kind: 'live' | 'rom'; readonly ref: Required<FrameRef> }
  | { readonly kind: 'recorded'; readonly stack: number; readonly index: number };

/** Numbers are never used twice, so one from an earlier stop cannot pass for one of this. */
let lastReference = 0;

/** Gives numbers to things. Equal things get the same number. */
export class References<Target> {
  private readonly numbers = new Map<string, number>();
  private readonly targets = new Map<number, Target>();

  constructor(private readonly noun: string) {}

  numberOf(target: Target): number {
    const key = JSON.stringify(target);
    const number = this.numbers.get(key) ?? ++lastReference;
    this.numbers.set(key, number);
    this.targets.set(number, target);
    return number;
  }

  get(number: number): Target {
    const target = this.targets.get(number);
    if (target !== undefined) return target;
    throw new Refusal(`There is no ${this.noun} ${number}, or it is from an earlier stop`);
  }
}

export class Stop {
  readonly frames = new References<FrameTarget>('frame');
  readonly values = new References<ValueRef>('variable');

  constructor(
    readonly cause: Cause,
    readonly task: number,
  ) {}

  /** Without a number, this is the innermost frame of the task that stopped. */
  frameRef(frameId: number | undefined): Required<FrameRef> {
    if (frameId === undefined) return { task: this.task, index: 0 };
    const target = this.frames.get(frameId);
    if (target.kind !== 'recorded') return target.ref;
    throw new Refusal('This frame is from an earlier moment. Restart the frame to go there');
  }
}
