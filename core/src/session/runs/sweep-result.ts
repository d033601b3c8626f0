/** Describes what a sweep adds to the runs of the build that it swept. */
import { droppedNotes } from '../../checks/report/notes';
import type { Dropped, Finding, Note, Report } from '../../checks/report/report';
import { readEvents, type Events } from '../user/steps';

export const SWEEP_STATES = ['running', 'finished', 'stopped'] as const;

export interface SweepProgress {
  readonly state: (typeof SWEEP_STATES)[number];
  /**
   * These count the failures that were tried, and all of them. Both are 0 until the baseline has
   * ended.
   */
  readonly done: number;
  readonly total: number;
  /** The message says what the sweep is doing, or why it stopped. */
  readonly message: string;
}

export interface SweepResult extends SweepProgress {
  /** Each finding names the failure that exposed it. */
  readonly findings: readonly Finding[];
  readonly suppressed: number;
  /** The notes say what the sweep could not try. */
  readonly notes: readonly Note[];
  readonly dropped?: Dropped;
  /** Each of the sweep's runs was given this input. */
  readonly input: Uint8Array;
  /** In each of them, a scripted user played these steps and then left. */
  readonly events: Events;
}

type SweepPart = Pick<SweepResult, 'findings' | 'suppressed' | 'notes' | 'dropped'>;

/** Reads the text of an events file that the app has written. */
export function recordedEvents(text: string): Events {
  return readEvents('The recorded events', new TextEncoder().encode(text));
}

function isOfSweep({ kind }: Note): boolean {
  return kind === 'sweep-incomplete' || kind === 'sweep-skipped';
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

/** Joins the notes of a run and of its sweep, in the order that `execscope sweep` gives them. */
export function joinNotes(report: Report, sweep: SweepResult): Pick<Report, 'notes' | 'dropped'> {
  if (!sweep.dropped && sweep.notes.length === 0) return {};
  const dropped = sweep.dropped ? { ...report.dropped, ...sweep.dropped } : report.dropped;
  const own = report.notes?.filter(({ kind }) => kind !== 'findings-dropped') ?? [];
  return { notes: [...own, ...droppedNotes(dropped), ...sweep.notes], ...(dropped && { dropped }) };
}
