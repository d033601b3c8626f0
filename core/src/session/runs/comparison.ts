/** Works out what is new in a run, and what is fixed, since an earlier run of the same program. */
import { identityAcrossRuns } from '../../checks/report/findings';
import type { Finding } from '../../checks/report/report';
import { isSuppressed } from '../../checks/report/suppressions';
import type { Verdict } from './verdict';

export interface Comparison {
  /** This is the number of the earlier run. */
  readonly since: number;
  readonly added: ReadonlySet<Finding>;
  readonly fixed: readonly Finding[];
  /** This maps each finding that both runs have to the earlier run's copy. */
  readonly earlier: ReadonlyMap<Finding, Finding>;
}

function functionsOf({ kind, stack }: Finding): string {
  return JSON.stringify([kind, stack.map(({ module, symbol }) => [module, symbol])]);
}

/**
 * An edit moves lines and offsets, so findings are paired by ever looser keys. A null key pairs
 * with nothing: without symbols or a size, too little is left to go by.
 */
const PAIRINGS: readonly ((finding: Finding) => string | null)[] = [
  (finding) => `${identityAcrossRuns(finding)} ${finding.bytes}`,
  (finding) => `${functionsOf(finding)} ${finding.bytes}`,
  identityAcrossRuns,
  (finding) => (finding.stack.some(({ symbol }) => symbol) ? functionsOf(finding) : null),
];

function pair(before: readonly Finding[], after: readonly Finding[]): Map<Finding, Finding> {
  const pairs = new Map<Finding, Finding>();
  const unpaired = new Set(before);
  for (const pairing of PAIRINGS) {
    const keyOf = (finding: Finding): string | null => {
      const key = pairing(finding);
      return key && `${key} ${finding.exposedBy ? 'swept' : 'own'}`;
    };
    const candidates = new Map<string | null, Finding[]>();
    for (const finding of [...unpaired].reverse()) {
      const key = keyOf(finding);
      if (key && !candidates.get(key)?.push(finding)) candidates.set(key, [finding]);
    }
    for (const finding of after) {
      const partner = pairs.has(finding) ? undefined : candidates.get(keyOf(finding))?.pop();
      if (!partner) continue;
      pairs.set(finding, partner);
      unpaired.delete(partner);
    }
  }
  return pairs;
}

/** A run that lacks a finding proves something only if it got far enough to have had it. */
function couldHaveFound({ exposedBy, action }: Finding, verdict: Verdict): boolean {
  if (action !== undefined) return verdict.isExplored;
  const { run } = verdict;
  const isWhole = run.record.status === 'ended' && !run.report?.dropped;
  return isWhole && (!exposedBy || verdict.isSwept);
}

export function compare(before: Verdict, after: Verdict): Comparison {
  const findingsOf = ({ findings }: Verdict): Finding[] => findings.map(({ finding }) => finding);
  const [old, now] = [findingsOf(before), findingsOf(after)];
  const earlier = pair(old, now);
  const kept = new Set(earlier.values());
  const isMissingFrom = (verdict: Verdict, finding: Finding): boolean =>
    couldHaveFound(finding, verdict) && !isSuppressed(finding, verdict.run.suppressions);
  return {
    since: before.run.number,
    added: new Set(now.filter((each) => !earlier.has(each) && isMissingFrom(before, each))),
    fixed: old.filter((each) => !kept.has(each) && isMissingFrom(after, each)),
    earlier,
  };
}
