/** Lists the runs of a session, and knows which one the machine is in and which one is shown. */
import type { Suppression } from '../../checks/report/suppressions';
import { Refusal } from '../refusal';
import type { System } from '../system';
import { compare, type Comparison } from './comparison';
import type { ExplorationResult } from './exploration';
import { type BuiltCommand, planOf, Run, type RunPlan } from './run';
import type { SweepResult } from './sweep-result';
import { Verdict } from './verdict';

/** Beyond this many runs, the oldest are dropped. */
const MAX_RUNS = 100;

export class RunList {
  /** The version changes whenever a verdict may have, except when the machine has merely moved. */
  version = 0;
  /** This is the last run that the user's machine was given. */
  current: Run;
  private runs: Run[] = [];
  private chosen: Run | null = null;
  /** This is the number of the first run since the program or project was opened. */
  private firstOfProject = 1;
  private suppressions: readonly Suppression[] = [];
  /** Sweeps and explorations are keyed by the conditions of the runs that they belong to. */
  private readonly sweeps = new Map<string, SweepResult>();
  private readonly explorations = new Map<string, ExplorationResult>();
  /** This lists the checksums of each program's builds, in the order in which they first ran. */
  private readonly builds = new Map<string, string[]>();
  private readonly verdicts = new WeakMap<Run, Verdict>();
  private readonly comparisons = new WeakMap<Verdict, readonly [Verdict, Comparison]>();

  constructor(system: System, plan: RunPlan) {
    this.current = this.add(plan);
    this.current.attach(system, null);
  }

  /** The oldest run comes first. */
  get all(): readonly Run[] {
    return this.runs;
  }

  /** Returns the runs that are saved with the project. */
  get ofProject(): Run[] {
    return this.runs.filter(({ number }) => number >= this.firstOfProject);
  }

  get shown(): Run {
    return this.chosen ?? this.current;
  }

  show(number: number): void {
    const run = this.runs.find((each) => each.number === number);
    if (!run) throw new Refusal(`There is no run ${number}`);
    this.chosen = run === this.current ? null : run;
    this.version++;
  }

  /**
   * Updates the current run from the machine. A run that has just started becomes the shown one.
   */
  update(): void {
    const { current } = this;
    const wasWaiting = current.record.status === 'not started';
    current.update();
    if (wasWaiting && current.record.status !== 'not started') this.chosen = null;
  }

  /** Detaches runs from a machine that is about to be rebooted. They keep their results. */
  leaveMachine(): void {
    const { system } = this.current;
    for (const run of this.runs) if (run.system === system) run.detach('the machine was rebooted');
  }

  /** Makes a run of the command that the user's machine is given next. */
  begin(system: System, command: BuiltCommand | null, plan: RunPlan): void {
    const { current, shown } = this;
    const { record } = current;
    // A boot in which nothing started and nothing was found is not kept as a run.
    const isBlank = record.status === 'not started' && record.findings.length === 0;
    if (isBlank) this.forget(this.current);
    this.current = this.add(plan);
    this.current.attach(system, command);
    // The results on screen stay there until a line of the shell starts a program.
    this.chosen = command?.script && this.runs.includes(shown) ? shown : null;
    // An executable can be large, and nobody sweeps the one before the last rebuild.
    this.releaseCommands(({ program, build }) => program === plan.program && build !== plan.build);
  }

  /**
   * Handles an input to a machine that has gone back in time. The results of the discarded future
   * stay in the list, and the run goes on under a new number.
   */
  branch(): void {
    const { system } = this.current;
    if (!system) return;
    const { position, command } = system;
    const onMachine = this.runs.filter((run) => run.system === system);
    const run = onMachine.findLast(({ from }) => from <= position);
    const reason = 'the machine went back and took another course';
    for (const later of onMachine) if (later.from > position) later.detach(reason);
    const isLater = (reported = 0): boolean => reported > position;
    const wouldLose =
      (run?.isOver && !system.checks.ending.value) ||
      run?.record.findings.some(({ moments }) => isLater(moments?.reported));
    if (run && !wouldLose) {
      run.rewind();
      this.current = run;
    } else {
      run?.detach(reason);
      this.current = this.add(run?.plan ?? planOf(null, ''));
      this.current.attach(system, command, run?.from ?? 0);
    }
    this.chosen = null;
    this.version++;
  }

  /** Adds a run that is not on the user's machine. */
  add(plan: RunPlan): Run {
    const run = new Run((this.runs.at(-1)?.number ?? 0) + 1, plan);
    this.runs.push(run);
    const builds = this.builds.get(plan.program) ?? [];
    if (plan.build && !builds.includes(plan.build))
      this.builds.set(plan.program, [...builds, plan.build]);
    const oldest = this.runs.find((each) => each !== this.current && each !== this.chosen);
    if (oldest && this.runs.length > MAX_RUNS) this.forget(oldest);
    this.version++;
    return run;
  }

  /** Takes a run out of the list, and its sweep and exploration if no other run shares those. */
  forget(run: Run): void {
    this.runs = this.runs.filter((each) => each !== run);
    if (this.chosen === run) this.chosen = null;
    const { conditions } = run.plan;
    if (!this.runs.some(({ plan }) => plan.conditions === conditions)) {
      this.sweeps.delete(conditions);
      this.explorations.delete(conditions);
    }
    this.version++;
  }

  /**
   * Marks that another program or project has been opened. Its run has already begun, so the saved
   * runs that `addSavedRuns` adds are put before that one.
   */
  startProject(addSavedRuns: () => void = () => undefined): void {
    const { current } = this;
    this.runs = this.runs.filter((run) => run !== current);
    this.releaseCommands(() => true);
    this.firstOfProject = (this.runs.at(-1)?.number ?? 0) + 1;
    addSavedRuns();
    this.current = this.add(current.plan);
    if (current.system) this.current.attach(current.system, current.command);
  }

  /** Numbers each program's builds from 1. It returns null while only one build has run. */
  buildNumberOf({ plan: { program, build } }: Run): number | null {
    const builds = this.builds.get(program) ?? [];
    return build && builds.length > 1 ? builds.indexOf(build) + 1 : null;
  }

  /** Suppressions apply at once to every run, also to those that are over. */
  setSuppressions(suppressions: readonly Suppression[]): void {
    this.suppressions = suppressions;
    this.version++;
  }

  sweepOf(conditions: string): SweepResult | null {
    return this.sweeps.get(conditions) ?? null;
  }

  setSweep(conditions: string, result: SweepResult): void {
    this.sweeps.set(conditions, result);
    this.version++;
  }

  explorationOf(conditions: string): ExplorationResult | null {
    return this.explorations.get(conditions) ?? null;
  }

  setExploration(conditions: string, result: ExplorationResult): void {
    this.explorations.set(conditions, result);
    this.version++;
  }

  verdictOf(run: Run): Verdict {
    const { conditions, failure } = run.plan;
    const hasStarted = !['not started', 'could not start'].includes(run.record.status);
    const sweep = hasStarted && !failure ? this.sweepOf(conditions) : null;
    const exploration = hasStarted ? this.explorationOf(conditions) : null;
    const known = this.verdicts.get(run);
    if (known?.isValidFor(sweep, exploration, this.suppressions)) return known;
    const verdict = new Verdict(run, sweep, exploration, this.suppressions);
    this.verdicts.set(run, verdict);
    return verdict;
  }

  /**
   * Compares a run with the last earlier one that had the same command line and forced failure, and
   * that came to an end by itself. It returns null if there is none.
   */
  comparisonOf(run: Run): Comparison | null {
    if (!run.isOver || run.record.status === 'could not start') return null;
    const isAlike = ({ number, plan }: Run): boolean =>
      number < run.number &&
      plan.program === run.plan.program &&
      plan.arguments === run.plan.arguments &&
      plan.failure?.number === run.plan.failure?.number;
    const earlier = this.runs.findLast(
      (each) => isAlike(each) && (each.record.status === 'ended' || hasStoppedItself(each)),
    );
    if (!earlier) return null;
    const [before, after] = [this.verdictOf(earlier), this.verdictOf(run)];
    const [against, known] = this.comparisons.get(after) ?? [];
    if (known && against === before) return known;
    const comparison = compare(before, after);
    this.comparisons.set(after, [before, comparison]);
    return comparison;
  }

  private releaseCommands(isMeant: (plan: RunPlan) => boolean): void {
    for (const run of this.runs) if (!run.system && isMeant(run.plan)) run.command = null;
  }
}

/**
 * Says whether the run crashed or hung. One that the user cut short is no basis for a comparison.
 */
function hasStoppedItself({ record }: Run): boolean {
  return record.status === 'cut short' && record.problem === null;
}
