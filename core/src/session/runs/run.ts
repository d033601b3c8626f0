/** A run is one start of one program, with its results. It outlives the machine that it ran on. */
import { ENDS_THE_RUN, type FailedCall, type Report } from '../../checks/report/report';
import type { SourceFinder } from '../../checks/report/source-finder';
import type { Suppression } from '../../checks/report/suppressions';
import type { Step } from '../../formats/events-file';
import { presentFindings } from '../../inspect/recorded-run';
import { lastName } from '../../os/dos/client/fs/path-strings';
import type { Command } from '../../os/dos/state';
import type { Profile } from '../../record/profile/profiler';
import type { TimedFinding } from '../../record/recording';
import type { System } from '../system';

/** Only an `ended` run has been checked for leaks, since only there did the program exit. */
export const RUN_STATUSES = [
  'not started',
  'running',
  'ended',
  'cut short',
  'could not start',
] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

/** `build` is the checksum of the executable, if that could be read before it ran. */
export type BuiltCommand = Command & { readonly build?: string };

/** A plan says what was run, and under which conditions. */
export interface RunPlan {
  /** The name is empty for a boot without a program. */
  readonly program: string;
  readonly arguments: string;
  readonly build: string | null;
  /**
   * This checksum is equal for runs of one build with the same arguments and settings. They share a
   * sweep.
   */
  readonly conditions: string;
  readonly failure: FailedCall | null;
}

/** A record holds a run's results at the furthest position that the run has reached. */
export interface RunRecord {
  readonly status: RunStatus;
  /** This says why the run could not start, or what cut it short if its report does not say. */
  readonly problem: string | null;
  readonly findings: readonly TimedFinding[];
  readonly suppressed: number;
}

const NOT_STARTED: RunRecord = {
  status: 'not started',
  problem: null,
  findings: [],
  suppressed: 0,
};

export function planOf(
  command: BuiltCommand | null,
  conditions: string,
  failure: FailedCall | null = null,
): RunPlan {
  return {
    program: lastName(command?.name ?? ''),
    arguments: command?.argumentLine ?? '',
    build: command?.build ?? null,
    conditions,
    failure,
  };
}

function progressOf({ checks, refusal }: System): Pick<RunRecord, 'status' | 'problem'> {
  const outcome = checks.ending.value?.outcome;
  const { isScript, hasPrograms } = checks.commands;
  // A line such as `Dir` is no run, unless something goes wrong in it.
  const isUneventful = isScript && !hasPrograms && checks.findings.size === 0;
  if (isUneventful && (outcome ?? 'exited') === 'exited' && !refusal.value)
    return { status: 'not started', problem: null };
  if (checks.start.value) {
    if (outcome) return { status: outcome === 'exited' ? 'ended' : 'cut short', problem: null };
    return { status: refusal.value ? 'cut short' : 'running', problem: refusal.value };
  }
  const cause = [...checks.findings.values()].find(({ kind }) => ENDS_THE_RUN.includes(kind));
  const stop = outcome && `the system stopped first${cause ? `: ${cause.message}` : ''}`;
  const problem = refusal.value ?? stop ?? null;
  return { status: problem === null ? 'not started' : 'could not start', problem };
}

export class Run {
  record = NOT_STARTED;
  /** The revision changes whenever `record` does, so that derived results can be cached. */
  revision = 0;
  /** This is the machine that can still go to this run's positions, if there is one. */
  system: System | null = null;
  /** The run's command was given to that machine at this position. */
  from = 0;
  /** The command is null once the run cannot be repeated, as after a rebuild. */
  command: BuiltCommand | null = null;
  /** This is what the user typed during the run. */
  input: Uint8Array = new Uint8Array();
  /** This is what the user did with the windows. */
  steps: readonly Step[] = [];
  profile: Profile | null = null;
  /** This finds the source files as they were during the run. */
  sources: SourceFinder = () => null;
  /** The machine was booted with these suppressions, so what they match is not in `record`. */
  suppressions: readonly Suppression[] = [];
  /** The run was restored from a project file. */
  isSaved = false;
  /** This identifies the state of the machine from which `record` was taken. */
  private stamp = '';
  private cachedReport: Report | null = null;
  private cachedRevision = 0;

  constructor(
    readonly number: number,
    readonly plan: RunPlan,
  ) {}

  get isOver(): boolean {
    return this.record.status !== 'not started' && this.record.status !== 'running';
  }

  /** The report is null if nothing took place that could be reported. */
  get report(): Report | null {
    this.cacheReport();
    return this.cachedReport;
  }

  /** Makes the run follow a machine that has been given its command. */
  attach(system: System, command: BuiltCommand | null, from = system.position): void {
    Object.assign(this, { system, command, from });
    this.suppressions = system.options.suppressions ?? [];
  }

  /** Updates `record` from the machine, if that is at the furthest position of this run. */
  update(): void {
    const system = this.presentSystem;
    if (!system) return;
    const { position, state, checks } = system;
    // The user's actions can cause findings, and repeats of them, while the position stays.
    const stamp = `${position} ${state} ${checks.findings.version}`;
    if (stamp === this.stamp) return;
    const { status, problem } = progressOf(system);
    // A machine that is stepped to its last position has yet to notice that it is stuck there.
    if (this.isOver && (status === 'running' || status === 'not started')) return;
    this.stamp = stamp;
    const suppressed = checks.findings.suppressed.size;
    this.record = { status, problem, findings: presentFindings(system), suppressed };
    this.revision++;
    // The files may be edited before anyone looks at the findings.
    if (this.isOver) this.readSources();
  }

  /** Copies all results out of the machine, before that goes back in time or on to another run. */
  captureResults(): void {
    this.update();
    this.cacheReport();
    this.captureProfile();
    this.captureInput();
  }

  captureInput(): void {
    this.input = this.presentSystem?.typed ?? this.input;
    this.steps = this.presentSystem?.recorder.steps.value ?? this.steps;
  }

  /**
   * Lets go of a machine that is gone or has branched. `reason` is recorded if the run had not
   * ended.
   */
  detach(reason: string): void {
    this.captureResults();
    this.readSources();
    this.system = null;
    if (this.record.status === 'running')
      this.record = { ...this.record, status: 'cut short', problem: reason };
    this.cachedRevision = ++this.revision;
  }

  /** Forgets the results, because the future that they came from is being discarded. */
  rewind(): void {
    this.record = NOT_STARTED;
    this.stamp = '';
    this.cachedReport = null;
    this.cachedRevision = ++this.revision;
  }

  /** Sets the results of a run that took place in an earlier session. */
  restore(status: RunStatus, problem: string | null, report: Report | null): void {
    const findings = (report?.findings ?? []).map((finding) => ({ finding, moments: null }));
    this.record = { status, problem, findings, suppressed: report?.suppressed ?? 0 };
    this.cachedReport = report;
    this.isSaved = true;
  }

  private get presentSystem(): System | null {
    const { system } = this;
    if (!system || system.position < system.recording.horizon) return null;
    return system.command === this.command ? system : null;
  }

  /** The report of a running program looks at every live block, so it is made only on demand. */
  private cacheReport(): void {
    const system = this.presentSystem;
    if (!system || this.cachedRevision === this.revision) return;
    const { checks } = system;
    // The checks watch the boot too, and a module of the user's may have gone wrong there.
    const hasReport = checks.start.value !== null || checks.findings.size > 0;
    const program = this.plan.program || 'The system';
    this.cachedReport = hasReport ? checks.reportOn(program) : null;
    this.cachedRevision = this.revision;
  }

  /** A profile may have been started in the past, so it is taken wherever the machine is. */
  private captureProfile(): void {
    const { system, profile: kept } = this;
    if (!system || system.profiler.from === null || system.command !== this.command) return;
    const { profile } = system.profiler;
    const known = kept?.catalogue === profile.catalogue ? kept.instructions : 0;
    if (profile.instructions > known) this.profile = profile;
  }

  private readSources(): void {
    for (const { finding } of this.record.findings)
      for (const { stack } of [finding, ...finding.related])
        for (const { file } of stack) if (file !== undefined) this.sources(file);
  }
}
