import { SIGBREAKF } from '../abi/dos/dos';
import { Task } from '../abi/exec/tasks';
import { Checks } from '../checks/checks';
import { plainNote } from '../checks/report/notes';
import type { FindingKind, Report } from '../checks/report/report';
import { logLine } from '../checks/report/wording';
import { awaitsDiskChange } from '../inspect/disks';
import type { Inspected } from '../inspect/inspected';
import { variableNamer } from '../inspect/values/naming/name-finding';
import { Cell } from '../machine/checkpoint';
import { chooseHardware } from '../machine/configuration';
import { Machine, type RunEnd } from '../machine/machine';
import { lastName } from '../os/dos/client/fs/path-strings';
import { receiveInput } from '../os/dos/handlers/console';
import { SHELL_NAME } from '../os/dos/shell/shell';
import { type Command, dosState } from '../os/dos/state';
import { powerOn } from '../os/exec/cold-start';
import { frozenTasks } from '../os/exec/tasks/frozen';
import { parseScreenSize } from '../os/intuition/screens/workbench-mode';
import { Os } from '../os/kernel/os';
import { Rom } from '../os/kernel/rom/rom';
import { ROM_MODULES } from '../os/rom-modules';
import { BootLog } from '../record/boot-log';
import { Calls } from '../record/calls/calls';
import { ExecWatch } from '../record/exec-watch';
import { MemoryHistory } from '../record/memory-history';
import { Milestones } from '../record/milestones';
import { Profiler } from '../record/profile/profiler';
import { Recording } from '../record/recording';
import { echoOf } from './echo';
import { InputLog } from './input-log';
import { deliver, type Input } from './inputs';
import { ScreenLog } from './screen/screen-log';
import { bootTimeOf, type SystemOptions } from './system-options';
import { Transcript } from './transcript';
import { Attention } from './user/attention';
import { StepRecorder } from './user/recorder';
import { ScriptedUser } from './user/scripted-user';

/** Under an instruction limit, the boot may take this many however low the limit is. */
const BOOT_ALLOWANCE = 10_000_000;
/** After these, whatever ran next would only crash or hang. */
const UNFIT_TO_GO_ON: readonly FindingKind[] = ['left-installed', 'unbalanced-forbid'];
const SCRIPT_ABANDONED =
  'The script was stopped, as the system would not survive what this command left behind';

/**
 * `idle` has booted and runs no program. With live input, `reading` has just asked for some, and
 * `waiting` has nothing to do until input comes or `passTime` is called.
 */
export type SystemState = 'active' | 'idle' | 'reading' | 'waiting' | 'ended';

/** One emulated computer with its OS and its observers, from power-on to the end of a program. */
export class System implements Inspected {
  readonly machine: Machine;
  readonly os: Os;
  readonly checks: Checks;
  readonly bootLog: BootLog;
  readonly memoryHistory: MemoryHistory;
  readonly milestones: Milestones;
  readonly recording: Recording;
  readonly calls: Calls;
  readonly execWatch: ExecWatch;
  readonly profiler: Profiler;
  /** This is null if a person is at the machine. */
  readonly user: ScriptedUser | null;
  readonly recorder: StepRecorder;
  readonly screenLog: ScreenLog;
  readonly attention = new Attention(this);
  readonly console = new Transcript();
  readonly debugLog = new Transcript();
  /** Why the program could not be started. */
  readonly refusal = new Cell<string | null>(null);
  /** While set, time in which every task waits passes only through `passTime`. */
  holdsTime = false;
  private readonly isHalted = new Cell(false);
  private readonly activity = new Cell<Exclude<SystemState, 'ended'>>('active');
  private readonly inputs = new InputLog();

  constructor(readonly options: SystemOptions = {}) {
    const { tuning, screen, uninitialised = true } = options;
    const machine = (this.machine = new Machine(chooseHardware(options), tuning, uninitialised));
    const bootTime = bootTimeOf(options);
    const os = (this.os = new Os(machine, new Rom(options.modules ?? ROM_MODULES), {
      ...options,
      bootTime,
      workbenchSize:
        screen === undefined ? undefined : parseScreenSize(screen, machine.hardware.chip),
    }));
    this.checks = new Checks(os, options);
    this.checks.findings.namer = variableNamer(this);
    this.bootLog = new BootLog(os, this.checks.mungwall);
    this.memoryHistory = new MemoryHistory(machine, this.checks.mungwall);
    this.milestones = new Milestones(os, this.checks.commands);
    this.execWatch = new ExecWatch(os, this.checks.mungwall, options.isMonitored ?? false);
    this.recording = new Recording(os, this.checks, options.isMonitored ?? false);
    this.calls = new Calls(os, this.checks, this.recording);
    this.profiler = new Profiler(os, this.checks, this.recording);
    this.user =
      options.isMonitored && !options.events ? null : new ScriptedUser(this, options.events);
    this.recorder = new StepRecorder(os);
    this.screenLog = new ScreenLog(this);
    machine.state.addFieldsOf(this);
    machine.state.addFieldsOf(this.inputs);
    this.listen();
    powerOn(os);
    if (options.input === 'live') return;
    if (options.input) receiveInput(os, { kind: 'text', bytes: options.input });
    receiveInput(os, { kind: 'end' });
  }

  /** Instructions since power-on. */
  get position(): number {
    return this.machine.cpu.instructions;
  }

  get state(): SystemState {
    const outcome = this.checks.ending.value?.outcome;
    const isOver = outcome && (outcome !== 'exited' || !this.options.isMonitored);
    if (isOver || this.isHalted.value || this.refusal.value) return 'ended';
    return this.hasInputDue ? 'active' : this.activity.value;
  }

  get hasInputDue(): boolean {
    return this.inputs.nextPosition <= this.position;
  }

  /** What the shell was last given to run. */
  get command(): Command | null {
    return dosState(this.os).shell.value.command;
  }

  /** Null until the program has ended. */
  get report(): Report | null {
    const report = this.checks.ending.value && this.checks.reportOn(this.programName);
    return report && (this.user?.amend(report) ?? report);
  }

  /**
   * Null unless the program has started. While it runs, this is the report that cutting it short at
   * this instruction would give. Asking changes nothing, but takes a look at every live block.
   */
  get reportSoFar(): Report | null {
    return this.checks.start.value && this.checks.reportOn(this.programName);
  }

  /** All the text that has been sent to the console. */
  get typed(): Uint8Array {
    return this.inputs.text;
  }

  /** The user has removed the shell's process, and with it any program that it was running. */
  get hasLostShell(): boolean {
    return (
      this.os.state.initialised.value.has(SHELL_NAME) && !dosState(this.os).shell.value.process
    );
  }

  get wantsInput(): boolean {
    return dosState(this.os).console.value.readers.length > 0;
  }

  /** A person is at the machine, and the system waits for a click or a key. */
  get awaitsUser(): boolean {
    if (!this.options.isMonitored || this.user?.isPresent) return false;
    const { attention } = this;
    return attention.listensToWindow || (attention.takesInput && attention.isStalled);
  }

  /** Runs up to `count` instructions, or until about the host time `deadline`. It may do less. */
  run(count: number, deadline?: number): void {
    if (this.state === 'ended') return;
    this.activity.value = 'active';
    this.deliverInputs();
    const allowed = Math.min(
      count,
      this.instructionsLeft,
      this.inputs.nextPosition - this.position,
    );
    const end = this.machine.run(allowed, deadline);
    this.recording.reach(this.position);
    // The state at a position includes what was sent there.
    if (!this.deliverInputs()) this.settle(end);
  }

  /** The machine gets it when it next runs. If it has gone back, this starts a new future. */
  send(input: Input): void {
    this.inputs.record({ position: this.position, time: this.machine.clock.now, input });
    this.recording.branch(this.position);
  }

  /** Forgets all that happened after the present instruction. */
  dropFuture(): void {
    this.inputs.dropAfter(this.position);
    this.recording.branch(this.position);
    this.recording.reach(this.position);
  }

  /** For a `waiting` system, when no input has come: goes on to the next alarm, if there is one. */
  passTime(): void {
    const { clock } = this.machine;
    if (clock.untilNextAlarm === Infinity) this.checks.deadlocks.endRun();
    else this.machine.idleUntil(clock.now + clock.untilNextAlarm);
    this.activity.value = 'active';
  }

  /** Plain data, from which a system with the same options goes on exactly as this one would. */
  checkpoint(): unknown {
    return this.machine.state.save();
  }

  restore(checkpoint: unknown): void {
    this.machine.state.restore(checkpoint as readonly unknown[]);
  }

  /** Goes back to a checkpoint, and forgets all that came after it. */
  rewind(checkpoint: unknown): void {
    this.restore(checkpoint);
    this.inputs.dropUndelivered();
    this.dropFuture();
    this.user?.hands.forget();
  }

  private deliverInputs(): boolean {
    const due = this.inputs.takeDue(this.position);
    for (const { time, input } of due) {
      this.machine.idleUntil(time);
      if (this.options.isMonitored) this.console.append(echoOf(this, input));
      if (this.options.isMonitored && input.kind === 'user')
        for (const listener of [this.recorder, this.screenLog]) listener.note(input.input);
      deliver(this, input);
      this.activity.value = 'active';
    }
    this.recording.reach(this.position);
    return due.length > 0;
  }

  private listen(): void {
    const { os, machine } = this;
    const refuse = (reason: string): void => {
      this.refusal.value ??= reason;
      machine.pause();
    };
    os.events.on('consoleOutput', ({ bytes }) => this.console.append(bytes));
    os.events.on('debugOutput', ({ text }) => this.debugLog.append(text));
    // As under Sashimi, a hit shows among what the program logs. The command line has its report.
    if (this.options.isMonitored)
      this.checks.findings.events.on('found', (finding) => this.debugLog.append(logLine(finding)));
    // The instruction limit counts from here, so the run in progress must be planned again.
    os.events.on('programStarted', () => machine.pause());
    os.events.on('scriptStarted', () => machine.pause());
    if (this.options.isMonitored)
      os.events.on('scriptStopped', ({ text }) => this.console.append(text));
    os.events.on('programExited', () => {
      const { findings: shown } = this.checks;
      const findings = [...shown.values(), ...shown.suppressed.values()];
      this.isHalted.value = findings.some(({ kind }) => UNFIT_TO_GO_ON.includes(kind));
      if (this.isHalted.value) this.checks.abandon(plainNote('interrupted', SCRIPT_ABANDONED));
    });
    os.events.on('stopped', () => (this.isHalted.value = true));
    os.events.on('programRefused', ({ reason }) => refuse(reason));
    os.events.on('bootFinished', () => {
      if (os.state.initialised.value.has(SHELL_NAME)) return;
      const cause = this.bootLog.rootCauseOf(SHELL_NAME) ?? 'the kicklayout drops it';
      refuse(`the boot did not start a shell: ${cause}`);
    });
    os.events.on('inputWanted', () => {
      this.activity.value = 'reading';
      machine.pause();
    });
    // A person needs real time to type, or to press Ctrl-C, so time must not be skipped meanwhile.
    machine.maySkipTime = () =>
      this.position < this.recording.horizon ||
      !(this.wantsInput || this.holdsTime || this.user?.isPresent || this.awaitsUser);
  }

  private settle(end: RunEnd): void {
    const isNew = this.position >= this.recording.horizon && this.instructionsLeft > 0;
    if (end !== 'halted' && isNew && this.user?.act(end === 'idle')) return;
    if (end === 'halted') {
      this.os.stop({
        reason: 'fatal',
        message: 'The CPU halted: it faulted while it took an exception',
      });
    } else if (end !== 'idle') {
      if (this.instructionsLeft <= 0) this.checks.limitReached();
    } else if (this.options.input === 'live' && this.canBeWoken()) {
      this.activity.value = 'waiting';
    } else if (this.hasLostShell) {
      this.refusal.value = "the shell's process was removed";
    } else if (this.command && !this.checks.ending.value) {
      this.checks.deadlocks.endRun();
    } else {
      this.activity.value = 'idle';
    }
  }

  private canBeWoken(): boolean {
    if (this.wantsInput || this.machine.clock.untilNextAlarm < Infinity) return true;
    if (frozenTasks(this.os).size > 0) return true;
    const isProgramOn = this.checks.start.value && !this.checks.ending.value;
    if (this.options.isMonitored && isProgramOn && (this.awaitsUser || awaitsDiskChange(this.os)))
      return true;
    const target = new Task(this.os.memory.raw, dosState(this.os).console.value.breakTarget);
    return !this.hasLostShell && (target.tc_SigWait & SIGBREAKF.CTRL_C) !== 0;
  }

  private get programName(): string {
    return lastName(this.command?.name ?? '');
  }

  private get instructionsLeft(): number {
    const limit = this.options.maxInstructions ?? Infinity;
    const start = this.checks.start.value;
    return (start ? start.instructions + limit : Math.max(limit, BOOT_ALLOWANCE)) - this.position;
  }
}
