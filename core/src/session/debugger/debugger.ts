/** Runs a session's system, forwards or backwards, until it hits a breakpoint. */
import { FIRST_POSITION } from '../history/history';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import type { Scope } from './binding';
import { BreakpointHooks, describeHit, type Hook } from './breakpoint-hooks';
import { type Breakpoint, describeBreakpoint } from './breakpoints';
import { checkBreakpoint, hookFor } from './hook-for-breakpoint';
import { KnownModules } from './known-modules';
import type { Coroutine } from './runner';
import { ShownTask } from './shown-task';
import type { Pace } from './speeds';
import { Variables } from './variables';

/** A debug run is one Run or step command. It may run to several goals, with breakpoints active. */
export interface DebugRun {
  /** Says whether a breakpoint has stopped the run, or the system can go no further. */
  readonly hasStopped: () => boolean;
  /** Runs until `goal` is hit or `isDone` returns true, and at most up to the position `limit`. */
  readonly runUntil: (plan: { goal?: Hook; isDone?: () => boolean; limit?: number }) => Coroutine;
}

export interface PastHit {
  readonly hook: Hook;
  readonly position: number;
  readonly label: string | null;
}

export class Debugger {
  readonly shownTask: ShownTask;
  readonly variables: Variables;
  private readonly modules: KnownModules;
  private list: readonly Breakpoint[] = [];
  private frontEndHooks: readonly Hook[] = [];
  private installed: BreakpointHooks | null = null;
  /** Installs the hooks of the run in progress again. */
  private reinstall: (() => void) | null = null;

  constructor(private readonly session: Session) {
    this.shownTask = new ShownTask(session);
    this.variables = new Variables(session);
    this.modules = new KnownModules(session);
  }

  get scope(): Scope {
    const { all } = this.modules;
    const programs = this.modules.programsAmong(all);
    const { system, project, conditions } = this.session;
    const { suppressed } = project.setup;
    return { system, modules: all, programs, suppressed, conditions };
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.list;
  }

  /** Throws a Refusal, and keeps the old ones, if a new breakpoint is invalid. */
  set breakpoints(breakpoints: readonly Breakpoint[]) {
    const old = new Set(this.list.map(describeBreakpoint));
    for (const each of breakpoints)
      if (!old.has(describeBreakpoint(each))) checkBreakpoint(this.session.system.os, each);
    this.list = breakpoints;
    this.reinstall?.();
  }

  /** Replaces the breakpoints with saved ones. It returns the invalid ones, which it leaves out. */
  restoreBreakpoints(saved: readonly Breakpoint[]): Breakpoint[] {
    this.breakpoints = [];
    return saved.filter((breakpoint) => {
      try {
        this.breakpoints = [...this.breakpoints, breakpoint];
        return false;
      } catch (error) {
        if (error instanceof Refusal) return true;
        throw error;
      }
    });
  }

  /** Returns a hook for each enabled breakpoint, and the front end's own. */
  get hooks(): Hook[] {
    const enabled = this.list.filter(({ isDisabled }) => !isDisabled);
    return [...enabled.map((each) => hookFor(() => this.scope, each)), ...this.frontEndHooks];
  }

  /** A front end that keeps its own breakpoints gives their hooks, which stop every run. */
  setFrontEndHooks(hooks: readonly Hook[]): void {
    this.frontEndHooks = hooks;
    this.reinstall?.();
  }

  run(): void {
    this.shownTask.stepped = null;
    this.session.runner.startNext(() =>
      this.runWithBreakpoints(({ runUntil }) => runUntil({}), 'all'),
    );
  }

  /** Runs `route` with the user's breakpoints installed. The `extra` hooks stop it as they do. */
  *runWithBreakpoints(
    route: (run: DebugRun) => Coroutine,
    pace: Pace,
    extra: readonly Hook[] = [],
  ): Coroutine {
    const { runner, system } = this.session;
    const breakpointHooks = this.breakpointHooks;
    const from = system.position;
    let breakpoints = this.hooks;
    let goal: Hook | undefined;
    let hasArrived = false;
    const install = (): void =>
      breakpointHooks.install(
        [...breakpoints, ...extra, ...(goal ? [goal] : [])],
        (hook, position) => {
          // A breakpoint at the starting position must not stop the run again.
          if (hook.addresses && position === from) return false;
          if (hook.label !== null) runner.stopReason = `stopped at ${describeHit(hook) ?? ''}`;
          return (hasArrived = true);
        },
      );
    this.reinstall = () => {
      breakpoints = this.hooks;
      install();
    };
    install();
    try {
      yield* route({
        hasStopped: () => runner.stopReason !== null || ['ended', 'idle'].includes(system.state),
        runUntil: ({ goal: next, isDone, limit }) => {
          const isChanged = next !== goal;
          [goal, hasArrived] = [next, false];
          if (isChanged) install();
          const isThere = (): boolean => {
            breakpointHooks.askPostponed();
            return hasArrived || (isDone?.() ?? false);
          };
          return runner.forward(isThere, pace, limit);
        },
      });
      if (runner.stopReason !== null || system.state === 'ended') this.shownTask.followCpu();
    } finally {
      this.reinstall = null;
      breakpointHooks.clear();
    }
  }

  /** Goes back to just before the last time that one of the hooks was hit. */
  *goBackTo(hooks: readonly Hook[], otherwise: string): Coroutine {
    const { runner, system } = this.session;
    const origin = system.position;
    const found = yield* this.searchBack(hooks);
    yield* runner.seek(found?.position ?? origin);
    runner.stopReason = found ? found.label && `went back to ${found.label}` : otherwise;
  }

  /**
   * Finds the last hit of a hook by replaying from one checkpoint to the next, latest first. It
   * leaves the machine anywhere, so a seek must follow.
   */
  *searchBack(hooks: readonly Hook[]): Coroutine<PastHit | undefined> {
    const { runner, system } = this.session;
    const breakpointHooks = this.breakpointHooks;
    let last: PastHit | undefined;
    try {
      for (let end = system.position; end > FIRST_POSITION && !last;) {
        runner.history.rewind(end - 1);
        const start = system.position;
        breakpointHooks.install(hooks, (hook, position) => {
          last = { hook, position, label: describeHit(hook) };
          return false;
        });
        yield* runner.replay(end, () => breakpointHooks.askPostponed());
        yield;
        end = start;
      }
    } finally {
      breakpointHooks.clear();
    }
    return last;
  }

  private get breakpointHooks(): BreakpointHooks {
    const { system } = this.session;
    this.modules.follow();
    return this.installed?.system === system
      ? this.installed
      : (this.installed = new BreakpointHooks(system));
  }
}
