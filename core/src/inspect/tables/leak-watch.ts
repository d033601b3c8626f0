import type { CensusRow } from '../../checks/resources/census-rows';
import type { Inspected } from '../inspected';
import { siteOf } from '../listing';
import type { Listing, Row } from '../views';

export interface LeakWatchRow extends Row, Omit<CensusRow, 'where' | 'address'> {
  readonly site: string;
}

/** Lists the last reading that the user took. */
export function leakWatchRows({ checks }: Inspected): Listing<LeakWatchRow> {
  const { rows = [], problems = [] } = checks.leakWatch.reading.value ?? {};
  return {
    rows: rows.map(({ kind, name, change, count, bytes, where }, index) => ({
      subject: { kind: 'leak-watch', index },
      kind,
      name,
      change,
      count,
      bytes,
      site: where ? siteOf(where) : 'the system',
    })),
    problem: problems[0] ?? null,
  };
}
