import type { FindingKind, ShellCommand } from '../../checks/report/report';
import { describeCommand, locationOrRom, withVariable } from '../../checks/report/wording';
import { siteFrame } from '../listing';
import type { RunResults } from '../run-results';
import type { Listing, Row } from '../views';

export interface FindingRow extends Row {
  readonly kind: FindingKind | 'note';
  readonly message: string;
  readonly site: string;
  readonly count: number | null;
  readonly change: string;
}

function withCommand(message: string, command: ShellCommand | undefined): string {
  return command ? `${message}, in ${describeCommand(command)}` : message;
}

/** Lists the findings of a run, those of its sweep, and then its notes. */
export function findingRows({ findings, notes }: RunResults): Listing<FindingRow> {
  const found = findings.map(
    (
      { finding: { kind, message, stack, count, exposedBy, command, variable }, isLater, change },
      index,
    ) => ({
      subject: { kind: 'finding', index } as const,
      isLater,
      kind,
      message: withCommand(
        withVariable(exposedBy ? `If ${exposedBy.call} fails: ${message}` : message, { variable }),
        command,
      ),
      site: locationOrRom(siteFrame(stack)),
      count,
      change,
    }),
  );
  const noted = notes.map(({ message, task, stack, command }, index): FindingRow => ({
    subject: { kind: 'finding', index: findings.length + index },
    kind: 'note',
    message: withCommand(task ? `${task}: ${message}` : message, command),
    site: task ? locationOrRom(siteFrame(stack)) : '',
    count: null,
    change: '',
  }));
  return { rows: [...found, ...noted], problem: null };
}
