/** Sweeps the open program in systems of its own, while the user's stays as it is. */
import type { Finding } from '../checks/report';
import { framePlace } from '../checks/wording';
import { StartError } from './program';
import { Refusal } from './refusal';
import { createSystem, nextTurn, runToEnd } from './run-program';
import type { Session } from './session';
import { sweep } from './sweep';
import type { SystemOptions } from './system-options';

export interface SweepProgress {
  readonly state: 'running' | 'finished' | 'stopped';
  /** Failures tried, of all. There are none until the first run, without any, has ended. */
  readonly done: number;
  readonly total: number;
  readonly found: number;
  /** What it is doing, or why it stopped. */
  readonly message: string;
}

export class Sweeper {
  progress: SweepProgress | null = null;
  private controller: AbortController | null = null;

  constructor(private readonly session: Session) {}

  start(): void {
    const { command, setup, system } = this.session;
    if (!command) throw new Refusal('Open a program first');
    this.forget();
    const { signal } = (this.controller = new AbortController());
    const message = 'Running the program once without a failure';
    this.progress = { state: 'running', done: 0, total: 0, found: 0, message };
    const input = system.typed;
    const interactive = system.options.interactive;
    void this.run(() => ({ ...setup(), command, input, interactive }), signal).catch(
      (error: unknown) => {
        if (signal.aborted) return;
        if (!(error instanceof StartError)) throw error;
        this.update({ state: 'stopped', message: error.message });
      },
    );
  }

  stop(): void {
    this.controller?.abort();
    if (this.progress?.state === 'running')
      this.progress = { ...this.progress, state: 'stopped', message: 'The sweep was stopped' };
  }

  forget(): void {
    this.stop();
    this.progress = null;
    this.show([]);
  }

  /** Boots afresh and runs the program with one failure, so that it can be looked into. */
  replay(failAt: number): void {
    const { session } = this;
    this.stop();
    const [progress, found] = [this.progress, session.system.recording.swept];
    session.reboot(session.command, session.setup, { failAt });
    this.progress = progress;
    this.show(found);
    session.debugger.run();
  }

  private async run(options: () => SystemOptions, signal: AbortSignal): Promise<void> {
    await nextTurn();
    const baseline = createSystem(() => ({ ...options(), failAt: 0 }));
    const report = await runToEnd(baseline, { signal });
    await sweep({
      baseline,
      report,
      options,
      signal,
      onProgress: ({ number, call, stack: [site] }, total) => {
        signal.throwIfAborted();
        const message = `Failing ${call}${site ? ` at ${framePlace(site)}` : ''}`;
        this.update({ done: number - 1, total, message });
      },
      onFinding: (finding) => {
        this.show([...this.session.system.recording.swept, finding]);
        this.update({ found: this.session.system.recording.swept.length });
      },
    });
    signal.throwIfAborted();
    this.update({ state: 'finished', done: this.progress?.total, message: '' });
  }

  private show(findings: readonly Finding[]): void {
    this.session.system.recording.swept = findings;
    this.session.runner.history.version++;
  }

  private update(change: Partial<SweepProgress>): void {
    this.progress &&= { ...this.progress, ...change };
    this.session.onChange();
  }
}
