import { combine, Table } from '../machine/checkpoint';
import { type Backtrace, identityOf, resolve } from './backtraces';
import { ENDS_THE_RUN, type Finding, type FindingKind, type Report } from './report';
import { isSuppressed, type Suppression } from './suppressions';

/**
 * Random code can fault in endless ways. Past this many, only findings that end the run are kept.
 */
export const MAX_FINDINGS = 10_000;

export interface Evidence {
  readonly kind: FindingKind;
  readonly message: string;
  readonly where: Backtrace;
  readonly count?: number;
  readonly bytes?: number;
  readonly related?: readonly (readonly [label: string, where: Backtrace])[];
}

/** The findings in order of their first occurrence. Those of one kind with one stack are merged. */
export class Findings extends Table<string, Finding> {
  /** These are kept apart, and take no room from the others. */
  readonly suppressed = new Table<string, Finding>();
  readonly state = combine({ shown: this as Table<string, Finding>, suppressed: this.suppressed });

  constructor(private readonly suppressions?: readonly Suppression[]) {
    super();
  }

  get forReport(): Pick<Report, 'findings' | 'suppressed'> {
    return {
      findings: [...this.values()],
      ...(this.suppressions && { suppressed: this.suppressed.size }),
    };
  }

  override clear(): void {
    super.clear();
    this.suppressed.clear();
  }

  report({ kind, message, where, count = 1, bytes = 0, related = [] }: Evidence): void {
    const key = `${kind} ${identityOf(where)}`;
    if (this.suppressed.has(key)) return;
    const earlier = this.get(key);
    if (earlier) {
      this.set(key, { ...earlier, count: earlier.count + count });
      return;
    }
    const stack = resolve(where);
    const table = isSuppressed({ kind, stack }, this.suppressions ?? []) ? this.suppressed : this;
    if (table.size < MAX_FINDINGS || ENDS_THE_RUN.includes(kind)) {
      table.set(key, {
        kind,
        message,
        task: where.task,
        count,
        bytes,
        stack,
        related: related.map(([label, trace]) => ({
          label,
          task: trace.task,
          stack: resolve(trace),
        })),
      });
    }
  }
}
