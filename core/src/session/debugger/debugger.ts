/** Runs a session's system, forwards or backwards, until it trips a breakpoint. */
import { FIRST_POSITION } from '../history/history';
import type { Session } from '../session';
import type { Scope } from './binding';
import { Tripwires, type Wire } from './breakpoint-hooks';
import { type Breakpoint, describeBreakpoint } from './breakpoints';
import { checkBreakpoint, wireFor } from './hook-for-breakpoint';
import { KnownModules } from './known-modules';
import type { Job } from './runner';
import { ShownTask } from './shown-task';
import type { Pace } from './speeds';

/** A run among the user's breakpoints, made of one leg or of many. */
export interface Journey {
  /** A breakpoint has stopped it, or the system can go no further. */
  readonly isOver: () => boolean;
  /** Runs until `goal` is tripped or `isDone`, and at most up to the position `limit`. */
  readonly leg: (plan: { goal?: Wire; isDone?: () => boolean; limit?: number }) => Job;
}

export class Debugger {
  readonly shownTask: ShownTask;
  private readonly modules: KnownModules;
  private list: readonly Breakpoint[] = [];
  private laid: Tripwires | null = null;
  /** Lays the wires of the journey in progress again. */
  private relay: (() => void) | null = null;

  constructor(private readonly session: Session) {
    this.shownTask = new ShownTask(session);
    this.modules = new KnownModules(session);
  }

  get scope(): Scope {
    const { all } = this.modules;
    const programs = this.modules.programsAmong(all);
    const { system, setup, conditions } = this.session;
    return { system, modules: all, programs, suppressed: setup.suppressed, conditions };
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.list;
  }

  /** Throws a Refusal, and keeps the old ones, if a new one makes no sense. */
  set breakpoints(breakpoints: readonly Breakpoint[]) {
    const old = new Set(this.list.map(describeBreakpoint));
    for (const each of breakpoints)
      if (!old.has(describeBreakpoint(each))) checkBreakpoint(this.session.system.os, each);
    this.list = breakpoints;
    this.relay?.();
  }

  /** Those of the breakpoints that are switched on. */
  get wires(): Wire[] {
    return this.list.flatMap((each) => (each.isDisabled ? [] : wireFor(() => this.scope, each)));
  }

  run(): void {
    this.shownTask.stepped = null;
    this.session.runner.startNext(() => this.travel(({ leg }) => leg({}), 'all'));
  }

  /** `extra` wires stop it as the user's breakpoints do. */
  *travel(route: (journey: Journey) => Job, pace: Pace, extra: readonly Wire[] = []): Job {
    const { runner, system } = this.session;
    const tripwires = this.tripwires;
    const from = system.position;
    let breakpoints = this.wires;
    let goal: Wire | undefined;
    let hasArrived = false;
    const lay = (): void =>
      tripwires.lay([...breakpoints, ...extra, ...(goal ? [goal] : [])], (wire, position) => {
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
          return runner.forward(() => hasArrived || (isDone?.() ?? false), pace, limit);
        },
      });
      if (runner.stopReason !== null || system.state === 'ended') this.shownTask.followCpu();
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
    this.modules.follow();
    return this.laid?.system === system ? this.laid : (this.laid = new Tripwires(system));
  }
}
