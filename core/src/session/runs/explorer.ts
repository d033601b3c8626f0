/** Explores the machine's program in a system of its own, while the user's stays as it is. */
import { explore } from '../explore/explore';
import { StartError } from '../program';
import { Refusal } from '../refusal';
import { nextTurn } from '../run-program';
import type { Session } from '../session';
import { type ExplorationResult, splitExploration } from './exploration';
import type { BuiltCommand } from './run';

interface ActiveExploration {
  readonly conditions: string;
  readonly controller: AbortController;
  /** This is the result of an earlier exploration under the same conditions. */
  readonly former: ExplorationResult | null;
  result: ExplorationResult;
}

export class Explorer {
  private active: ActiveExploration | null = null;

  constructor(private readonly session: Session) {}

  get isRunning(): boolean {
    return this.active !== null;
  }

  start(): void {
    const { session } = this;
    const { runs, command, conditions } = session;
    if (!command) throw new Refusal('Open a program first');
    if (runs.current.record.status === 'not started')
      throw new Refusal('The findings need a run to belong to. Press Run first');
    this.stop();
    if (runs.shown.plan.conditions !== conditions) runs.show(runs.current.number);
    const active: ActiveExploration = (this.active = {
      conditions,
      controller: new AbortController(),
      former: runs.explorationOf(conditions),
      result: { state: 'running', done: 0, total: 0, message: '', findings: [], notes: [] },
    });
    this.publish(active, { message: 'Running the program until it waits for its user' });
    void this.run(active, command).catch((error: unknown) => {
      if (active.controller.signal.aborted) return;
      if (!(error instanceof StartError)) throw error;
      this.stop(error.message);
      session.onChange();
    });
  }

  /** Stops the exploration, and keeps what it has found so far. */
  stop(message = 'It was stopped'): void {
    const { active } = this;
    if (!active) return;
    this.active = null;
    active.controller.abort();
    const { former, result } = active;
    this.publish(
      active,
      former && former.done > result.done ? former : { state: 'stopped', message },
    );
  }

  stopUnlessOf(conditions: string): void {
    if (this.active?.conditions !== conditions) this.stop();
  }

  private async run(active: ActiveExploration, command: BuiltCommand): Promise<void> {
    const { session } = this;
    const { signal } = active.controller;
    const { interactive } = session.system.options;
    const options = { ...session.project.setup.options(), command, interactive };
    // Each run of this build leaves out for itself what it has found too.
    const report = { ...session.system.checks.reportOn(command.name), findings: [], notes: [] };
    const follow = (change: Partial<ExplorationResult>): void => {
      if (signal.aborted) return;
      this.publish(active, change);
      session.onChange();
    };
    await nextTurn();
    const whole = await explore({
      report,
      options,
      signal,
      onProgress: (step, number, total) =>
        follow({ done: number - 1, total, message: `Trying ${step}` }),
      onReport: (soFar) => follow(splitExploration(soFar)[1]),
    });
    signal.throwIfAborted();
    this.active = null;
    follow({
      ...splitExploration(whole)[1],
      state: 'finished',
      done: active.result.total,
      message: '',
    });
  }

  private publish(active: ActiveExploration, change: Partial<ExplorationResult>): void {
    active.result = { ...active.result, ...change };
    this.session.runs.setExploration(active.conditions, active.result);
  }
}
