/** Holds what the commands that run a program share: the checks before, the run, and its outputs. */
import { plainNote } from '../checks/report/notes';
import type { Report } from '../checks/report/report';
import { standardError, warn } from '../host/channel';
import { readProgramFile, startErrorFrom } from '../host/host-files';
import { Interruption } from '../host/interruption';
import { LiveOutput } from '../host/live-output';
import { OutputFile } from '../host/output-file';
import { type HostSources, hostSources } from '../host/source-folders';
import { interactiveStreams, Terminal } from '../host/terminal';
import { StartError } from '../session/program';
import { createSystem, runToEnd } from '../session/run-program';
import type { System } from '../session/system';
import type { SystemOptions } from '../session/system-options';
import { type Events, readEvents } from '../session/user/steps';
import { diskProblems, saveDisks } from './disks';
import { exitStatus } from './exit-status';
import { checkOverwrites, checkSources, type Inputs } from './overwrites';
import { type ReportFlags, Reports } from './reports';
import { Screenshots } from './screenshots';
import { SnoopFile } from './snoop-file';
import type { SystemFlags } from './system-options';

export interface RunFlags extends SystemFlags, ReportFlags {
  readonly snoop?: string;
  readonly screenshot?: string;
  readonly source?: readonly string[];
  readonly timeout?: number;
  readonly errorExitcode?: number;
}

export interface CommandHost {
  readonly version: string;
  /** Ctrl-C arrives as this signal. */
  readonly breakSignal: NodeJS.Signals;
}

export interface FirstRun {
  readonly system: System;
  readonly report: Report;
  /** The user pressed Ctrl-C, and the program was sent the break signal. */
  readonly gotBreak: boolean;
}

const STARTS = ['programStarted', 'scriptStarted'] as const;

export class CommandRun {
  readonly interruption: Interruption;
  readonly live: LiveOutput;
  private readonly flags: RunFlags;
  private readonly sources: HostSources;
  private readonly reports: Reports;
  /** The file is null without `--snoop`, and for `--snoop -`. */
  private readonly traceFile: OutputFile | null;
  private readonly snoop: SnoopFile | null;
  private readonly events: Events | undefined;
  private readonly screenshots: Screenshots;
  private readonly outputs: readonly OutputFile[];

  /** Throws a StartError if an output cannot be written, or must not be. No file is changed yet. */
  constructor(
    inputs: Inputs & { readonly flags: RunFlags },
    { version, breakSignal }: CommandHost,
  ) {
    const { program, flags } = inputs;
    const { snoop } = (this.flags = flags);
    this.interruption = new Interruption(breakSignal, flags.timeout);
    this.sources = hostSources(flags.source ?? [], program);
    this.reports = new Reports(flags, { version, program, sources: this.sources });
    this.traceFile = snoop === undefined || snoop === '-' ? null : new OutputFile('--snoop', snoop);
    const { events } = flags;
    this.events =
      events === undefined ? undefined : readEvents(events, readProgramFile(events).bytes);
    this.screenshots = new Screenshots(flags.screenshot, this.events);
    this.outputs = [
      ...this.reports.files,
      ...this.screenshots.files,
      ...(this.traceFile ? [this.traceFile] : []),
    ];
    checkOverwrites(this.outputs, inputs);
    const trace = snoop === undefined ? null : (this.traceFile?.channel ?? standardError);
    this.live = new LiveOutput(this.interruption, trace);
    this.snoop =
      trace && new SnoopFile((text) => this.live.write(trace, text), this.traceFile !== null);
  }

  /**
   * Does the work that leads to a report. If that cannot start, the error names the report files
   * that are there from before, so that nobody takes them for this run's.
   */
  async attempt<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      const stale = this.reports.files.filter(({ exists, isStream }) => exists && !isStream);
      if (!(error instanceof StartError) || stale.length === 0) throw error;
      const names = stale.map(({ path }) => path).join(' and ');
      throw new StartError(`${error.message} (nothing was written to ${names})`);
    }
  }

  /** Runs the program with the command's own standard streams as its console. */
  async runAtTerminal(options: () => SystemOptions): Promise<FirstRun> {
    const system = createSystem(() => ({
      ...options(),
      ...(this.events && { events: this.events, hasUser: true }),
      input: 'live',
      interactive: interactiveStreams(),
    }));
    const executable = system.command?.executable;
    if (executable) checkSources(this.outputs, executable, this.sources);
    this.follow(system);
    this.screenshots.follow(system);
    system.user?.events.on('difference', (text) => this.live.write(standardError, text));
    explainBoot(system, warn);
    for (const event of STARTS) system.os.events.on(event, () => this.snoop?.start());
    system.os.events.on('shellPrompts', () => {
      const text = this.reports.newFindings(system.checks.findings.values());
      if (text) this.live.write(standardError, text);
    });
    const terminal = new Terminal(system, this.interruption, this.live);
    try {
      const report = await runToEnd(system, {
        feedInput: () => terminal.feedInput(),
        drainOutput: this.live.drainOutput,
      });
      system.user?.finish();
      return { system, report, gotBreak: terminal.hasSentBreak };
    } finally {
      terminal.close();
      this.snoop?.flush();
    }
  }

  /** Does the runs that follow the first. If they are cut short, it returns their last report. */
  async furtherRuns(
    first: FirstRun,
    work: (onReport: (report: Report) => void) => Promise<Report>,
  ): Promise<Report> {
    const { interruption } = this;
    // The further runs would wait in vain for the same Ctrl-C, and a failure would get the blame.
    if (first.gotBreak) interruption.stopForBreak();
    let soFar = first.report;
    try {
      return await work((report) => (soFar = report));
    } catch (error) {
      if (error instanceof StartError)
        interruption.stop(`a further run could not start: ${error.message}`);
      else if (error !== interruption.signal.reason) throw error;
      // The first run's return code would pass for the success of them all.
      return { ...soFar, outcome: 'limit', returnCode: null };
    }
  }

  /** Attaches the outputs to a system. It must be called for each one before that runs. */
  follow(system: System, heading?: string): void {
    this.live.machine = system.machine;
    this.snoop?.follow(system, heading);
  }

  /** Writes all the results, and sets the exit status. Then it throws if any could not be written. */
  async writeResults(result: Report, saved?: System): Promise<void> {
    const { reports, interruption, traceFile } = this;
    const report = withReason(result, interruption.reason);
    const failures = await reports.saveFiles(report);
    failures.push(...(await this.screenshots.save()));
    if (saved) failures.push(...saveDisks(saved, warn));
    this.snoop?.flush();
    this.snoop?.start();
    await traceFile?.channel.finish(interruption.signal);
    failures.push(...(await reports.print(report, interruption.signal)));
    // Only the host's own errors, which have a code, count. A reader that left or stalled does not.
    if (traceFile?.channel.failure?.code && !traceFile.channel.isClosedByReader)
      failures.push(
        startErrorFrom(`cannot write ${traceFile.path}`, traceFile.channel.failure).message,
      );
    process.exitCode = exitStatus(report, this.flags.errorExitcode);
    if (failures.length > 0) throw new StartError(failures.join('; '));
  }
}

/** Prints what went wrong in the boot, which may be why the program fails or cannot be found. */
export function explainBoot({ os, bootLog }: System, warn: (message: string) => void): void {
  let isExplained = false;
  const explain = (alreadySaid = ''): void => {
    if (isExplained) return;
    isExplained = true;
    for (const failure of [...bootLog.failures, ...diskProblems(os)])
      if (!alreadySaid.includes(failure)) warn(failure);
  };
  for (const event of STARTS) os.events.on(event, () => explain());
  os.events.on('programRefused', ({ reason }) => explain(reason));
}

/** An interruption that came after the end of the run has no bearing on its report. */
export function withReason(report: Report, reason: string | null): Report {
  if (reason === null || report.outcome !== 'limit') return report;
  const note = plainNote('interrupted', `The command was stopped because ${reason}`);
  return { ...report, notes: [...(report.notes ?? []), note] };
}
