import { Table } from '../machine/checkpoint';
import { type Backtrace, identityOf, resolve } from './backtraces';
import type { Finding, FindingKind } from './report';

/**
 * Random code can fault in endless ways. Past this many, only findings that end the run are kept.
 */
export const MAX_FINDINGS = 10_000;
const ENDS_THE_RUN: readonly FindingKind[] = [
  'crash',
  'deadlock',
  'stack-overflow',
  'unimplemented-call',
];

export interface Evidence {
  readonly kind: FindingKind;
  readonly message: string;
  readonly where: Backtrace;
  readonly count?: number;
  readonly bytes?: number;
  /** The number of the instruction that `where` is about, if that is not the present one. */
  readonly when?: number;
  readonly related?: readonly (readonly [label: string, where: Backtrace, when?: number])[];
}

/** The numbers of instructions, so that a front end can go back to them. The report has none. */
export interface Moments {
  readonly reported: number;
  readonly happened: number;
  readonly related: readonly (number | null)[];
}

/** The findings in order of their first occurrence. Those of one kind with one stack are merged. */
export class Findings extends Table<string, Finding> {
  /** Of each finding's first occurrence, under the same key. */
  readonly moments = new Table<string, Moments>();
  now: () => number = () => 0;
  /** Called for each finding that is not a repeat. */
  onNew: () => void = () => undefined;

  report({ kind, message, where, when, count = 1, bytes = 0, related = [] }: Evidence): void {
    const key = `${kind} ${identityOf(where)}`;
    const earlier = this.get(key);
    if (earlier) {
      this.set(key, { ...earlier, count: earlier.count + count });
    } else if (this.size < MAX_FINDINGS || ENDS_THE_RUN.includes(kind)) {
      this.onNew();
      this.moments.set(key, {
        reported: this.now(),
        happened: when ?? this.now(),
        related: related.map(([, , then]) => then ?? null),
      });
      this.set(key, {
        kind,
        message,
        task: where.task,
        count,
        bytes,
        stack: resolve(where),
        related: related.map(([label, trace]) => ({
          label,
          task: trace.task,
          stack: resolve(trace),
        })),
      });
    }
  }
}
