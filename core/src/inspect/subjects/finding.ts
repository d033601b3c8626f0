import type { Moments } from '../../checks/report/findings';
import type { Finding } from '../../checks/report/report';
import { suppressionsFor } from '../../checks/report/suppressions';
import { withVariable } from '../../checks/report/wording';
import type { ListedFinding, RunResults } from '../run-results';
import type { Inspection, ShownStack } from '../views';
import { positionOf } from './shown-stack';

interface Stacks {
  readonly finding: Pick<Finding, 'task' | 'stack' | 'related' | 'exposedBy'> & { kind: string };
  readonly moments: Moments | null;
}

export function stacksOf({ finding, moments }: Stacks): ShownStack[] {
  const { kind, task, stack, related, exposedBy } = finding;
  const positions = moments && [moments.happened, ...moments.related];
  const label = /-(leak|held)$|^growth$/.test(kind) ? 'acquired' : 'happened';
  const failed = exposedBy ? [{ ...exposedBy, label: `when ${exposedBy.call} fails` }] : [];
  return [{ label, task, stack }, ...related, ...failed].map((each, order) => ({
    label: `${each.label} in ${each.task}`,
    frames: each.stack,
    position: positionOf(positions?.[order]),
  }));
}

/** Returns what the inspector's buttons need for a finding. */
export function actionsOn({
  finding,
  moments,
}: ListedFinding): Pick<Inspection, 'failure' | 'suppressions' | 'address'> {
  return {
    failure: finding.exposedBy?.number,
    suppressions: suppressionsFor(finding),
    address: moments?.address,
  };
}

/** The notes are numbered after the findings. */
export function inspectFinding({ findings, notes }: RunResults, index: number): Inspection | null {
  const listed = findings[index];
  if (listed) {
    const { kind, action } = listed.finding;
    const message = withVariable(listed.finding.message, listed.finding);
    const summary = action ? `${message}. Explore found this with the step: ${action}` : message;
    return { title: kind, summary, ...actionsOn(listed), stacks: stacksOf(listed) };
  }
  const note = notes[index - findings.length];
  if (!note) return null;
  const stacks = note.task ? stacksOf({ finding: note, moments: null }) : [];
  return { title: note.kind, summary: note.message, stacks };
}
