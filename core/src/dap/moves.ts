/** Implements each way to move the program, forwards or back, and says why it stopped. */
import { stacksOf } from '../inspect/subjects/finding';
import { addressOf } from '../inspect/debug/modules';
import type { FrameRef } from '../inspect/values/shown-value';
import { goToCallStart, stepBackLine } from '../session/debugger/back-steps';
import type { Hook } from '../session/debugger/breakpoint-hooks';
import { startOfProgram } from '../session/debugger/code-view';
import type { Coroutine } from '../session/debugger/runner';
import { stepForward, type StepUnit } from '../session/debugger/steps';
import type { Session } from '../session/session';
import type { Breakpoints } from './breakpoints/breakpoints';
import type { FindingFilters } from './findings';
import type { Debuggee } from './launch/debuggee';
import type { Cause, FindingStop } from './stop';

/** The OS takes fewer instructions than this to find that nothing handles a CPU exception. */
const MAX_CRASH_DELAY = 8;

/** A move returns null if it has come to the end of the program. */
export type Move = Coroutine<Cause | null>;

export class Moves {
  /** This is the last finding that stopped the program, wherever the machine has gone since. */
  lastFinding: FindingStop | null = null;
  /** A finding has been hit, and the machine is on its way back to the instruction. */
  isSettling = false;
  private readonly session: Session;
  private readonly entry: Hook;
  private wantsEntry: boolean;
  /** The program has been stopped at a finding here, so that finding must let it go on. */
  private shownPosition: number | null = null;
  /** These findings have stopped the run in progress. */
  private hits: FindingStop[] = [];

  constructor(
    private readonly debuggee: Debuggee,
    private readonly breakpoints: Breakpoints,
    private readonly filters: FindingFilters,
  ) {
    const { options } = debuggee;
    const session = (this.session = debuggee.session);
    this.wantsEntry = options.stopOnEntry ?? false;
    const addresses = (): number[] => {
      const start = startOfProgram(session.debugger.scope);
      return [(start && addressOf(start)) ?? []].flat();
    };
    this.entry = { label: 'the entry', addresses };
    if (!options.noDebug) breakpoints.attach(debuggee, () => this.installHooks());
  }

  run(): Move {
    const { debugger: debug } = this.session;
    debug.shownTask.chosen = null;
    return this.forward(debug.runWithBreakpoints(({ runUntil }) => runUntil({}), 'all'));
  }

  step(task: number, unit: StepUnit): Move {
    this.session.debugger.shownTask.chosen = task;
    return this.forward(stepForward(this.session, unit));
  }

  *stepBack(task: number, isByLine: boolean): Move {
    const { session } = this;
    if (isByLine && (yield* stepBackLine(session, task))) return { reason: 'step', task };
    if (isByLine) return { reason: 'step', task, description: 'No line ran before this one' };
    yield* session.runner.seek(session.system.position - 1);
    return { reason: 'step' };
  }

  /**
   * Goes back to the last breakpoint. If none was passed, it stops at an earlier finding, at what
   * led to the last finding, such as the free, or at the entry: whichever is nearest.
   */
  *reverse(): Move {
    const { session, breakpoints, entry, lastFinding } = this;
    const origin = session.system.position;
    const findings: FindingStop[] = [];
    const hooks = [...breakpoints.hooksInReverse(), entry, this.findingHook(findings)];
    const found = yield* session.debugger.searchBack(hooks);
    const cause = found && breakpoints.causeOf(found.hook);
    const related = lastFinding?.stacks.map(({ position = origin }) => position) ?? [];
    const nearest = Math.max(...related.filter((position) => position < origin));
    if (!cause && nearest > (found?.position ?? 0))
      return yield* this.goToMoment(related.indexOf(nearest));
    yield* session.runner.seek(found?.position ?? origin);
    const at = findings.find(({ position }) => position === found?.position);
    if (cause) return cause;
    return at ? this.stopAt(at) : { reason: 'entry', description: 'At the start of the program' };
  }

  /** Goes to the moment of one of the last finding's stacks. */
  *goToMoment(index: number): Move {
    const { lastFinding, session } = this;
    const { label = '', position = session.system.position } = lastFinding?.stacks[index] ?? {};
    yield* session.runner.seek(position);
    if (lastFinding?.position === position) return this.stopAt(lastFinding);
    return { reason: 'goto', description: `Went to the moment: ${label}` };
  }

  *restartFrame({ task, index }: Required<FrameRef>): Move {
    const isFound = yield* goToCallStart(this.session, task, index);
    return { reason: 'restart', task, ...(!isFound && { description: 'Its start is unknown' }) };
  }

  /** Makes a move of one of the debugger's own, which says in its stop reason where it went. */
  *goBack(move: Coroutine): Move {
    yield* move;
    return { reason: 'goto', description: this.session.runner.stopReason ?? undefined };
  }

  /** Notes the stop that the next move starts from. */
  leave(cause: Cause | undefined): void {
    this.shownPosition = cause?.at?.reported ?? null;
    this.session.debugger.shownTask.chosen = null;
  }

  private *forward(route: Coroutine): Move {
    const { debuggee, breakpoints, session } = this;
    breakpoints.beginRun();
    this.hits = [];
    if (!debuggee.options.noDebug) this.installHooks();
    // The system would go on after the program's exit, where `execscope run` ends.
    for (const wake of debuggee.hasEnded() ? [] : route) {
      if (debuggee.hasEnded()) break;
      yield wake;
    }
    const hasEnded = debuggee.hasEnded();
    const [hit] = this.hits;
    if (hit) {
      this.isSettling = true;
      const at = yield* this.settle(hit);
      this.isSettling = false;
      return this.stopAt(at);
    }
    if (hasEnded) return null;
    const isAtEntry = this.wantsEntry && this.isAtEntry();
    if (isAtEntry) this.wantsEntry = false;
    const description = session.runner.stopReason ?? undefined;
    if (isAtEntry) return { reason: 'entry' };
    return breakpoints.causeOfRun ?? { reason: 'step', description };
  }

  /** Goes back to just before the instruction at fault, where its variables are still as they were. */
  private *settle(hit: FindingStop): Coroutine<FindingStop> {
    const { runner, system } = this.session;
    const { finding, reported, stacks } = hit;
    const earliest = finding.kind === 'crash' ? reported - MAX_CRASH_DELAY : reported;
    for (let position = reported; position > earliest; position--) {
      yield* runner.seek(position);
      if (system.os.cpu.pc !== finding.stack[0]?.address) continue;
      const moved = stacks.map((stack, index) => (index === 0 ? { ...stack, position } : stack));
      return { ...hit, position, stacks: moved };
    }
    yield* runner.seek(reported);
    return hit;
  }

  private isAtEntry(): boolean {
    return [...(this.entry.addresses?.() ?? [])].includes(this.session.system.os.cpu.pc);
  }

  private installHooks(): void {
    const findings = this.findingHook(this.hits, this.shownPosition);
    const entry = this.wantsEntry ? [this.entry] : [];
    this.session.debugger.setFrontEndHooks([...this.breakpoints.hooks(), findings, ...entry]);
  }

  /** Makes a hook for the findings that the filters stop at, but for those at one position. */
  private findingHook(found: FindingStop[], except: number | null = null): Hook {
    const { system } = this.session;
    const { findings } = system.checks;
    return {
      label: 'a finding',
      findings: (finding) => {
        const position = system.position - 1;
        if (position === except || !this.filters.stopsAt(finding)) return false;
        const [key = ''] = [...findings].findLast(([, each]) => each === finding) ?? [];
        const stacks = stacksOf({ finding, moments: findings.moments.get(key) ?? null });
        found.push({ finding, stacks, position, reported: position });
        return true;
      },
    };
  }

  private stopAt(at: FindingStop): Cause {
    const { kind, message, task } = at.finding;
    this.lastFinding = at;
    const description = `${kind}: ${message}`;
    return { reason: 'exception', description, at, task: this.debuggee.threads.taskToShow(task) };
  }
}
