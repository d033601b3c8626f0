/** Watches one run of a program, and decides how it ended and what it did wrong. */
import { Process } from '../abi/dos/process';
import { Task } from '../abi/exec/tasks';
import { hex } from '../abi/memory';
import { ULONG } from '../abi/types';
import type { AccessFault } from '../machine/address-space';
import { Cell, combine, type Stateful } from '../machine/checkpoint';
import type { Extent } from '../os/allocator-seam';
import type { Stop } from '../os/events';
import { busyRequests } from '../os/exec/busy-requests';
import { TaskContext } from '../os/exec/task-context';
import type { Os } from '../os/os';
import { type Backtrace, Backtraces } from './backtraces';
import { judgeAccess } from './bad-accesses';
import type { Block } from './blocks';
import { describeException } from './crashes';
import { Deadlocks } from './deadlocks';
import { DebugMem } from './debug-mem';
import { auditExit } from './exit-audit';
import { FailureSites } from './failure-sites';
import { type Evidence, Findings } from './findings';
import { HeapMap } from './heap-map';
import { Holdings } from './holdings';
import { InnerBlocks } from './inner-blocks';
import { LeakWatch } from './leak-watch';
import { LibraryLosses } from './library-losses';
import { FRESH_PATTERN, Mungwall } from './mungwall';
import type { CheckOptions } from './options';
import { ProgramTasks } from './program-tasks';
import type { Report, RunOutcome } from './report';
import { SiteHistory } from './site-history';
import { StackGuard } from './stack-guard';
import { WallScan } from './wall-scan';

interface Start {
  readonly instructions: number;
  readonly stack: Extent;
  readonly firstDirectory: number;
  readonly task: number;
}

export type Ending = Pick<Report, 'outcome' | 'returnCode' | 'instructions' | 'peakStack'>;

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
  /** Null until the program has started, and until it has ended. */
  readonly start = new Cell<Start | null>(null);
  readonly ending = new Cell<Ending | null>(null);

  readonly programTasks: ProgramTasks;
  private readonly deadlocks: Deadlocks;
  private readonly heap: HeapMap;
  private readonly parts: Stateful<unknown>;

  constructor(
    private readonly os: Os,
    options: CheckOptions = {},
  ) {
    const { start, ending } = this;
    const { failAt } = options;
    const findings = (this.findings = new Findings(options.suppressions));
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
      this.end('crashed', { kind: 'stack-overflow', message, where: backtraces.here() }),
    );
    this.failureSites =
      failAt === undefined ? null : new FailureSites(os, backtraces, this.programTasks, failAt);
    this.heap = new HeapMap(os, this.mungwall);
    const { awaited } = (this.deadlocks = new Deadlocks(os));
    const tasks = this.programTasks.lastRun;
    this.parts = combine({
      findings: findings.state,
      moments: findings.moments,
      backtraces,
      tasks,
      awaited,
      ...(this.failureSites && { sites: this.failureSites.sites }),
      holdings: this.holdings.state,
      heap: this.mungwall.state,
      leakWatch: this.leakWatch.state,
      debugMem: this.debugMem.state,
      wallScan: this.wallScan.state,
      innerBlocks,
      ...(this.siteHistory && { siteHistory: this.siteHistory }),
      losses: losses.state,
      stackGuard,
      start,
      ending,
    });

    findings.now = () => backtraces.now;
    os.memory.onFault = (fault) => this.badAccess(fault);
    this.mungwall.mayFree = (block, caller) => this.mayFree(block, caller);
    os.events.on('busyRequestUsed', ({ request, caller }) => this.busyRequestUsed(request, caller));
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
    os.events.on('programStarted', ({ task, stack }) => {
      const firstDirectory = task.as(Process).pr_CurrentDir?.address ?? 0;
      start.value = {
        instructions: os.cpu.instructions,
        stack,
        firstDirectory,
        task: task.address,
      };
    });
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
    this.end('deadlock', {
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
  }

  limitReached(): void {
    this.end('limit');
  }

  save(): unknown {
    return this.parts.save();
  }

  restore(state: unknown): void {
    this.parts.restore(state);
    this.heap.forget();
  }

  private badAccess(fault: AccessFault): void {
    this.wallScan.noteReported(fault);
    const verdict = this.ending.value ? null : judgeAccess(this.os, this.heap, fault);
    if (!verdict) return;
    const evidence = { ...verdict, where: this.backtraces.here() };
    if (verdict.kind === 'stack-overflow') this.end('crashed', evidence);
    else this.findings.report(evidence);
  }

  private stopped(stop: Stop): void {
    const { backtraces } = this;
    if (stop.reason === 'unimplemented') {
      const message = `${stop.what} is not implemented`;
      this.end('unimplemented', { kind: 'unimplemented-call', message, where: backtraces.here() });
    } else if (stop.reason === 'fatal') {
      this.end('crashed', { kind: 'crash', message: stop.message, where: backtraces.here() });
    } else {
      const where = backtraces.here(stop.exception.instructionAddress);
      const message = describeException(stop.exception, this.os.cpu.model, this.os.memory.raw);
      this.end('crashed', { kind: 'crash', message, where });
    }
  }

  private busyRequestUsed(request: number, caller: string): void {
    const sent = this.holdings.siteOf({ kind: 'installed', handle: request });
    this.findings.report({
      kind: 'io-in-flight',
      message: `${caller} was given an I/O request that its device still has`,
      where: this.backtraces.here(),
      related: sent ? [['sent', sent]] : [],
    });
  }

  private mayFree({ address, size }: Block, caller: string): boolean {
    if (this.os.state.sentRequests.size === 0) return true;
    const busy = busyRequests(this.os).find(
      (each) => each.address >= address && each.address < address + size,
    );
    if (busy) this.busyRequestUsed(busy.address, caller);
    return !busy;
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
    this.end('exited', undefined, returnCode);
  }

  private end(outcome: RunOutcome, evidence?: Evidence, returnCode: number | null = null): void {
    if (this.ending.value) return;
    if (evidence) this.findings.report(evidence);
    const start = this.start.value;
    this.ending.value = {
      outcome,
      returnCode,
      instructions: start ? this.os.cpu.instructions - start.instructions : 0,
      peakStack: start ? this.usedBytes(start.stack) : 0,
    };
    this.os.machine.pause();
  }

  /** The stack came filled with a pattern, so the lowest long that differs marks its peak. */
  private usedBytes({ start, length }: Extent): number {
    let untouched = 0;
    while (untouched < length && this.os.memory.raw.read32(start + untouched) === FRESH_PATTERN) {
      untouched += ULONG.size;
    }
    return length - untouched;
  }
}
