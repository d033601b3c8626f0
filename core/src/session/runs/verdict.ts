/**
 * A verdict is a run as the user sees it: with the findings of its build's sweep and exploration, and
 * without those that have been suppressed since. The screen, an export and a project all take it
 * from here.
 */
import { identityAcrossRuns } from '../../checks/report/findings';
import type { Finding, Note, Report } from '../../checks/report/report';
import { isSuppressed, type Suppression } from '../../checks/report/suppressions';
import type { TimedFinding } from '../../record/recording';
import type { ExplorationResult } from './exploration';
import type { Run } from './run';
import { joinNotes, type SweepResult } from './sweep-result';

function unknownAmong(findings: readonly Finding[], own: readonly TimedFinding[]): Finding[] {
  const known = new Set(
    findings.length > 0 ? own.map(({ finding }) => identityAcrossRuns(finding)) : [],
  );
  return findings.filter((finding) => !known.has(identityAcrossRuns(finding)));
}

export class Verdict {
  readonly findings: readonly TimedFinding[];
  readonly suppressed: number;
  /** This many of the suppressed findings were found only by the sweep. */
  readonly suppressedInSweep: number;
  private readonly revision: number;

  constructor(
    readonly run: Run,
    readonly sweep: SweepResult | null,
    readonly exploration: ExplorationResult | null,
    readonly suppressions: readonly Suppression[],
  ) {
    this.revision = run.revision;
    const isHidden = (finding: Finding): boolean => isSuppressed(finding, suppressions);
    const { findings: own, suppressed } = run.record;
    const exposed = sweep?.findings ?? [];
    const explored = unknownAmong(exploration?.findings ?? [], own);
    this.findings = [
      ...own,
      ...[...exposed, ...explored].map((finding) => ({ finding, moments: null })),
    ].filter(({ finding }) => !isHidden(finding));
    const hidden = own.map(({ finding }) => finding).filter(isHidden);
    // A leak that a failure makes larger is silenced along with the ordinary one, and counts once.
    const known = new Set(hidden.map(identityAcrossRuns));
    const further = exposed.filter(
      (each) => isHidden(each) && !known.has(identityAcrossRuns(each)),
    );
    this.suppressedInSweep = (sweep?.suppressed ?? 0) + further.length;
    this.suppressed =
      suppressed + hidden.length + explored.filter(isHidden).length + this.suppressedInSweep;
  }

  /** Returns null if nothing took place that could be reported. */
  get report(): Report | null {
    const { run, sweep, suppressed } = this;
    const { report } = run;
    if (!report) return null;
    const isCounted = report.suppressed !== undefined || this.suppressions.length > 0;
    return {
      ...report,
      findings: this.findings.map(({ finding }) => finding),
      ...((isCounted || suppressed > 0) && { suppressed }),
      ...(sweep && joinNotes(report, sweep)),
      ...(this.exploration && { notes: this.notes }),
    };
  }

  /** Returns the notes of `report`, without the work of putting all of that together. */
  get notes(): readonly Note[] {
    const { run, sweep } = this;
    const { report } = run;
    if (!report) return [];
    const notes = (sweep && joinNotes(report, sweep).notes) ?? report.notes ?? [];
    return [...notes, ...(this.exploration?.notes ?? [])];
  }

  /** Says whether every error path has been tried. */
  get isSwept(): boolean {
    return (
      this.sweep?.state === 'finished' &&
      this.sweep.notes.every(({ kind }) => kind !== 'sweep-incomplete')
    );
  }

  /** Says whether every gadget and menu item has been tried. */
  get isExplored(): boolean {
    return (
      this.exploration?.state === 'finished' &&
      this.exploration.notes.every(({ kind }) => kind !== 'explore-incomplete')
    );
  }

  isValidFor(
    sweep: SweepResult | null,
    exploration: ExplorationResult | null,
    suppressions: readonly Suppression[],
  ): boolean {
    const isSame =
      this.sweep === sweep &&
      this.exploration === exploration &&
      this.suppressions === suppressions;
    return isSame && this.revision === this.run.revision;
  }
}
