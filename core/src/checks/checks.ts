/** Sets up every check on a system, and gathers what they say into the report on one run. */
import type { Os } from '../os/kernel/os';
import { Backtraces } from './backtraces';
import { CHeap } from './c-heap/c-heap';
import type { Check, CheckContext } from './check';
import { CommandLog, type ScriptProgram } from './command-log';
import { BadAccesses } from './heap/bad-accesses';
import { DebugMem } from './heap/debug-mem';
import { HandlerLosses } from './heap/handler-losses';
import { InnerBlocks } from './heap/inner-blocks';
import { LibraryLosses } from './heap/library-losses';
import { Mungwall } from './heap/mungwall';
import { SiteHistory } from './heap/site-history';
import { WallScan } from './heap/wall-scan';
import type { CheckOptions } from './options';
import { type Ending, ProgramRun, type Start, startOf } from './program-run';
import { type Evidence, Findings } from './report/findings';
import { droppedNotes, plainNote } from './report/notes';
import type { Note, Report } from './report/report';
import { ExitAudit } from './resources/exit-audit';
import { Holdings } from './resources/holdings';
import { LeakWatch } from './resources/leak-watch';
import { ProcessState } from './resources/process-state';
import { WorkbenchStart } from './resources/workbench-start';
import { BrokenForbids } from './tasks/broken-forbids';
import { Crashes } from './tasks/crashes';
import { Deadlocks } from './tasks/deadlocks';
import { HandlerFaults } from './tasks/handler-faults';
import { HandlerTasks } from './tasks/handler-tasks';
import { ProgramTasks } from './tasks/program-tasks';
import { StackGuard } from './tasks/stack-guard';
import { StackSmashes } from './tasks/stack-smashes';
import { UnfinishedRun } from './tasks/unfinished-run';
import { Uninitialised } from './uninitialised/uninitialised';
import { Alerts } from './usage/alerts';
import { CallRules } from './usage/call-rules';
import { CallbackRegisters } from './usage/callback-registers';
import { ChipAccesses } from './usage/chip-accesses';
import { VectorAccesses } from './usage/vector-accesses';
import { FailedOpens } from './usage/failed-opens';
import { FailureSites } from './usage/failure-sites';
import { GuestVectors } from './usage/guest-vectors';
import { BusyRequests } from './usage/in-flight';
import { UnusedDebugFiles } from './usage/unused-debug-files';

export class Checks implements CheckContext {
  readonly run: ProgramRun;
  readonly commands: CommandLog;
  readonly findings: Findings;
  readonly backtraces: Backtraces;
  readonly programTasks: ProgramTasks;
  readonly handlerTasks: HandlerTasks;
  readonly mungwall: Mungwall;
  readonly innerBlocks: InnerBlocks;
  readonly holdings: Holdings;
  readonly uninitialised: Uninitialised;
  readonly start: ProgramRun['start'];
  readonly ending: ProgramRun['ending'];

  // The user can read or control these.
  readonly leakWatch: LeakWatch;
  readonly debugMem: DebugMem;
  readonly wallScan: WallScan;
  readonly deadlocks: Deadlocks;
  /** These two are null unless the options ask for them. */
  readonly siteHistory: SiteHistory | null;
  readonly failureSites: FailureSites | null;

  private readonly handlerFaults: HandlerFaults;
  private readonly all: Check[] = [];

  constructor(
    readonly os: Os,
    readonly options: CheckOptions = {},
  ) {
    const { state } = os.machine;
    const findings = (this.findings = new Findings(state, options.suppressions));
    this.run = new ProgramRun(os, findings, (ending, cause) => this.takeNotes(ending, cause));
    this.start = this.run.start;
    this.ending = this.run.ending;
    const backtraces = (this.backtraces = new Backtraces(os));
    findings.now = () => backtraces.now;
    const commands = (this.commands = new CommandLog(os, backtraces));
    findings.command = () => commands.culprit;
    os.events.on('scriptStarted', ({ task }) => {
      this.start.value = startOf(os, task, { start: 0, length: 0 });
    });
    os.events.on('programStarted', ({ task, stack }) => {
      if (!commands.runningIn(task.address)) this.start.value = startOf(os, task, stack);
    });
    this.programTasks = new ProgramTasks(os, backtraces);
    os.seam = this.mungwall = new Mungwall(os.machine, backtraces, this.programTasks, findings);
    os.events.on('blockHandedOver', ({ address, allocator }) =>
      this.mungwall.handOver(address, allocator),
    );
    this.holdings = new Holdings(os, backtraces, this.programTasks, this.mungwall);
    // This comes after the holdings, which forget the signals of a task that ends.
    this.handlerTasks = new HandlerTasks(os, backtraces, this.programTasks);
    this.innerBlocks = new InnerBlocks(os, this.mungwall, backtraces);
    this.siteHistory = options.siteHistory ? new SiteHistory(os.machine, this.mungwall) : null;

    this.uninitialised = this.add(Uninitialised);
    this.leakWatch = this.add(LeakWatch);
    this.debugMem = this.add(DebugMem);
    this.wallScan = this.add(WallScan);
    this.failureSites = options.failAt === undefined ? null : this.add(FailureSites);
    const cHeap = this.add(CHeap);
    this.failureSites?.include(cHeap);
    // Findings at the exit, and notes, are listed in this order.
    const badAccesses = this.add(BadAccesses);
    const chipAccesses = this.add(ChipAccesses);
    const vectorAccesses = this.add(VectorAccesses);
    os.memory.events.on('fault', (fault) => {
      if (chipAccesses.claims(fault) || vectorAccesses.claims(fault)) return;
      this.wallScan.noteReported(fault);
      badAccesses.judge(fault);
    });
    this.add(BusyRequests);
    const callRules = this.add(CallRules);
    this.add(CallbackRegisters, callRules.kept);
    this.add(GuestVectors, callRules);
    this.add(Alerts);
    this.add(StackGuard);
    this.add(StackSmashes);
    this.add(Crashes);
    this.handlerFaults = this.add(HandlerFaults);
    this.deadlocks = this.add(Deadlocks, callRules.messages, this.handlerFaults);
    this.add(LibraryLosses);
    this.add(HandlerLosses);
    this.add(ExitAudit);
    this.add(WorkbenchStart, callRules.messages);
    this.add(FailedOpens);
    this.add(BrokenForbids);
    this.add(ProcessState);
    this.add(UnfinishedRun);
    this.add(UnusedDebugFiles);

    os.events.on('programExited', ({ returnCode }) => this.exited(returnCode));
    os.events.on('scriptEnded', ({ returnCode }) => this.run.end('exited', undefined, returnCode));
  }

  /** Prepares the checks for another program in the same system. */
  forgetRun(): void {
    this.start.value = this.ending.value = null;
    this.findings.clear();
    this.commands.forgetRun();
    for (const check of this.all) check.forgetRun?.();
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
      ...(this.commands.isScript && this.resultsOfCommands(ending)),
      ...found,
      notes: [...notes, ...droppedNotes(found.dropped)],
      ...(forcedFailure && { forcedFailure }),
    };
  }

  limitReached(): void {
    this.handlerFaults.limitReached();
    this.run.end('limit');
  }

  /** Ends a run that cannot go on for a reason that is no fault, which the note gives. */
  abandon(note: Note): void {
    if (this.ending.value) return;
    this.run.end('limit');
    this.run.notes.value = [...this.run.notes.value, note];
  }

  private resultsOfCommands({ outcome }: Ending): Pick<Report, 'commands' | 'peakStack'> {
    const unfinished = outcome === 'exited' ? 'limit' : outcome;
    const commands = this.commands.results(({ start }) =>
      this.run.endingNow(unfinished, null, start),
    );
    return { peakStack: Math.max(0, ...commands.map(({ peakStack }) => peakStack)), commands };
  }

  private add<Kind extends Check, Args extends unknown[]>(
    kind: new (context: CheckContext, ...args: Args) => Kind,
    ...args: Args
  ): Kind {
    const check = this.os.machine.state.addFieldsOf(new kind(this, ...args));
    this.all.push(check);
    return check;
  }

  private takeNotes(ending: Ending, cause?: Evidence): Note[] {
    const start = this.start.value;
    if (!start) return [plainNote('not-started', 'The run ended before the program had started')];
    const { isScript, notes, inForeground } = this.commands;
    if (!isScript) return this.notesOn(start, ending, cause);
    const last =
      ending.outcome === 'exited' ? [] : this.notesOn(inForeground?.start ?? start, ending, cause);
    return [...notes, ...last];
  }

  private notesOn(start: Start, ending: Ending, cause?: Evidence): Note[] {
    return this.all.flatMap((check) => check.notes?.(start, ending, cause) ?? []);
  }

  private exited(returnCode: number): void {
    const program = this.commands.runningIn(this.backtraces.running);
    const start = program?.start ?? this.start.value;
    if (!start) return;
    for (const fault of this.all.flatMap((check) => check.auditExit?.(start) ?? []))
      this.findings.report(fault);
    if (program) this.finishCommand(program, returnCode);
    else this.run.end('exited', undefined, returnCode);
  }

  private finishCommand(program: ScriptProgram, returnCode: number): void {
    const ending = this.run.endingNow('exited', returnCode, program.start);
    this.commands.finish(program, ending, this.notesOn(program.start, ending));
    // A forced failure lasts for the whole script.
    for (const check of this.all) if (check !== this.failureSites) check.forgetRun?.();
  }
}
