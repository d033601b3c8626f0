/** A session is one user's machine, with its project, its runs and its debugger. */
import type { FailedCall } from '../checks/report/report';
import { checksumOf } from '../formats/checksum';
import { type ActionRequest, needsTask, whyImpossible } from '../os/actions/actions';
import { agentTask } from '../os/actions/agent';
import { Debugger } from './debugger/debugger';
import { Runner } from './debugger/runner';
import type { Input } from './inputs';
import { ChosenFiles } from './project/chosen-files';
import { emptyProject, type Project } from './project/project';
import type { ProjectState } from './project/project-state';
import type { Setup } from './project/setup';
import { type Loss, lossesOf, unsavedStateOf } from './reboot-losses';
import { Refusal, WouldBranch, WouldReboot } from './refusal';
import { createSystem } from './run-program';
import { Explorer } from './runs/explorer';
import { type BuiltCommand, planOf, type Run } from './runs/run';
import { RunList } from './runs/run-list';
import { Sweeper } from './runs/sweeper';
import type { System } from './system';
import type { SystemOptions } from './system-options';
import type { Events } from './user/steps';

/** An action that has not finished after this many instructions is left to run with the rest. */
const MAX_ACTION_INSTRUCTIONS = 2_000_000;

interface RebootOptions {
  /** This project replaces the current one, if the reboot takes place. */
  readonly project?: Project;
  readonly failure?: FailedCall;
  /** A scripted user plays these steps and then leaves, unless a person takes over. */
  readonly events?: Events;
  /** This gets the new system before it has run, and may still add to its state. */
  readonly onPowerOn?: (system: System) => void;
  /** The user did not ask for the reboot, but for something that cannot be done without one. */
  readonly isSideEffect?: boolean;
}

export class Session {
  runner: Runner;
  readonly debugger = new Debugger(this);
  readonly files = new ChosenFiles();
  readonly sweeper = new Sweeper(this);
  readonly explorer = new Explorer(this);
  /** This is called when something has changed without a request. */
  onChange: () => void = () => undefined;
  /** Counts boots and commands, so that a front end can drop what it had selected. */
  generation = 0;
  /** This is true while the user has agreed to discard the recorded future. */
  mayBranch = false;
  /** This is false until the user has agreed to what a reboot loses. */
  mayReboot = true;
  /** This is the run that the app started by itself. */
  example: Run | null = null;
  /** The profiler is to start with the next program, because it was on for the one before. */
  isProfileDue = false;
  /** These C expressions are shown with the variables of every frame. */
  watchList: readonly string[] = [];
  private readonly list: RunList;
  private currentProject: Project;
  /** The user has typed or done something in this boot. */
  private hasIntervened = false;
  /** This is the machine's unsaved state at its furthest position, kept while it is before that. */
  private unsavedStateAtHorizon: readonly Loss[] = [];

  constructor(options: () => SystemOptions = () => ({})) {
    this.currentProject = emptyProject(options);
    this.runner = this.powerOn(this.project.setup, null);
    this.list = new RunList(this.system, planOf(null, ''));
  }

  get system(): System {
    return this.runner.system;
  }

  get project(): Project {
    return this.currentProject;
  }

  /**
   * Changes the project without a reboot, and returns its state. Its suppressions and sources apply
   * at once, and the rest of its setup at the next boot.
   */
  setProject(project: Project): ProjectState {
    this.currentProject = project;
    this.list.setSuppressions(project.setup.suppressed);
    return project.state;
  }

  /** The list is brought up to date with the machine whenever it is asked for. */
  get runs(): RunList {
    this.updateRuns();
    return this.list;
  }

  /** A reset runs this command. */
  get command(): BuiltCommand | null {
    return this.list.current.command;
  }

  /** These are the `RunPlan.conditions` of the machine's run. */
  get conditions(): string {
    return this.list.current.plan.conditions;
  }

  /**
   * Says whether a command can be run without a reboot. A forced failure lasts for a whole boot.
   */
  get isShellFree(): boolean {
    const { state, command, checks, hasLostShell, options } = this.system;
    const isBusy = command !== null && checks.ending.value === null;
    return state !== 'ended' && !hasLostShell && !isBusy && !options.failAt;
  }

  updateRuns(): void {
    this.list.current.sources = this.project.findSource;
    this.list.update();
  }

  /**
   * Returns a checksum that is equal for commands that would run alike with the current settings.
   */
  conditionsOf(command: BuiltCommand): string {
    const { name, build, argumentLine, stackSize, priority = 0, workbench } = command;
    const all = [name, build, argumentLine, stackSize, priority, this.project.setup.checksum];
    return checksumOf(JSON.stringify(workbench ? [...all, workbench] : all));
  }

  /** Goes back to before the first module. If it throws, everything is as it was. */
  reboot(command = this.command, options: RebootOptions = {}): void {
    const { project = this.project, failure = null, isSideEffect = false } = options;
    const runner = this.powerOn(project.setup, command, options);
    const { runs, example } = this;
    const { history, isRunning, speed } = this.runner;
    const isRepeat =
      command !== null && this.conditionsOf(command) === runs.current.plan.conditions;
    const isDisplaced = isSideEffect && !isRepeat && runs.current.isOver;
    const isUnrepeatable = this.hasIntervened || history.isInPast || isDisplaced;
    const isExample = runs.current === example && isRunning && !isUnrepeatable && !isSideEffect;
    const losses = lossesOf({
      unfinished: runs.current.record.status === 'running' ? runs.current.number : null,
      isUnrepeatable,
      unsavedState: history.isInPast ? this.unsavedStateAtHorizon : unsavedStateOf(this.system),
    });
    if (losses.length > 0 && !isExample && !this.mayReboot) throw new WouldReboot(losses);

    this.runner.pause();
    runs.leaveMachine();
    if (isExample) runs.forget(runs.current);
    this.isProfileDue ||= this.system.profiler.from !== null;
    runner.speed = speed;
    this.runner = runner;
    this.hasIntervened = false;
    this.setProject(project);
    this.begin(command, failure);
  }

  /** Boots afresh and runs a program. */
  open(command: BuiltCommand, options?: RebootOptions): void {
    this.reboot(command, options);
    this.debugger.run();
  }

  /** Runs a program in the system as it is, or after a reboot if its shell is not free. */
  launch(command: BuiltCommand): void {
    if (!this.isShellFree) {
      this.open(command, { isSideEffect: true });
      return;
    }
    this.prepareForInput();
    this.runs.current.captureResults();
    const { profiler } = this.system;
    this.isProfileDue ||= profiler.from !== null;
    profiler.stop();
    this.runner.history.send({ kind: 'command', command });
    this.begin(command, null);
    this.debugger.run();
  }

  send(input: Input): void {
    this.prepareForInput();
    this.runner.history.send(input);
    this.hasIntervened = true;
  }

  /** Prepares for a click or a keystroke. From here on, a person is at the machine. */
  takeOver(): void {
    this.prepareForInput();
    this.system.user?.dismiss();
    this.hasIntervened = true;
  }

  /** Gives a machine that has just been booted all that its program can read. */
  feed(bytes: Uint8Array): void {
    const { history } = this.runner;
    if (bytes.length > 0) history.send({ kind: 'text', bytes });
    history.send({ kind: 'end' });
  }

  /** Returns when the action is done and an idle system is idle again, unless that takes long. */
  act(action: ActionRequest): void {
    const { system, runner } = this;
    this.assertAcceptsInput();
    const reason = whyImpossible(system.os, action) ?? this.whyNoTaskCanRun(action);
    if (reason) throw new Refusal(reason);
    const wasIdle = system.state === 'idle';
    this.send({ kind: 'action', action });
    const limit = system.position + MAX_ACTION_INSTRUCTIONS;
    const isBusy = (): boolean => wasIdle || agentTask(system.os).value !== 0;
    while (isBusy() && system.state === 'active' && system.position < limit)
      runner.history.run(limit - system.position);
  }

  private whyNoTaskCanRun(action: ActionRequest): string | null {
    if (!needsTask(action)) return null;
    const { os, bootLog } = this.system;
    if (!bootLog.isFinished.value) return 'The system has not finished booting';
    const isForbidden = os.observed.TDNestCnt >= 0 || os.observed.IDNestCnt >= 0;
    return isForbidden && !this.runner.isRunning
      ? 'The task that runs is inside Forbid or Disable, so no other can do this. Step on first'
      : null;
  }

  private assertAcceptsInput(): void {
    if (this.runner.isSeeking) throw new Refusal('The machine is still on its way to that moment');
    if (this.system.state === 'ended')
      throw new Refusal('The system has stopped. Go back in time, or press Reset');
    if (this.runner.history.isInPast && !this.mayBranch) throw new WouldBranch();
  }

  private prepareForInput(): void {
    this.assertAcceptsInput();
    const { history } = this.runner;
    if (!history.isInPast) return;
    this.runs.branch();
    history.dropFuture();
    // A scripted user has got to where the discarded future ended.
    this.system.user?.dismiss();
  }

  private begin(command: BuiltCommand | null, failure: FailedCall | null): void {
    const conditions = command ? this.conditionsOf(command) : '';
    this.list.begin(this.system, command, planOf(command, conditions, failure));
    this.generation++;
    this.sweeper.stopUnlessOf(conditions);
    this.explorer.stopUnlessOf(conditions);
  }

  private powerOn(
    { options, suppressed }: Setup,
    command: BuiltCommand | null,
    { failure, events, onPowerOn }: RebootOptions = {},
  ): Runner {
    const system = createSystem(() => {
      const given = options();
      const suppressions = [...(given.suppressions ?? []), ...suppressed];
      return {
        input: 'live',
        interactive: { input: true, output: true },
        ...given,
        ...(suppressed.length > 0 && { suppressions }),
        failAt: failure?.number,
        events,
        hasUser: true,
        isMonitored: true,
        siteHistory: true,
        command: command ?? undefined,
      };
    });
    system.os.events.on('programStarted', () => {
      if (!this.isProfileDue || !system.recording.isNew) return;
      this.isProfileDue = false;
      system.profiler.start(system.position);
    });
    onPowerOn?.(system);
    const runner = new Runner(system);
    runner.history.onLeavePresent = () => {
      this.runs.current.captureResults();
      this.unsavedStateAtHorizon = unsavedStateOf(system);
    };
    return runner;
  }
}
