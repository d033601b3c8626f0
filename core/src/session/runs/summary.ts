/** Describes a run in a few words, for the toolbar and the list of runs. */
import { describeCallSite, describeOutcome } from '../../checks/report/wording';
import type { Session } from '../session';
import type { Run, RunStatus } from './run';
import type { SweepProgress } from './sweep-result';

type Progress = SweepProgress & { readonly found: number };

export interface RunSummary {
  readonly number: number;
  /** The name is empty for a boot without a program. */
  readonly program: string;
  readonly arguments: string;
  /** Each program's builds are numbered from 1. This is null while only one build has run. */
  readonly build: number | null;
  /** The open program has been rebuilt since this run. */
  readonly isOutdated: boolean;
  /** This names the call that is made to fail, and where. */
  readonly failure: string | null;
  readonly status: RunStatus;
  /** This is one sentence on the run's state, without its full stop. */
  readonly outcome: string;
  readonly findings: number;
  readonly suppressed: number;
  /** The run has ended, every check was made, and none found anything. */
  readonly isClean: boolean;
  readonly sweep: Progress | null;
  readonly exploration: Progress | null;
  readonly change: {
    readonly since: number;
    readonly added: number;
    readonly fixed: number;
  } | null;
  /**
   * The run is the machine's last, an earlier one on that machine, on another machine, or from a
   * file.
   */
  readonly origin: 'current' | 'machine' | 'elsewhere' | 'project';
}

function outcomeOf(run: Run): string {
  const { status, problem } = run.record;
  const program = run.plan.program || 'The system';
  if (status === 'not started') return `${program} has not started`;
  if (status === 'running') return `${program} has not ended yet`;
  if (status === 'could not start') return `${program} could not start: ${problem ?? ''}`;
  const { report } = run;
  return problem !== null || !report
    ? `${program} was cut short: ${problem ?? ''}`
    : describeOutcome(report);
}

function failureOf(run: Run): string | null {
  const { failure } = run.plan;
  if (!failure) return null;
  const call = describeCallSite(failure);
  if (!run.isOver) return `${call} is made to fail`;
  return run.report?.forcedFailure ? `${call} was made to fail` : `${call} was never reached`;
}

function originOf({ runs, system }: Session, run: Run): RunSummary['origin'] {
  if (run.isSaved) return 'project';
  if (run === runs.current) return 'current';
  return run.system === system ? 'machine' : 'elsewhere';
}

export function summaryOf(session: Session, run: Run): RunSummary {
  const { runs, project } = session;
  const { program, arguments: argumentLine, build } = run.plan;
  const { status } = run.record;
  const { findings, suppressed, sweep, exploration } = runs.verdictOf(run);
  const comparison = runs.comparisonOf(run);
  const open = project.program?.name === program ? project.program.build : undefined;
  const isSearchOpen = [sweep, exploration].some((each) => each && each.state !== 'finished');
  const progressOf = (
    { state, done, total, message }: SweepProgress,
    mark: 'exposedBy' | 'action',
  ): Progress => ({
    state,
    done,
    total,
    message,
    found: findings.filter(({ finding }) => finding[mark]).length,
  });
  return {
    number: run.number,
    program,
    arguments: argumentLine,
    build: runs.buildNumberOf(run),
    isOutdated: build !== null && open !== undefined && build !== open,
    failure: failureOf(run),
    status,
    outcome: outcomeOf(run),
    findings: findings.length,
    suppressed,
    isClean: status === 'ended' && findings.length === 0 && !isSearchOpen,
    sweep: sweep && progressOf(sweep, 'exposedBy'),
    exploration: exploration && progressOf(exploration, 'action'),
    change: comparison && {
      since: comparison.since,
      added: comparison.added.size,
      fixed: comparison.fixed.length,
    },
    origin: originOf(session, run),
  };
}
