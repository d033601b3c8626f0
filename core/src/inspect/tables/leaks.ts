import type { FindingKind } from '../../checks/report/report';
import { placeOf } from '../../checks/report/wording';
import type { ListedFinding, RunResults } from '../run-results';
import type { Listing, Row } from '../views';

export interface LeakRow extends Row {
  readonly bytes: number;
  readonly count: number;
  readonly kind: FindingKind;
  readonly symbol: string;
  readonly site: string;
  /** How many different stacks lead to it. */
  readonly paths: number;
  /** The call that has to fail, if it leaks only then. */
  readonly exposedBy: string;
}

interface LeakSite {
  readonly place: string;
  readonly findings: [ListedFinding, ...ListedFinding[]];
  bytes: number;
  count: number;
}

/** The leaks, grouped by their innermost frame, with the most bytes first. */
export function leakSites({ findings }: RunResults): LeakSite[] {
  const sites = new Map<string, LeakSite>();
  for (const known of findings) {
    const { kind, stack, bytes, count, exposedBy } = known.finding;
    if (!kind.endsWith('-leak')) continue;
    const place = placeOf(stack[0]);
    const key = `${kind} ${place} ${exposedBy?.number ?? ''}`;
    const site = sites.get(key) ?? { place, findings: [known], bytes: 0, count: 0 };
    if (sites.has(key)) site.findings.push(known);
    site.bytes += bytes;
    site.count += count;
    sites.set(key, site);
  }
  return [...sites.values()].sort((a, b) => b.bytes - a.bytes);
}

export function leakRows(results: RunResults): Listing<LeakRow> {
  const rows = leakSites(results).map(({ place, findings, bytes, count }, index): LeakRow => {
    const [{ finding, isLater }] = findings;
    return {
      subject: { kind: 'leak-site', index },
      isLater,
      bytes,
      count,
      kind: finding.kind,
      symbol: finding.stack[0]?.symbol ?? '',
      site: place,
      paths: findings.length,
      exposedBy: finding.exposedBy?.call ?? '',
    };
  });
  return { rows, problem: null };
}
