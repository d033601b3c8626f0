import type { FindingKind } from '../../checks/report/report';
import { functionName, locationOrRom } from '../../checks/report/wording';
import { siteFrame } from '../listing';
import type { ListedFinding, RunResults } from '../run-results';
import type { Listing, Row } from '../views';

export interface LeakRow extends Row {
  readonly bytes: number;
  readonly count: number;
  readonly kind: FindingKind;
  readonly symbol: string;
  readonly site: string;
  /** This many different stacks lead to the site. */
  readonly paths: number;
  /** The site leaks only if this call fails. It is empty for an ordinary leak. */
  readonly exposedBy: string;
}

interface LeakSite {
  readonly name: string;
  readonly findings: [ListedFinding, ...ListedFinding[]];
  bytes: number;
  count: number;
}

/** Groups the leaks by their innermost frame, with the most bytes first. */
export function leakSites({ findings }: RunResults): LeakSite[] {
  const sites = new Map<string, LeakSite>();
  for (const known of findings) {
    const { kind, stack, bytes, count, exposedBy } = known.finding;
    if (!kind.endsWith('-leak')) continue;
    const name = locationOrRom(siteFrame(stack));
    const key = `${kind} ${name} ${exposedBy?.number ?? ''}`;
    const site = sites.get(key) ?? { name, findings: [known], bytes: 0, count: 0 };
    if (sites.has(key)) site.findings.push(known);
    site.bytes += bytes;
    site.count += count;
    sites.set(key, site);
  }
  return [...sites.values()].sort((a, b) => b.bytes - a.bytes);
}

export function leakRows(results: RunResults): Listing<LeakRow> {
  const rows = leakSites(results).map(({ name, findings, bytes, count }, index): LeakRow => {
    const [{ finding, isLater }] = findings;
    return {
      subject: { kind: 'leak-site', index },
      isLater,
      bytes,
      count,
      kind: finding.kind,
      symbol: functionName(siteFrame(finding.stack) ?? {}) ?? '',
      site: name,
      paths: findings.length,
      exposedBy: finding.exposedBy?.call ?? '',
    };
  });
  return { rows, problem: null };
}
