import type { FindingKind } from '../../checks/report/report';
import { locationOrRom } from '../../checks/report/wording';
import type { RunResults } from '../run-results';
import type { Listing, Row } from '../views';

export interface FindingRow extends Row {
  readonly kind: FindingKind | 'note';
  readonly message: string;
  readonly site: string;
  readonly count: number | null;
  readonly change: string;
}

/** Lists the findings of a run, those of its sweep, and then its notes. */
export function findingRows({ findings, notes }: RunResults): Listing<FindingRow> {
  const found = findings.map(
    ({ finding: { kind, message, stack, count, exposedBy }, isLater, change }, index) => ({
      subject: { kind: 'finding', index } as const,
      isLater,
      kind,
      message: exposedBy ? `If ${exposedBy.call} fails: ${message}` : message,
      site: locationOrRom(stack[0]),
      count,
      change,
    }),
  );
  const noted = notes.map(({ message, task, stack }, index): FindingRow => ({
    subject: { kind: 'finding', index: findings.length + index },
    kind: 'note',
    message: task ? `${task}: ${message}` : message,
    site: task ? locationOrRom(stack[0]) : '',
    count: null,
    change: '',
  }));
  return { rows: [...found, ...noted], problem: null };
}
