/** Runs one move at a time, in slices between requests, and tells the client how it ended. */
import { printable } from '../checks/report/report-text';
import { counted } from '../checks/report/wording';
import { withReason } from '../cli/command-run';
import { EXIT_NOT_STARTED, EXIT_UNFINISHED } from '../cli/exit-status';
import { warn } from '../host/channel';
import type { Coroutine } from '../session/debugger/runner';
import { Refusal } from '../session/refusal';
import type { Breakpoints } from './breakpoints/breakpoints';
import type { Client } from './client';
import type { FindingFilters } from './findings';
import type { Debuggee } from './launch/debuggee';
import { Modules } from './modules';
import { type Move, Moves } from './moves';
import { type Cause, Stop } from './stop';

const SLICE_MILLISECONDS = 20;
const MAX_SLEEP_MILLISECONDS = 1000;

export interface ExecutionHost {
  /** Returns a promise while the client is behind with reading, and the program must wait. */
  readonly backlog: () => Promise<void> | null;
}

interface Parts {
  readonly client: Client;
  readonly breakpoints: Breakpoints;
  readonly filters: FindingFilters;
  readonly host: ExecutionHost;
}

export class Execution {
  readonly moves: Moves;
  readonly modules: Modules;
  /** In state `configuring`, the client has yet to set its breakpoints. */
  state: 'configuring' | 'running' | 'stopped' | 'ended' = 'configuring';
  private readonly client: Client;
  private readonly host: ExecutionHost;
  private stop: Stop | null = null;
  /** This is what the move returned. It is undefined until the move is over. */
  private outcome: Cause | null | undefined;
  private cancelSlice: () => void = () => undefined;
  /** The `timeout` option counts only the time in which the program is not stopped. */
  private millisecondsLeft: number;
  private lastSlice = 0;
  private hasExplainedWait = false;

  constructor(
    readonly debuggee: Debuggee,
    { client, breakpoints, filters, host }: Parts,
  ) {
    this.client = client;
    this.host = host;
    this.moves = new Moves(debuggee, breakpoints, filters);
    this.modules = new Modules(debuggee.system, client);
    this.millisecondsLeft = (debuggee.options.flags.timeout ?? Infinity) * 1000;
  }

  /** Throws a Refusal unless the program is stopped. */
  get currentStop(): Stop {
    if (this.stop) return this.stop;
    throw new Refusal(`The program ${this.state === 'ended' ? 'has ended' : 'is not stopped'}`);
  }

  start(): void {
    if (this.state === 'configuring') this.begin(this.moves.run());
  }

  /** Leaves the present stop. The references that the client got during it are then stale. */
  resume(make: (moves: Moves) => Move): void {
    this.moves.leave(this.currentStop.cause);
    this.begin(make(this.moves));
  }

  pause(): void {
    const { options, session } = this.debuggee;
    if (options.noDebug) throw new Refusal('The program was launched without debugging');
    if (this.state === 'configuring') throw new Refusal('The program has not started');
    if (this.state !== 'running' || this.moves.isSettling) return;
    this.cancelSlice();
    session.runner.pause();
    session.debugger.shownTask.stepped = null;
    const { programTasks, backtraces } = session.system.checks;
    // The OS's own tasks run only for a moment, and the user means the program.
    const isInProgram = backtraces.here(session.system.os.cpu.pc).addresses.length > 0;
    this.stopFor({ reason: 'pause', task: isInProgram ? undefined : programTasks.addresses[0] });
  }

  /** Ends the run where it has got to. The reason completes "The command was stopped because". */
  terminate(reason: string): void {
    if (this.state === 'ended') return;
    const { runner, system } = this.debuggee.session;
    runner.pause();
    // The report is about all that has happened, and not only about what came before this moment.
    runner.start(runner.seek(system.recording.horizon));
    runner.advance(Infinity);
    if (!this.debuggee.hasEnded()) system.checks.limitReached();
    this.finish(reason);
  }

  /** Tells the client that a stopped machine is at another moment, as after the monitor's `avail flush`. */
  noteMoved(): void {
    if (this.stop)
      this.stopFor({ reason: 'pause', description: 'The command has run the machine' });
  }

  /** Lets a program that waits look for new input. */
  wake(): void {
    if (this.state === 'running') this.schedule(0);
  }

  private begin(move: Move): void {
    const keepOutcome = function* (execution: Execution): Coroutine {
      execution.outcome = yield* move;
    };
    this.state = 'running';
    this.stop = null;
    this.outcome = undefined;
    this.lastSlice = Date.now();
    this.debuggee.session.runner.start(keepOutcome(this));
    this.schedule(0);
  }

  private schedule(milliseconds: number): void {
    this.cancelSlice();
    const work = (): void => {
      try {
        this.slice();
      } catch (error) {
        this.fail(error as Error);
      }
      this.client.flush();
    };
    if (milliseconds > 0) {
      const timer = setTimeout(work, Math.min(milliseconds, MAX_SLEEP_MILLISECONDS));
      this.cancelSlice = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(work);
      this.cancelSlice = () => clearImmediate(immediate);
    }
  }

  private slice(): void {
    const { debuggee } = this;
    const backlog = this.host.backlog();
    if (backlog) {
      void backlog.then(() => this.wake());
      return;
    }
    debuggee.deliverInputs();
    const wake = debuggee.session.runner.advance(Date.now() + SLICE_MILLISECONDS);
    const now = Date.now();
    this.millisecondsLeft -= now - this.lastSlice;
    this.lastSlice = now;
    if (this.outcome === null) this.finish(null);
    else if (this.outcome) this.stopFor(this.outcome);
    else if (this.millisecondsLeft <= 0 && !this.moves.isSettling) {
      const seconds = counted(debuggee.options.flags.timeout ?? 0, 'second');
      this.terminate(`its timeout of ${seconds} had passed`);
    } else {
      this.explainWait(wake);
      this.schedule(Math.min(wake - now, this.millisecondsLeft));
    }
  }

  private explainWait(wake: number): void {
    const { state, wantsInput } = this.debuggee.system;
    if (this.hasExplainedWait || state !== 'waiting' || (!wantsInput && wake < Infinity)) return;
    this.hasExplainedWait = true;
    this.client.tell(
      wantsInput
        ? 'the program waits for input. Type a line in this console, or "endinput"'
        : 'the program waits. Type "ctrlc" in this console to send it a break',
    );
  }

  private stopFor(cause: Cause): void {
    const { threads } = this.debuggee;
    const { reason, description, hitBreakpointIds, at, task = threads.taskToShow() } = cause;
    this.state = 'stopped';
    this.stop = new Stop(cause, task);
    threads.announce();
    this.modules.announce();
    this.client.emit('stopped', {
      reason,
      description: description && printable(description),
      text: at?.finding.kind,
      threadId: threads.idOf(task),
      allThreadsStopped: true,
      hitBreakpointIds,
    });
  }

  private finish(reason: string | null): void {
    const { debuggee, client } = this;
    const { system, results } = debuggee;
    this.end();
    debuggee.hasEnded();
    const { report } = debuggee;
    if (report) {
      results.write(system, withReason(report, reason)).then(
        (status) => this.exit(status),
        (error: unknown) => this.fail(error as Error),
      );
      return;
    }
    client.tell(`${system.command?.name ?? ''}: ${system.refusal.value ?? 'it did not start'}`);
    // The response to the request in progress must come first.
    queueMicrotask(() => this.exit(EXIT_NOT_STARTED));
  }

  /** After an error of Execscope's own, the machine's state cannot be trusted. */
  private fail(error: Error): void {
    warn(error.stack ?? error.message);
    this.client.tell(`internal error: ${error.message}`);
    this.end();
    this.exit(EXIT_UNFINISHED);
  }

  private end(): void {
    this.cancelSlice();
    this.state = 'ended';
    this.stop = null;
  }

  private exit(exitCode: number): void {
    this.client.emit('exited', { exitCode });
    this.client.emit('terminated', undefined);
    this.client.flush();
  }
}
