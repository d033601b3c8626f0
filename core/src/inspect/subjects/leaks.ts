import { counted, withVariable } from '../../checks/report/wording';
import { describeRow } from '../../checks/resources/leak-watch-text';
import type { Inspected } from '../inspected';
import type { RunResults } from '../run-results';
import { leakSites } from '../tables/leaks';
import type { Inspection } from '../views';
import { actionsOn, stacksOf } from './finding';
import { shownStack } from './shown-stack';

const MAX_STACKS = 20;

export function inspectLeakSite(results: RunResults, index: number): Inspection | null {
  const site = leakSites(results)[index];
  if (!site) return null;
  const [first] = site.findings;
  const paths = `${counted(site.bytes, 'byte')} leaked here, by ${site.findings.length} paths`;
  return {
    title: site.name,
    summary:
      site.findings.length === 1 ? withVariable(first.finding.message, first.finding) : paths,
    ...actionsOn(first),
    stacks: site.findings.slice(0, MAX_STACKS).flatMap(stacksOf),
  };
}

export function inspectLeakWatchRow({ checks }: Inspected, index: number): Inspection | null {
  const row = checks.leakWatch.reading.value?.rows[index];
  if (!row) return null;
  const { kind, name, change, where } = row;
  const ofNode = change === 'changed' ? 'opened' : 'added';
  const event = kind === 'memory' ? 'allocated' : kind === 'handle' ? 'acquired' : ofNode;
  return {
    title: name,
    summary: `${describeRow(row)}${where ? '' : '. The system did this by itself.'}`,
    stacks: where ? [shownStack(event, where)] : [],
  };
}
