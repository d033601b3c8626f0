/** Folds what follows from one forced failure into one finding. */
import type { Finding, FindingKind } from './report';
import { counted } from './wording';

const MAX_LISTED = 10;

export interface Folded {
  readonly cause: Finding;
  readonly consequences: readonly Finding[];
}

/** These are found as the program returns, and each is a clean-up of its own that is missing. */
function isLeftBehind({ kind }: Finding): boolean {
  return kind.endsWith('-leak') || LEFT_BEHIND.includes(kind);
}
const LEFT_BEHIND: readonly FindingKind[] = [
  'semaphore-held',
  'unbalanced-forbid',
  'left-installed',
];
const USES_OF_NULL: readonly FindingKind[] = ['illegal-access', 'bad-argument'];

/**
 * The first new fault after a failure explains the faults that come later. A program that has used
 * a null result has not noticed the failure at all, so that explains its later leaks too. `isKnown`
 * tells what the run without a failure had, which follows from no failure.
 */
export function foldConsequences(
  findings: readonly Finding[],
  isKnown: (finding: Finding) => boolean,
): Folded[] {
  const first = findings.findIndex((each) => !isKnown(each) && !isLeftBehind(each));
  const explainsLeaks = USES_OF_NULL.some((kind) => kind === findings[first]?.kind);
  const later = first < 0 ? [] : findings.slice(first + 1);
  const consequences = later.filter(
    (each) => !isKnown(each) && (explainsLeaks || !isLeftBehind(each)),
  );
  const folded = new Set(consequences);
  return findings
    .filter((each) => !folded.has(each))
    .map((cause) => ({ cause, consequences: cause === findings[first] ? consequences : [] }));
}

export function asOneFinding({ cause, consequences }: Folded): Finding {
  const last = consequences.at(-1);
  if (!last) return cause;
  // The last one says how the run ended.
  const listed = [...consequences.slice(0, -1).slice(0, MAX_LISTED - 1), last];
  const related = listed.map(({ kind, task, stack }) => ({
    label: `later ${kind} caused`,
    task,
    stack,
  }));
  return {
    ...cause,
    message: `${cause.message}; ${counted(consequences.length, 'further finding')} followed`,
    related: [...cause.related, ...related],
  };
}
