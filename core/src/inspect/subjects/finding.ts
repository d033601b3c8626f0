import type { Inspected } from '../inspected';
import { knownFindings } from '../tables/findings';
import type { Inspection } from '../views';
import { positionOf } from './shown-stack';

export function inspectFinding(system: Inspected, index: number): Inspection | null {
  const known = knownFindings(system)[index];
  if (!known) return null;
  const { kind, message, task, stack, related } = known.finding;
  const moments = known.moments && [known.moments.happened, ...known.moments.related];
  const label = kind.endsWith('-leak') ? 'acquired' : 'happened';
  const stacks = [{ label, task, stack }, ...related].map((each, order) => ({
    label: `${each.label} in ${each.task}`,
    frames: each.stack,
    position: positionOf(moments?.[order]),
  }));
  return { title: kind, summary: message, stacks };
}
