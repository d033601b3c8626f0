/** What a sweep adds to the runs of the build that it swept. */
import { droppedNotes } from '../../checks/report/notes';
import type { Dropped, Finding, Note, Report } from '../../checks/report/report';

export const SWEEP_STATES = ['running', 'finished', 'stopped'] as const;

export interface SweepProgress {
  readonly state: (typeof SWEEP_STATES)[number];
  /** Failures tried, of all. There are none until the first run, without any, has ended. */
  readonly done: number;
  readonly total: number;
  /** What it is doing, or why it stopped. */
  readonly message: string;
}

export interface SweepResult extends SweepProgress {
  /** Each has the failure that exposed it. */
  readonly findings: readonly Finding[];
  readonly suppressed: number;
  /** What it could not try. */
  readonly notes: readonly Note[];
  readonly dropped?: Dropped;
  /** What each of its runs was given to read. */
  readonly input: Uint8Array;
}

type SweepPart = Pick<SweepResult, 'findings' | 'suppressed' | 'notes' | 'dropped'>;

function isOfSweep({ kind }: Note): boolean {
  return kind === 'sweep-incomplete';
}

/** Splits the report of a sweep, in which `suppressed` findings were hidden by failures alone. */
export function splitSweep(report: Report, suppressed: number): [own: Report, sweep: SweepPart] {
  const { findings, notes, dropped } = report;
  const own = {
    ...report,
    findings: findings.filter(({ exposedBy }) => !exposedBy),
    ...(notes && { notes: notes.filter((note) => !isOfSweep(note)) }),
    ...(report.suppressed && { suppressed: Math.max(0, report.suppressed - suppressed) }),
  };
  const exposed = findings.filter(({ exposedBy }) => exposedBy);
  return [own, { findings: exposed, suppressed, notes: notes?.filter(isOfSweep) ?? [], dropped }];
}

/** The notes of a run and of its sweep, in the order that `execscope sweep` gives them. */
export function joinNotes(report: Report, sweep: SweepResult): Pick<Report, 'notes' | 'dropped'> {
  if (!sweep.dropped && sweep.notes.length === 0) return {};
  const dropped = sweep.dropped ? { ...report.dropped, ...sweep.dropped } : report.dropped;
  const own = report.notes?.filter(({ kind }) => kind !== 'findings-dropped') ?? [];
  return { notes: [...own, ...droppedNotes(dropped), ...sweep.notes], ...(dropped && { dropped }) };
}
