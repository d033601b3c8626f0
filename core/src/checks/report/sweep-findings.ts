/** Merges the runs of a sweep into one report. */
import { asOneFinding, foldConsequences, type Folded } from './consequences';
import { identityAcrossRuns } from './findings';
import { droppedNotes, plainNote } from './notes';
import type { Dropped, FailedCall, Finding, FindingKind, Note, Report } from './report';
import { counted, describeAmount, isLeakOfBlocks } from './wording';

type Amount = Pick<Finding, 'count' | 'bytes'>;

/** This holds what one run with a failure has found. */
export interface FailureRun {
  readonly failure: FailedCall;
  /** These are in order of occurrence, and include the suppressed ones. */
  readonly findings: readonly Finding[];
  readonly suppressed: Iterable<Finding>;
  readonly dropped?: Dropped;
}

/** Several findings of one run may be the same across runs, as when two functions share a line. */
function amountsOf(findings: readonly Finding[]): Map<string, Amount> {
  const amounts = new Map<string, Amount>();
  for (const finding of findings) {
    const identity = identityAcrossRuns(finding);
    const { count, bytes } = amounts.get(identity) ?? { count: 0, bytes: 0 };
    amounts.set(identity, { count: count + finding.count, bytes: bytes + finding.bytes });
  }
  return amounts;
}

function asGrowth(leak: Finding, { bytes, count }: Amount): Finding {
  const comparison = isLeakOfBlocks(leak.kind)
    ? `against ${describeAmount(bytes, count)}`
    : 'more often than';
  return { ...leak, message: `${leak.message}, ${comparison} without the failure` };
}

export class SweepFindings {
  private readonly usual: ReadonlyMap<string, Amount>;
  private readonly exposed = new Map<string, Finding>();
  private readonly suppressed: Set<string>;
  private readonly usuallySuppressed: ReadonlySet<string>;
  private furtherSuppressed = 0;
  private skipped = 0;
  private readonly dropped: Partial<Record<FindingKind, number>>;

  constructor(
    private readonly baseline: Report,
    suppressed: Iterable<Finding>,
  ) {
    this.usual = amountsOf(baseline.findings);
    this.suppressed = new Set(Array.from(suppressed, identityAcrossRuns));
    this.usuallySuppressed = new Set(this.suppressed);
    this.dropped = { ...baseline.dropped };
  }

  /** Counts a site that the user's suppressions keep from being failed. */
  skip(): void {
    this.skipped++;
  }

  /** Keeps the findings that this failure is the first to expose. */
  add({ failure, findings, suppressed, dropped = {} }: FailureRun): void {
    const hidden = new Set(suppressed);
    const isKnown = (finding: Finding): boolean => this.baselineHas(identityAcrossRuns(finding));
    const folded = foldConsequences(findings, isKnown);
    const isHidden = ({ cause }: Folded): boolean => hidden.has(cause);
    const known = this.suppressed.size;
    for (const { cause } of folded.filter(isHidden)) this.suppressed.add(identityAcrossRuns(cause));
    this.furtherSuppressed += this.suppressed.size - known;
    // The runs are much alike, so a sum would count most of what was dropped once for each.
    for (const [kind, count] of Object.entries(dropped) as [FindingKind, number][])
      this.dropped[kind] = Math.max(this.dropped[kind] ?? 0, count);

    const shown = folded.filter((each) => !isHidden(each)).map(asOneFinding);
    const amounts = amountsOf(shown);
    for (const finding of shown) {
      const identity = identityAcrossRuns(finding);
      if (this.exposed.has(identity)) continue;
      const exposed = this.ifNewOrGrown(
        finding,
        amounts.get(identity) ?? finding,
        this.usual.get(identity),
      );
      if (exposed) this.exposed.set(identity, { ...exposed, exposedBy: failure });
    }
  }

  /**
   * Returns the baseline's report with all that has been added, after `tried` of `total` failures.
   */
  report(tried: number, total: number): Report {
    const { baseline, dropped } = this;
    const { findings, suppressed, notes = [] } = baseline;
    return {
      ...baseline,
      findings: [...findings, ...this.exposed.values()],
      ...(suppressed !== undefined && { suppressed: suppressed + this.furtherSuppressed }),
      ...(Object.keys(dropped).length > 0 && { dropped: { ...dropped } }),
      notes: [
        ...notes.filter(({ kind }) => kind !== 'findings-dropped'),
        ...droppedNotes(dropped),
        ...this.incompleteNotes(tried, total),
      ],
    };
  }

  /**
   * Returns the finding if it is new or has grown, or null if the run without a failure had as
   * much.
   */
  private ifNewOrGrown(
    finding: Finding,
    amount: Amount,
    usual: Amount | undefined,
  ): Finding | null {
    const { dropped, outcome } = this.baseline;
    // The baseline may have had it too, but dropped it for being over the limit.
    if (!usual) return dropped?.[finding.kind] ? null : finding;
    // Only a leak has an amount. A bad access that happens more often is still the same mistake.
    const isComparable = finding.kind.endsWith('-leak') && outcome === 'exited';
    const hasGrown = amount.bytes > usual.bytes || amount.count > usual.count;
    return isComparable && hasGrown ? asGrowth(finding, usual) : null;
  }

  private incompleteNotes(tried: number, total: number): Note[] {
    const untried = `The sweep tried only ${tried} of ${counted(total, 'failure')}`;
    const unreached =
      'The run without a failure did not reach its end, so the sweep knows of no calls after that';
    const skipped = `The sweep skipped ${counted(this.skipped, 'call site')} that the suppressions name`;
    return [
      ...(this.skipped ? [plainNote('sweep-skipped', skipped, this.skipped)] : []),
      ...(tried < total ? [plainNote('sweep-incomplete', untried, total - tried)] : []),
      ...(this.baseline.outcome === 'exited' ? [] : [plainNote('sweep-incomplete', unreached)]),
    ];
  }

  private baselineHas(identity: string): boolean {
    return this.usual.has(identity) || this.usuallySuppressed.has(identity);
  }
}
