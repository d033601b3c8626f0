/** Runs a session's system, forwards or backwards, until it trips a breakpoint. */
import { FIRST_POSITION } from '../history/history';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { type Breakpoint, wireFor } from './breakpoints';
import type { Job } from './runner';
import { Tripwires, type Wire } from './tripwires';

/** A run among the user's breakpoints, made of one leg or of many. */
export interface Journey {
  /** A breakpoint has stopped it, or the system can go no further. */
  readonly isOver: () => boolean;
  /** Runs until `goal` is tripped or `isDone`, and at most up to the position `limit`. */
  readonly leg: (plan: { goal?: Wire; isDone?: () => boolean; limit?: number }) => Job;
}

export class Debugger {
  private list: readonly Breakpoint[] = [];
  private laid: Tripwires | null = null;
  /** Lays the wires of the journey in progress again. */
  private relay: (() => void) | null = null;

  constructor(private readonly session: Session) {}

  get breakpoints(): readonly Breakpoint[] {
    return this.list;
  }

  /** Throws a Refusal, and keeps the old ones, if a new one makes no sense. */
  set breakpoints(breakpoints: readonly Breakpoint[]) {
    for (const each of breakpoints)
      if (!this.list.includes(each)) wireFor(this.session.system.os, each);
    this.list = breakpoints;
    this.relay?.();
  }

  /** Those of the breakpoints that are switched on. */
  get wires(): Wire[] {
    return this.list.flatMap((breakpoint) => {
      try {
        return breakpoint.isDisabled ? [] : wireFor(this.session.system.os, breakpoint);
      } catch (error) {
        // Its library has been dropped from the ROM since, and its arguments with it.
        if (error instanceof Refusal) return [];
        throw error;
      }
    });
  }

  run(): void {
    this.session.runner.startNext(() => this.travel(({ leg }) => leg({}), true));
  }

  *travel(route: (journey: Journey) => Job, isPaced = false): Job {
    const { runner, system } = this.session;
    const tripwires = this.tripwires;
    const from = system.position;
    let breakpoints = this.wires;
    let goal: Wire | undefined;
    let hasArrived = false;
    const lay = (): void =>
      tripwires.lay(goal ? [...breakpoints, goal] : breakpoints, (wire, position) => {
        // The breakpoint that it stands on must not hold it there.
        if (wire.addresses && position === from) return false;
        if (wire.label !== null) runner.stopReason = `stopped at ${wire.label}`;
        return (hasArrived = true);
      });
    this.relay = () => {
      breakpoints = this.wires;
      lay();
    };
    lay();
    try {
      yield* route({
        isOver: () => runner.stopReason !== null || ['ended', 'idle'].includes(system.state),
        leg: ({ goal: next, isDone, limit }) => {
          const isChanged = next !== goal;
          [goal, hasArrived] = [next, false];
          if (isChanged) lay();
          return runner.forward(() => hasArrived || (isDone?.() ?? false), isPaced, limit);
        },
      });
    } finally {
      this.relay = null;
      tripwires.clear();
    }
  }

  /** Goes back to just before the last time that one of the wires was tripped. */
  *goBackTo(wires: readonly Wire[], otherwise: string): Job {
    const { runner, system } = this.session;
    const origin = system.position;
    const found = yield* this.searchBack(wires);
    yield* runner.seek(found?.position ?? origin);
    runner.stopReason = found ? found.wire.label && `went back to ${found.wire.label}` : otherwise;
  }

  /** Replays from one checkpoint to the next, latest first. */
  private *searchBack(wires: readonly Wire[]): Job<{ wire: Wire; position: number } | undefined> {
    const { runner, system } = this.session;
    const tripwires = this.tripwires;
    let last: { wire: Wire; position: number } | undefined;
    try {
      for (let end = system.position; end > FIRST_POSITION && !last;) {
        runner.history.rewind(end - 1);
        const start = system.position;
        tripwires.lay(wires, (wire, position) => {
          last = { wire, position };
          return false;
        });
        yield* runner.replay(end);
        yield;
        end = start;
      }
    } finally {
      tripwires.clear();
    }
    return last;
  }

  private get tripwires(): Tripwires {
    const { system } = this.session;
    return this.laid?.system === system ? this.laid : (this.laid = new Tripwires(system));
  }
}
