/** The runs of a session: which one the machine is at, and which one is on screen. */
import type { Suppression } from '../../checks/report/suppressions';
import { Refusal } from '../refusal';
import type { System } from '../system';
import { compare, type Comparison } from './comparison';
import { type BuiltCommand, planOf, Run, type RunPlan } from './run';
import type { SweepResult } from './sweep-result';
import { Verdict } from './verdict';

/** The oldest give way to newer ones. */
const MAX_RUNS = 100;

export class RunList {
  /** Changes whenever a verdict may have, other than by the machine moving. */
  version = 0;
  /** The last run that the user's machine was given. */
  current: Run;
  private runs: Run[] = [];
  private chosen: Run | null = null;
  /** The first run since the open program or project was opened. */
  private firstOfProject = 1;
  private suppressions: readonly Suppression[] = [];
  /** By the conditions of the runs that they belong to. */
  private readonly sweeps = new Map<string, SweepResult>();
  /** The checksums of each program, in the order in which they were first run. */
  private readonly builds = new Map<string, string[]>();
  private readonly verdicts = new WeakMap<Run, Verdict>();
  private readonly comparisons = new WeakMap<Verdict, readonly [Verdict, Comparison]>();

  constructor(system: System, plan: RunPlan) {
    this.current = this.add(plan);
    this.current.attach(system, null);
  }

  /** Oldest first. */
  get all(): readonly Run[] {
    return this.runs;
  }

  /** Those that belong in the project. */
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

  /** Takes in what the user's machine has done. A run that starts comes on screen. */
  update(): void {
    const { current } = this;
    const wasWaiting = current.record.status === 'not started';
    current.update();
    if (wasWaiting && current.record.status !== 'not started') this.chosen = null;
  }

  /** For a reboot. The runs of the old machine keep their results. */
  leaveMachine(): void {
    const { system } = this.current;
    for (const run of this.runs) if (run.system === system) run.detach('the machine was rebooted');
  }

  /** Makes a run of the command that the user's machine is given next. */
  begin(system: System, command: BuiltCommand | null, plan: RunPlan): void {
    const { record } = this.current;
    // A boot that showed nothing is no run.
    const isBlank = record.status === 'not started' && record.findings.length === 0;
    if (isBlank) this.forget(this.current);
    this.current = this.add(plan);
    this.current.attach(system, command);
    this.chosen = null;
    // An executable can be large, and nobody sweeps the one before the last rebuild.
    this.releaseCommands(({ program, build }) => program === plan.program && build !== plan.build);
  }

  /**
   * The machine has gone back, and is about to take another course from there. What the old course
   * has shown stays in the list, and the run goes on under a new number.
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
    const spare = this.runs.find((each) => each !== this.current && each !== this.chosen);
    if (spare && this.runs.length > MAX_RUNS) this.forget(spare);
    this.version++;
    return run;
  }

  /** Takes a run out of the list, and its sweep if no other run shares that. */
  forget(run: Run): void {
    this.runs = this.runs.filter((each) => each !== run);
    if (this.chosen === run) this.chosen = null;
    const { conditions } = run.plan;
    if (!this.runs.some(({ plan }) => plan.conditions === conditions))
      this.sweeps.delete(conditions);
    this.version++;
  }

  /**
   * Another program or project has been opened, and its run has begun. The runs that it brings go
   * before that one.
   */
  startProject(bring: () => void = () => undefined): void {
    const { current } = this;
    this.runs = this.runs.filter((run) => run !== current);
    this.releaseCommands(() => true);
    this.firstOfProject = (this.runs.at(-1)?.number ?? 0) + 1;
    bring();
    this.current = this.add(current.plan);
    if (current.system) this.current.attach(current.system, current.command);
  }

  /** Counted from 1 for each program. Null while only one build of it has run. */
  buildNumberOf({ plan: { program, build } }: Run): number | null {
    const builds = this.builds.get(program) ?? [];
    return build && builds.length > 1 ? builds.indexOf(build) + 1 : null;
  }

  /** These apply at once to every run, also to those that are over. */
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

  verdictOf(run: Run): Verdict {
    const { conditions, failure } = run.plan;
    const hasStarted = !['not started', 'could not start'].includes(run.record.status);
    const sweep = hasStarted && !failure ? this.sweepOf(conditions) : null;
    const known = this.verdicts.get(run);
    if (known?.isStill(sweep, this.suppressions)) return known;
    const verdict = new Verdict(run, sweep, this.suppressions);
    this.verdicts.set(run, verdict);
    return verdict;
  }

  /**
   * With the last run before it that had the same command line and forced failure, and that came to
   * an end by itself. Null if there is none.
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

/** It crashed or hung. A run that the user cut short says too little to be compared with. */
function hasStoppedItself({ record }: Run): boolean {
  return record.status === 'cut short' && record.problem === null;
}
