/**
 * A verdict is a run as the user sees it: with the findings of its build's sweep, and without those
 * that have been suppressed since. The screen, an export and a project all take it from here.
 */
import { identityAcrossRuns } from '../../checks/report/findings';
import type { Finding, Note, Report } from '../../checks/report/report';
import { isSuppressed, type Suppression } from '../../checks/report/suppressions';
import type { TimedFinding } from '../../record/recording';
import type { Run } from './run';
import { joinNotes, type SweepResult } from './sweep-result';

export class Verdict {
  readonly findings: readonly TimedFinding[];
  readonly suppressed: number;
  /** This many of the suppressed findings were found only by the sweep. */
  readonly suppressedInSweep: number;
  private readonly revision: number;

  constructor(
    readonly run: Run,
    readonly sweep: SweepResult | null,
    readonly suppressions: readonly Suppression[],
  ) {
    this.revision = run.revision;
    const isHidden = (finding: Finding): boolean => isSuppressed(finding, suppressions);
    const { findings: own, suppressed } = run.record;
    const exposed = sweep?.findings ?? [];
    this.findings = [...own, ...exposed.map((finding) => ({ finding, moments: null }))].filter(
      ({ finding }) => !isHidden(finding),
    );
    const hidden = own.map(({ finding }) => finding).filter(isHidden);
    // A leak that a failure makes larger is silenced along with the ordinary one, and counts once.
    const known = new Set(hidden.map(identityAcrossRuns));
    const further = exposed.filter(
      (each) => isHidden(each) && !known.has(identityAcrossRuns(each)),
    );
    this.suppressedInSweep = (sweep?.suppressed ?? 0) + further.length;
    this.suppressed = suppressed + hidden.length + this.suppressedInSweep;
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
    };
  }

  /** Returns the notes of `report`, without the work of putting all of that together. */
  get notes(): readonly Note[] {
    const { run, sweep } = this;
    const { report } = run;
    if (!report) return [];
    return (sweep && joinNotes(report, sweep).notes) ?? report.notes ?? [];
  }

  /** Says whether every error path has been tried. */
  get isSwept(): boolean {
    return (
      this.sweep?.state === 'finished' &&
      this.sweep.notes.every(({ kind }) => kind !== 'sweep-incomplete')
    );
  }

  isValidFor(sweep: SweepResult | null, suppressions: readonly Suppression[]): boolean {
    const isSame = this.sweep === sweep && this.suppressions === suppressions;
    return isSame && this.revision === this.run.revision;
  }
}
