/** Sweeps a build in systems of its own, while the user's stays as it is. */
import { identityAcrossRuns } from '../../checks/report/findings';
import type { Report } from '../../checks/report/report';
import { describeCallSite } from '../../checks/report/wording';
import { formatEvents } from '../../formats/events-file';
import { StartError } from '../program';
import { Refusal } from '../refusal';
import { createSystem, nextTurn, runToEnd } from '../run-program';
import type { Session } from '../session';
import { sweep } from '../sweep';
import type { System } from '../system';
import type { SystemOptions } from '../system-options';
import { type BuiltCommand, planOf, type Run } from './run';
import { recordedEvents, splitSweep, type SweepResult } from './sweep-result';

const STOPPED = 'The sweep was stopped';
const FOLLOW_MILLISECONDS = 250;
const NOTHING_FOUND = { findings: [], suppressed: 0, notes: [] } as const;

interface ActiveSweep {
  readonly command: BuiltCommand;
  readonly conditions: string;
  readonly controller: AbortController;
  /** This system runs the baseline, which is the program without a failure. */
  readonly system: System;
  /** This is the result of an earlier sweep under the same conditions. */
  readonly former: SweepResult | null;
  /** This run stands for the baseline in the list of runs. */
  baseline: Run;
  result: SweepResult;
}

function haveSameFindings(a: Report, b: Report | null): boolean {
  const keyOf = ({ outcome, findings }: Report): string =>
    [outcome, ...findings.map((each) => `${identityAcrossRuns(each)} ${each.bytes}`)].join();
  return b !== null && keyOf(a) === keyOf(b);
}

export class Sweeper {
  private active: ActiveSweep | null = null;

  constructor(private readonly session: Session) {}

  get isRunning(): boolean {
    return this.active !== null;
  }

  /** Sweeps the build of the run on screen, or else the machine's. */
  start(): void {
    const { session } = this;
    const { runs } = session;
    const { setup } = session.project;
    const model = this.repeatable(runs.shown) ?? runs.current;
    const { command } = model;
    if (!command) throw new Refusal('Open a program first');
    this.stop();
    model.captureResults();
    const { input } = model;
    // A failure shifts every later position, so what the user did is played as steps.
    const events = recordedEvents(formatEvents(model.steps));
    const { interactive } = session.system.options;
    const options = (): SystemOptions => ({
      ...setup.options(),
      command,
      input,
      interactive,
      events,
      hasUser: true,
    });
    const system = createSystem(() => ({ ...options(), failAt: 0 }));

    const conditions = session.conditionsOf(command);
    const { plan, record } = runs.shown;
    // The sweep's own first run is listed unless the run on screen is known to be like it.
    const isLikeIt = plan.conditions === conditions && !plan.failure && record.status === 'ended';
    const active: ActiveSweep = (this.active = {
      command,
      conditions,
      controller: new AbortController(),
      system,
      former: runs.sweepOf(conditions),
      baseline: isLikeIt ? runs.shown : this.list(system, command, conditions),
      result: { state: 'running', done: 0, total: 0, message: '', ...NOTHING_FOUND, input, events },
    });
    this.publish(active, { message: 'Running the program once without a failure' });
    void this.run(active, options).catch((error: unknown) => {
      if (active.controller.signal.aborted) return;
      if (!(error instanceof StartError)) throw error;
      this.stop(error.message);
      session.onChange();
    });
  }

  /** Stops the sweep, and keeps what it has found so far. */
  stop(message = STOPPED): void {
    const { active } = this;
    if (!active) return;
    this.active = null;
    active.controller.abort();
    const { system, baseline, former, result } = active;
    if (baseline.system === system) baseline.detach('the sweep was stopped');
    const isFormerBetter = former && (former.done > result.done || result.total === 0);
    this.publish(active, isFormerBetter ? former : { state: 'stopped', message });
    if (baseline.record.status === 'not started') this.session.runs.forget(baseline);
  }

  /** Stops a sweep under other conditions, since nobody waits for that of a replaced build. */
  stopUnlessOf(conditions: string): void {
    if (this.active?.conditions !== conditions) this.stop();
  }

  /** Boots afresh and runs the swept build with one failure, so that it can be looked into. */
  replay(number: number): void {
    const { session } = this;
    const { shown } = session.runs;
    const result = session.runs.sweepOf(shown.plan.conditions);
    const failure = result?.findings.find(({ exposedBy }) => exposedBy?.number === number);
    if (!result || !failure?.exposedBy) throw new Refusal(`No sweep has failure ${number}`);
    const command = this.repeatable(shown)?.command;
    if (!command)
      throw new Refusal(
        'That failure belongs to another build, or to other settings. Sweep again to replay it',
      );
    session.reboot(command, { failure: failure.exposedBy, events: result.events });
    session.feed(result.input);
    session.debugger.run();
  }

  /** Finds a run whose command would now repeat `run`, if there is one. */
  private repeatable(run: Run): Run | undefined {
    const { session } = this;
    return [run, session.runs.current].find(
      ({ command }) => command && session.conditionsOf(command) === run.plan.conditions,
    );
  }

  private list(system: System, command: BuiltCommand, conditions: string): Run {
    const { runs, project } = this.session;
    const run = runs.add(planOf(command, conditions));
    run.attach(system, command);
    run.sources = project.findSource;
    runs.show(run.number);
    return run;
  }

  private async run(active: ActiveSweep, options: () => SystemOptions): Promise<void> {
    const { command, conditions, controller, system } = active;
    const { signal } = controller;
    const follow = (): void => {
      if (signal.aborted) return;
      if (active.baseline.system === system) active.baseline.update();
      this.publish(active, {});
      this.session.onChange();
    };
    await nextTurn();
    // A program that never ends shows its findings all the same.
    const timer = setInterval(follow, FOLLOW_MILLISECONDS);
    const report = await runToEnd(system, { signal }).finally(() => clearInterval(timer));
    // The run on screen may have had other input, or a system that was no longer fresh.
    const isListed = active.baseline.system === system;
    if (!isListed && !haveSameFindings(report, active.baseline.report))
      active.baseline = this.list(system, command, conditions);
    if (active.baseline.system === system) active.baseline.detach(STOPPED);
    await sweep({
      baseline: system,
      report,
      options,
      signal,
      onProgress: (failure, total) => {
        const message = `Failing ${describeCallSite(failure)}`;
        this.publish(active, { done: failure.number - 1, total, message });
        this.session.onChange();
      },
      onReport: (whole) => {
        if (signal.aborted) return;
        const [, found] = splitSweep(whole, (whole.suppressed ?? 0) - (report.suppressed ?? 0));
        this.publish(active, found);
      },
    });
    signal.throwIfAborted();
    this.active = null;
    this.publish(active, { state: 'finished', done: active.result.total, message: '' });
    this.session.onChange();
  }

  private publish(active: ActiveSweep, change: Partial<SweepResult>): void {
    active.result = { ...active.result, ...change };
    this.session.runs.setSweep(active.conditions, active.result);
  }
}
