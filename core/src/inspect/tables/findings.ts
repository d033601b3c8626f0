import { identityAcrossRuns } from '../../checks/findings';
import type { FindingKind } from '../../checks/report';
import type { Inspected } from '../inspected';
import { placeOf } from '../listing';
import { outlookOf, presentFindings, type TimedFinding } from '../outlook';
import type { Listing, Row } from '../views';

export interface FindingRow extends Row {
  readonly kind: FindingKind;
  readonly message: string;
  readonly site: string;
  readonly count: number;
}

/** Those so far, those still to come in a run that has been taken back, and then a sweep's. */
export function knownFindings(system: Inspected): TimedFinding[] {
  const now = system.os.cpu.instructions;
  const later = outlookOf(system).findings.filter(({ moments }) => (moments?.reported ?? 0) > now);
  const own = [...presentFindings(system), ...later];
  const { recording } = system;
  const swept = recording.swept.length > 0 ? recording.swept : (recording.saved?.findings ?? []);
  if (swept.length === 0) return own;
  const seen = new Set(own.map(({ finding }) => identityAcrossRuns(finding)));
  const others = swept.filter((finding) => !seen.has(identityAcrossRuns(finding)));
  return [...own, ...others.map((finding) => ({ finding, moments: null }))];
}

export function findingRows(system: Inspected): Listing<FindingRow> {
  const rows = knownFindings(system).map(
    ({ finding: { kind, message, stack, count, exposedBy }, moments }, index): FindingRow => ({
      subject: { kind: 'finding', index },
      isLater: (moments?.reported ?? 0) > system.os.cpu.instructions,
      kind,
      message: exposedBy ? `If ${exposedBy.call} fails: ${message}` : message,
      site: placeOf(stack[0]),
      count,
    }),
  );
  return { rows, problem: null };
}
