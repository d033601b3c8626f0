const FAILURES_SHOWN_PER_GROUP = 3;

/** Counts the cases, and prints the first few failures of each group. */
export class Tally {
  passed = 0;
  failed = 0;
  readonly failuresByGroup = new Map<string, number>();
  /** This counts the cases that each known deviation touched. */
  readonly excuses = new Map<string, number>();

  record(group: string, differences: readonly string[], describe: () => string): void {
    if (differences.length === 0) {
      this.passed++;
      return;
    }
    this.failed++;
    if (count(this.failuresByGroup, group) <= FAILURES_SHOWN_PER_GROUP) {
      console.log(`FAIL ${group}: ${describe()}\n     ${differences.slice(0, 8).join(', ')}`);
    }
  }

  excuse(reason: string): void {
    count(this.excuses, reason);
  }
}

function count(counts: Map<string, number>, key: string): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}
