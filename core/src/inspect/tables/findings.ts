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

/** Those found so far, and then those that the run will find if it has been taken back. */
export function knownFindings(system: Inspected): TimedFinding[] {
  const now = system.os.cpu.instructions;
  const later = outlookOf(system).findings.filter(({ moments }) => (moments?.reported ?? 0) > now);
  return [...presentFindings(system), ...later];
}

export function findingRows(system: Inspected): Listing<FindingRow> {
  const rows = knownFindings(system).map(
    ({ finding: { kind, message, stack, count }, moments }, index): FindingRow => ({
      subject: { kind: 'finding', index },
      isLater: (moments?.reported ?? 0) > system.os.cpu.instructions,
      kind,
      message,
      site: placeOf(stack[0]),
      count,
    }),
  );
  return { rows, problem: null };
}
