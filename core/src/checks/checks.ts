/** Watches one run of a program, and decides how it ended and what it did wrong. */
import { Task } from '../abi/exec/tasks';
import { hex } from '../abi/memory';
import type { AccessFault } from '../machine/address-space';
import { combine, type Stateful } from '../machine/checkpoint';
import { TaskContext } from '../os/exec/tasks/task-context';
import type { Stop } from '../os/kernel/events';
import type { Os } from '../os/kernel/os';
import { type Backtrace, Backtraces } from './backtraces';
import { judgeAccess } from './heap/bad-accesses';
import { DebugMem } from './heap/debug-mem';
import { HeapMap } from './heap/heap-map';
import { InnerBlocks } from './heap/inner-blocks';
import { LibraryLosses } from './heap/library-losses';
import { Mungwall } from './heap/mungwall';
import { SiteHistory } from './heap/site-history';
import { WallScan } from './heap/wall-scan';
import type { CheckOptions } from './options';
import { type Ending, ProgramRun } from './program-run';
import { type Evidence, Findings } from './report/findings';
import { droppedNotes, heldMemoryNotes, plainNote, positionNote } from './report/notes';
import type { Note, Report } from './report/report';
import { auditExit } from './resources/exit-audit';
import { Holdings } from './resources/holdings';
import { LeakWatch } from './resources/leak-watch';
import { describeException } from './tasks/crashes';
import { Deadlocks } from './tasks/deadlocks';
import { ProgramTasks } from './tasks/program-tasks';
import { StackGuard } from './tasks/stack-guard';
import { FailedOpens } from './usage/failed-opens';
import { FailureSites } from './usage/failure-sites';
import { guardRequests } from './usage/in-flight';

export class Checks {
  readonly findings: Findings;
  readonly backtraces: Backtraces;
  readonly mungwall: Mungwall;
  readonly holdings: Holdings;
  readonly leakWatch: LeakWatch;
  readonly debugMem: DebugMem;
  readonly wallScan: WallScan;
  readonly innerBlocks: InnerBlocks;
  /** Null unless the options ask for it. */
  readonly siteHistory: SiteHistory | null;
  readonly failureSites: FailureSites | null;
  readonly start: ProgramRun['start'];
  readonly ending: ProgramRun['ending'];
  readonly programTasks: ProgramTasks;

  private readonly run: ProgramRun;
  private readonly deadlocks: Deadlocks;
  private readonly failedOpens: FailedOpens;
  private readonly heap: HeapMap;
  private readonly parts: Stateful<unknown>;

  constructor(
    private readonly os: Os,
    options: CheckOptions = {},
  ) {
    const { failAt } = options;
    const findings = (this.findings = new Findings(options.suppressions));
    const run = (this.run = new ProgramRun(os, findings, (ending, cause) =>
      this.takeNotes(ending, cause),
    ));
    const [start, ending] = [(this.start = run.start), (this.ending = run.ending)];
    const backtraces = (this.backtraces = new Backtraces(os));
    this.programTasks = new ProgramTasks(os, backtraces);
    os.seam = this.mungwall = new Mungwall(os.memory.raw, backtraces, this.programTasks, findings);
    this.holdings = new Holdings(os, backtraces, this.programTasks);
    this.leakWatch = new LeakWatch(os, this.mungwall, this.holdings);
    this.debugMem = new DebugMem(os, this.mungwall, options.debugMem);
    this.wallScan = new WallScan(os, this.mungwall, findings, options.scanWalls);
    this.innerBlocks = new InnerBlocks(os, this.mungwall, backtraces);
    this.siteHistory = options.siteHistory ? new SiteHistory(os.cpu, this.mungwall) : null;
    const { mungwall, innerBlocks, holdings, programTasks } = this;
    const losses = new LibraryLosses(os, {
      mungwall,
      innerBlocks,
      holdings,
      programTasks,
      findings,
    });
    const stackGuard = new StackGuard(os, (message) =>
      this.run.end('crashed', { kind: 'stack-overflow', message, where: backtraces.here() }),
    );
    this.failureSites =
      failAt === undefined ? null : new FailureSites(os, backtraces, this.programTasks, failAt);
    this.failedOpens = new FailedOpens(os, backtraces, programTasks);
    this.heap = new HeapMap(os, this.mungwall);
    const { awaited } = (this.deadlocks = new Deadlocks(os));
    const tasks = this.programTasks.members;
    this.parts = combine({
      findings: findings.state,
      moments: findings.moments,
      backtraces,
      tasks,
      awaited,
      ...(this.failureSites && { sites: this.failureSites.state }),
      failedOpens: this.failedOpens.notes,
      holdings: this.holdings.state,
      heap: this.mungwall.state,
      leakWatch: this.leakWatch.state,
      debugMem: this.debugMem.state,
      wallScan: this.wallScan.state,
      innerBlocks,
      ...(this.siteHistory && { siteHistory: this.siteHistory }),
      losses: losses.state,
      stackGuard,
      run: run.state,
    });

    findings.now = () => backtraces.now;
    os.memory.onFault = (fault) => this.badAccess(fault);
    mungwall.events.on('removed', ({ address, size }) => holdings.forgetWithin(address, size));
    guardRequests(os, { backtraces, findings, holdings, mungwall });
    os.events.on('deallocatedTwice', ({ start, length: bytes }) => {
      const message = `Deallocate was given ${bytes} bytes at ${hex(start)} that are already free`;
      findings.report({ kind: 'double-free', message, bytes, where: backtraces.here() });
    });
    os.events.on('taskSwitched', ({ task }) => {
      const main = !task && !ending.value && start.value?.task;
      if (main && this.deadlocks.isStuck(new Task(os.memory.raw, main))) this.deadlocked();
    });
    os.events.on('stopped', (stop) => this.stopped(stop));
    os.events.on('programExited', ({ returnCode }) => this.exited(returnCode));
  }

  /** Where a task that is off the CPU will go on. */
  backtraceOf(task: Task): Backtrace {
    return this.backtraces.of(task, new TaskContext(task.memory, task.tc_SPReg).pc);
  }

  /** Every task waits, and nothing is left that could wake the program. */
  deadlocked(): void {
    const tasks = this.programTasks.addresses.map((task) => new Task(this.os.memory.raw, task));
    const task = this.deadlocks.culprit(tasks) ?? this.os.observed.ThisTask;
    const others = tasks.filter((other) => !other.is(task));
    this.run.end('deadlock', {
      kind: 'deadlock',
      message: this.deadlocks.describe(task),
      where: this.backtraceOf(task),
      related: others.map((other) => ['also waiting', this.backtraceOf(other)]),
    });
  }

  /** Makes ready for another program in the same system. */
  forgetRun(): void {
    this.start.value = this.ending.value = null;
    this.findings.clear();
    this.findings.moments.clear();
    this.failedOpens.notes.clear();
    if (this.failureSites) this.failureSites.failed.value = null;
  }

  /** Before the run has ended, this is the report that cutting it short here would give. */
  reportOn(program: string): Report {
    const ending = this.ending.value ?? this.run.endingNow('limit');
    const notes = this.ending.value ? this.run.notes.value : this.takeNotes(ending);
    const found = this.findings.forReport;
    const forcedFailure = this.failureSites?.failed.value;
    return {
      format: 1,
      program,
      ...ending,
      ...found,
      notes: [...notes, ...droppedNotes(found.dropped)],
      ...(forcedFailure && { forcedFailure }),
    };
  }

  limitReached(): void {
    this.run.end('limit');
  }

  save(): unknown {
    return this.parts.save();
  }

  restore(state: unknown): void {
    this.parts.restore(state);
    this.heap.forget();
  }

  private takeNotes({ outcome, returnCode }: Ending, cause?: Evidence): Note[] {
    const { os, backtraces } = this;
    const start = this.start.value;
    if (!start) return [plainNote('not-started', 'The run ended before the program had started')];
    const failedOpens = returnCode === 0 ? [] : [...this.failedOpens.notes.values()];
    if (outcome === 'exited') return failedOpens;
    const positions = [...this.programTasks.members.keys()].map((address) => {
      const task = new Task(os.memory.raw, address);
      if (address !== backtraces.running) return positionNote(task, this.backtraceOf(task));
      // After an exception the CPU is in the ROM's handler, and only the finding knows the place.
      return positionNote(task, outcome === 'crashed' && cause ? cause.where : backtraces.here());
    });
    const held = heldMemoryNotes(this.mungwall.live.values(), this.innerBlocks, start.instructions);
    return [...failedOpens, ...positions, ...held];
  }

  private badAccess(fault: AccessFault): void {
    this.wallScan.noteReported(fault);
    const verdict = this.ending.value ? null : judgeAccess(this.os, this.heap, fault);
    if (!verdict) return;
    // Not a spread: V8 11 is very slow at one that adds a key.
    const evidence = Object.assign({ where: this.backtraces.here() }, verdict);
    if (verdict.kind === 'stack-overflow') this.run.end('crashed', evidence);
    else this.findings.report(evidence);
  }

  private stopped(stop: Stop): void {
    const { backtraces } = this;
    if (stop.reason === 'unimplemented') {
      const message = `${stop.what} is not implemented`;
      this.run.end('unimplemented', {
        kind: 'unimplemented-call',
        message,
        where: backtraces.here(),
      });
    } else if (stop.reason === 'fatal') {
      this.run.end('crashed', { kind: 'crash', message: stop.message, where: backtraces.here() });
    } else {
      const where = backtraces.here(stop.exception.instructionAddress);
      const message = describeException(stop.exception, this.os.cpu.model, this.os.memory.raw);
      this.run.end('crashed', { kind: 'crash', message, where });
    }
  }

  private exited(returnCode: number): void {
    const start = this.start.value;
    if (!start) return;
    const faults = auditExit(this.os, {
      ...start,
      blocks: [...this.mungwall.live.values()],
      innerBlocks: this.innerBlocks,
      holdings: this.holdings,
      survivors: this.programTasks.addresses,
      here: this.backtraces.here(),
      traceOf: (task) => this.backtraceOf(task),
    });
    for (const fault of faults) this.findings.report(fault);
    this.run.end('exited', undefined, returnCode);
  }
}
