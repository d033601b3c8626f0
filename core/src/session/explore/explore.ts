/** Works each gadget and menu item of a program several times, and reports what grows. */
import { identityAcrossRuns } from '../../checks/report/findings';
import { plainNote } from '../../checks/report/notes';
import type { Finding, Note, Report } from '../../checks/report/report';
import { isSuppressed } from '../../checks/report/suppressions';
import { counted } from '../../checks/report/wording';
import { createSystem, nextTurn, runUntil } from '../run-program';
import type { System } from '../system';
import type { SystemOptions } from '../system-options';
import { Impossible, type Routine } from '../user/hands';
import type { ScriptedUser } from '../user/scripted-user';
import { type Action, actionsOn, Scene } from './actions';
import { Growth } from './growth';

/** A site must grow for this many rounds, so that a history of fixed length has time to fill. */
const MAX_ROUNDS = 36;
/** An action that has not come to an end after this many instructions is given up. */
const ACTION_INSTRUCTIONS = 500_000_000;

export interface Exploration {
  /** This is the report of an ordinary run, to which the findings are added. */
  readonly report: Report;
  /** The program must not be able to change the host's files. Any events lead to where it starts. */
  readonly options: SystemOptions;
  readonly onProgress: (step: string, number: number, total: number) => void;
  /** Gets the whole report so far. Until the end, it has an `explore-incomplete` note. */
  readonly onReport?: (report: Report) => void;
  readonly onSystem?: (system: System) => void;
  readonly signal?: AbortSignal;
}

class Explorer {
  private readonly system: System;
  private readonly user: ScriptedUser;
  private readonly found = new Map<string, Finding>();
  private readonly suppressed = new Set<string>();
  private readonly problems: Note[] = [];

  constructor(private readonly plan: Exploration) {
    this.system = createSystem(() => ({ ...plan.options, hasUser: true, isMonitored: false }));
    this.user = this.system.user as ScriptedUser;
  }

  async explore(): Promise<Report> {
    const { system, plan } = this;
    plan.onSystem?.(system);
    plan.onReport?.(
      this.reportWith(
        'Nothing was explored, since the program had not yet come to wait for its user',
      ),
    );
    await this.perform(this.arrive(), Infinity);
    if (system.state === 'ended')
      return this.reportWith(
        'Nothing was explored, since the run ended before the program waited for its user',
      );
    const actions = actionsOn(system.os);
    if (actions.length === 0)
      return this.reportWith('Nothing was explored, since the program shows no gadget and no menu');
    const scene = new Scene(system.os);
    const checkpoint = system.checkpoint();
    const usual = new Set(system.checks.findings.all.map(identityAcrossRuns));
    for (const [index, action] of actions.entries()) {
      plan.onReport?.(
        this.reportWith(`Only ${index} of ${counted(actions.length, 'action')} were tried`),
      );
      plan.onProgress(action.step, index + 1, actions.length);
      await nextTurn();
      system.rewind(checkpoint);
      for (const finding of await this.repeat(action, scene)) this.add(finding, action, usual);
    }
    return this.reportWith(
      null,
      plainNote(
        'explored',
        `Tried ${counted(actions.length, 'action')}, each several times`,
        actions.length,
      ),
    );
  }

  private *arrive(): Routine {
    const { user } = this;
    if (!(yield* user.play())) return;
    do yield* user.hands.pause(1);
    while (!user.hands.attention.waitsForUser);
  }

  private async perform(routine: Routine, instructions: number): Promise<void> {
    const { system, user } = this;
    const limit = system.position + instructions;
    user.perform(routine);
    await runUntil(system, () => user.isDone || system.position >= limit, this.plan);
  }

  /** Returns all that was found since the boot, and what grew. */
  private async repeat(action: Action, scene: Scene): Promise<Finding[]> {
    const { system, user } = this;
    const growth = new Growth(system.checks);
    const giveUp = (why: string): void => {
      this.problems.push(
        plainNote('explore-incomplete', `The step ${action.step} could not be repeated: ${why}`),
      );
    };
    function* rounds(): Routine {
      try {
        while (growth.mayGrow && growth.rounds < MAX_ROUNDS) {
          yield* action.perform(user.hands);
          yield* scene.restore(user.hands);
          growth.sample();
        }
      } catch (error) {
        if (!(error instanceof Impossible)) throw error;
        giveUp(error.message);
      }
    }
    await this.perform(rounds(), ACTION_INSTRUCTIONS);
    const outcome = system.checks.ending.value?.outcome;
    if (outcome === 'limit' || (!outcome && !user.isDone))
      giveUp('the program did not come to rest');
    const isProven = growth.rounds === MAX_ROUNDS;
    return [...system.checks.findings.all, ...(isProven ? growth.findings(action.noun) : [])];
  }

  /** A finding is reported under the first action that shows it. */
  private add(finding: Finding, { step }: Action, usual: ReadonlySet<string>): void {
    const { report, options } = this.plan;
    const identity = identityAcrossRuns(finding);
    if (
      usual.has(identity) ||
      report.findings.some((each) => identityAcrossRuns(each) === identity)
    )
      return;
    if (isSuppressed(finding, options.suppressions ?? [])) this.suppressed.add(identity);
    else if (!this.found.has(identity)) this.found.set(identity, { ...finding, action: step });
  }

  private reportWith(unfinished: string | null, ...notes: Note[]): Report {
    const { report } = this.plan;
    return {
      ...report,
      findings: [...report.findings, ...this.found.values()],
      ...(report.suppressed !== undefined && {
        suppressed: report.suppressed + this.suppressed.size,
      }),
      notes: [
        ...(report.notes ?? []),
        ...notes,
        ...this.problems,
        ...(unfinished ? [plainNote('explore-incomplete', unfinished)] : []),
      ],
    };
  }
}

/** Returns the ordinary run's report, with each further finding under the first action that led to it. */
export function explore(plan: Exploration): Promise<Report> {
  return new Explorer(plan).explore();
}
