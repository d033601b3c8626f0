/** Stands in for the person at the machine: plays the steps of an events file, and then leaves. */
import { plainNote } from '../../checks/report/notes';
import type { Report } from '../../checks/report/report';
import { formatLeakWatch } from '../../checks/resources/leak-watch-text';
import { formatStep, type NumberedStep } from '../../formats/events-file';
import { reachableWindows } from '../../inspect/desktop/desktop';
import { Emitter } from '../../machine/events';
import type { System } from '../system';
import { Attention } from './attention';
import { Hands, Impossible, type Routine } from './hands';
import { cancelling, leave } from './leaving';
import { type Events, prepareStep } from './steps';
import { targetOffers } from './targets';

/** The program may end before these steps, which ask nothing of it. */
const PASSIVE: readonly NumberedStep['verb'][] = ['wait', 'wait idle', 'mark', 'screenshot'];

interface UserEvents {
  /** The program waits for its user. This is emitted each time that the machine comes to rest so. */
  awaited: null;
  screenshot: { readonly file: string };
  /** This is the text of a LeakWatch difference. */
  difference: string;
}

export class ScriptedUser {
  readonly events = new Emitter<UserEvents>();
  readonly hands: Hands;
  private readonly attention: Attention;
  /** These steps have not been begun. */
  private readonly steps: NumberedStep[];
  private routine: Routine | null = null;
  private isInStep = false;
  private hasMark = false;

  constructor(
    private readonly system: System,
    private readonly script: Events | undefined,
  ) {
    this.attention = new Attention(system);
    this.attention.watchPolls();
    this.hands = new Hands(system, this.attention);
    this.steps = [...(script?.steps ?? [])];
    this.routine = this.playAndLeave();
    // Each program of a script is left in its turn.
    system.os.events.on('programExited', () => {
      if (system.checks.commands.isScript && this.steps.length === 0)
        this.routine = this.playAndLeave();
    });
  }

  /** While this is true, idle time passes only as the user lets it. */
  get isPresent(): boolean {
    const { start, ending } = this.system.checks;
    if (!this.routine || !start.value || ending.value) return false;
    return this.steps.length > 0 || this.isInStep || this.attention.hasBegun;
  }

  /** The routine that was given to `perform` has returned. */
  get isDone(): boolean {
    return this.routine === null;
  }

  /** Replaces what the user is doing. */
  perform(routine: Routine): void {
    this.routine = routine;
    this.isInStep = true;
  }

  /** Leaves the machine to a person. */
  dismiss(): void {
    this.routine = null;
  }

  /** Acts if the machine is idle or the program polls. Returns whether the run can go on. */
  act(isIdle: boolean): boolean {
    const { system, attention, routine } = this;
    if (!routine || !this.isPresent) return false;
    if (!isIdle && !attention.isPolling) return false;
    if (attention.waitsForUser) this.events.emit('awaited', null);
    // What the program waits for must come from the console, or can never come.
    else if (system.wantsInput || system.machine.clock.untilNextAlarm === Infinity) return false;
    const { done, value: until } = routine.next();
    attention.reset();
    if (done) this.routine = null;
    else if (!system.hasInputDue) system.machine.idleUntil(until);
    return true;
  }

  /** A run whose program has ended before its steps has not done what was asked. */
  amend(report: Report): Report {
    // What the program held at a step that failed would only hide the note that matters.
    if (report.notes?.some(({ kind }) => kind === 'step-failed'))
      return { ...report, notes: report.notes.filter(({ kind }) => kind !== 'memory-held') };
    const missed = this.steps.find(({ verb }) => !PASSIVE.includes(verb));
    if (!missed || report.outcome !== 'exited' || this.isLenient) return report;
    const why = `the program had ended, with return code ${report.returnCode ?? 0}`;
    const notes = [...(report.notes ?? []), plainNote('step-failed', this.describe(missed, why))];
    return { ...report, outcome: 'limit', returnCode: null, notes };
  }

  /** Takes the marks and screenshots that are left when the program has ended. */
  finish(): void {
    if (this.system.checks.ending.value?.outcome !== 'exited') return;
    for (const step of this.steps) {
      if (!PASSIVE.includes(step.verb)) return;
      this.observe(step);
    }
  }

  /** Returns false if a step could not be done, which has then ended the run. */
  *play(): Routine<boolean> {
    for (let step, last; (step = this.steps[0]); last = step) {
      const isTimed = step.verb === 'wait' || (last?.verb === 'wait' && step.verb === 'screenshot');
      if (!isTimed && step.verb !== 'wait window') yield* this.hands.untilIdle();
      const problem = yield* this.attempt(step);
      if (problem === null || this.isLenient) continue;
      this.system.checks.abandon(plainNote('step-failed', this.describe(step, problem)));
      return false;
    }
    return true;
  }

  /** A call that a sweep makes fail may change what is on offer, and the program is not to blame. */
  private get isLenient(): boolean {
    return Boolean(this.system.checks.failureSites?.failed.value);
  }

  /** Returns why the step cannot be done, or null once it has been. */
  private *attempt(step: NumberedStep): Routine<string | null> {
    const { hands, steps } = this;
    try {
      if (this.isLenient) yield* this.cancelComplaint(step);
      const gesture = yield* prepareStep(hands, step);
      steps.shift();
      this.observe(step);
      this.isInStep = true;
      if (gesture) yield* gesture;
      return null;
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
      if (steps[0] === step) steps.shift();
      return error.message;
    } finally {
      this.isInStep = false;
    }
  }

  /** Cancels a requester that stands in the way of a step. */
  private *cancelComplaint(step: NumberedStep): Routine {
    const { hands } = this;
    try {
      yield* prepareStep(hands, step);
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
      const [window] = reachableWindows(this.system.os);
      yield* (window && cancelling(hands, window)) ?? [];
    }
  }

  private observe(step: NumberedStep): void {
    if (step.verb === 'screenshot') this.events.emit('screenshot', step);
    if (step.verb !== 'mark') return;
    const { leakWatch } = this.system.checks;
    if (this.hasMark) this.events.emit('difference', formatLeakWatch(leakWatch.view('since-mark')));
    leakWatch.mark();
    this.hasMark = true;
  }

  private describe(step: NumberedStep, problem: string): string {
    return `${this.script?.name ?? ''}, line ${step.line}: cannot ${formatStep(step)}: ${problem}`;
  }

  private *playAndLeave(): Routine {
    const { os, checks } = this.system;
    if (!(yield* this.play())) return;
    yield* leave(this.hands);
    if (this.attention.isStalled && !this.attention.listensToWindow) checks.deadlocks.endRun();
    else
      checks.abandon(
        plainNote(
          'still-waiting',
          `The program waits for its user, and no usual way of leaving it worked. An events file can say how. ${targetOffers(os)}`,
        ),
      );
  }
}
