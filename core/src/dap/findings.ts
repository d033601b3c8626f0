/** Presents findings as exceptions: which of them stop, and what the editor is told about one. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Finding, FINDING_KINDS, type FindingKind } from '../checks/report/report';
import { asText, printable, stackLines } from '../checks/report/report-text';
import type { SourceFinder } from '../checks/report/source-finder';
import { withVariable } from '../checks/report/wording';
import { Refusal } from '../session/refusal';

const LEAKS = FINDING_KINDS.filter((kind) => /-(leak|held)$/.test(kind));
const FAULTS = FINDING_KINDS.filter((kind) => !LEAKS.includes(kind));
const KINDS_OF_FILTER = new Map([
  ['faults', FAULTS],
  ['leaks', LEAKS],
]);

const BY_KIND = {
  supportsCondition: true,
  conditionDescription: 'Kinds to stop at, such as "overrun, bad-free", or not: "!overrun"',
};

export const EXCEPTION_FILTERS: DebugProtocol.ExceptionBreakpointsFilter[] = [
  {
    filter: 'faults',
    label: 'Faults',
    description: 'Bad accesses, misuse of the OS, crashes and deadlocks',
    default: true,
    ...BY_KIND,
  },
  {
    filter: 'leaks',
    label: 'Leaks',
    description: 'What the program still holds as it exits',
    default: false,
    ...BY_KIND,
  },
];

export interface FilterChoice {
  readonly filterId: string;
  readonly condition?: string;
}

/** Throws a Refusal for a filter or a kind that does not exist. */
function kindsOf({ filterId, condition = '' }: FilterChoice): FindingKind[] {
  const kinds = KINDS_OF_FILTER.get(filterId);
  if (!kinds) throw new Refusal(`There is no filter "${filterId}"`);
  const words = condition.split(/[\s,]+/).filter(Boolean);
  const unknown = words.find((word) => !kinds.some((kind) => [kind, `!${kind}`].includes(word)));
  if (unknown) throw new Refusal(`"${unknown}" is not one of ${kinds.join(', ')}`);
  const isAll = words.every((word) => word.startsWith('!'));
  return kinds.filter((kind) => (isAll || words.includes(kind)) && !words.includes(`!${kind}`));
}

export class FindingFilters {
  private kinds: readonly FindingKind[] = FAULTS;

  /** Replaces the filters, and says of each whether it is valid. */
  set(choices: readonly FilterChoice[]): DebugProtocol.Breakpoint[] {
    this.kinds = [];
    return choices.map((choice) => {
      try {
        this.kinds = [...this.kinds, ...kindsOf(choice)];
        return { verified: true };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { verified: false, reason: 'failed', message: printable(error.message) };
      }
    });
  }

  stopsAt({ kind }: Finding): boolean {
    return this.kinds.includes(kind);
  }
}

/** The related stacks are inner exceptions, and part of the trace too, since few editors show those. */
function detailsOf(finding: Finding, sources: SourceFinder): DebugProtocol.ExceptionDetails {
  const related = finding.related.map(({ label, task, stack }) => ({
    typeName: label,
    message: printable(`${label} by task "${task}"`),
    stackTrace: asText(stackLines(stack, sources)),
  }));
  return {
    typeName: finding.kind,
    message: printable(withVariable(finding.message, finding)),
    stackTrace: [
      asText(stackLines(finding.stack, sources)),
      ...related.map(({ message, stackTrace }) => `${message}\n${stackTrace}`),
    ].join(''),
    innerException: related,
  };
}

export function exceptionInfoOf(
  finding: Finding,
  sources: SourceFinder,
): DebugProtocol.ExceptionInfoResponse['body'] {
  return {
    exceptionId: finding.kind,
    description: printable(withVariable(finding.message, finding)),
    breakMode: 'always',
    details: detailsOf(finding, sources),
  };
}
