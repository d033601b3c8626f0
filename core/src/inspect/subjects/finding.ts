import type { Inspected } from '../inspected';
import type { TimedFinding } from '../outlook';
import { knownFindings } from '../tables/findings';
import type { Inspection, ShownStack } from '../views';
import { positionOf } from './shown-stack';

export function stacksOf({ finding, moments }: TimedFinding): ShownStack[] {
  const { kind, task, stack, related, exposedBy } = finding;
  const positions = moments && [moments.happened, ...moments.related];
  const label = kind.endsWith('-leak') ? 'acquired' : 'happened';
  const failed = exposedBy ? [{ ...exposedBy, label: `when ${exposedBy.call} fails` }] : [];
  return [{ label, task, stack }, ...related, ...failed].map((each, order) => ({
    label: `${each.label} in ${each.task}`,
    frames: each.stack,
    position: positionOf(positions?.[order]),
  }));
}

export function inspectFinding(system: Inspected, index: number): Inspection | null {
  const known = knownFindings(system)[index];
  if (!known) return null;
  const { kind, message, exposedBy } = known.finding;
  return { title: kind, summary: message, failure: exposedBy?.number, stacks: stacksOf(known) };
}
