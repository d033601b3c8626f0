/** A suite is a group of benchmarks that `npm run bench` prints as one table. */
import type { Table } from './table';

export interface Settings {
  /** Each time is the median of this many runs. */
  readonly runs: number;
  /** Returns true if the work with this name was asked for. */
  readonly includes: (work: string) => boolean;
}

export interface Suite {
  readonly name: string;
  measure(settings: Settings): Table | Promise<Table>;
}

/** Something could not be measured, or gave a wrong result. The message is for the user. */
export class BenchError extends Error {}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}
