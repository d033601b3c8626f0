/** These helpers let tests read the views of a system. */
import { arrange } from '../src/inspect/arrange';
import type { Inspected } from '../src/inspect/inspected';
import { inspect } from '../src/inspect/inspector';
import { memoryOverview } from '../src/inspect/memory-overview';
import { type RowOf, type TableName, TABLES } from '../src/inspect/tables/tables';
import { timelineOf } from '../src/inspect/timeline';
import type { RowQuery, TableSource } from '../src/inspect/views';

export function rowsOf<Name extends TableName>(
  system: Inspected,
  name: Name,
  overrides: Partial<RowQuery> = {},
): RowOf<Name>[] {
  const query = { filter: '', scope: {}, sort: null, ...overrides };
  const { rows } = arrange((TABLES[name] as TableSource)(system, query), query);
  return Array.from({ length: rows.length }, (_, index) => rows.at(index) as RowOf<Name>);
}

/** Reads every table, inspects its first rows and follows their links. Returns how many it saw. */
export function lookAtEverything(system: Inspected): number {
  const subjects = (Object.keys(TABLES) as TableName[])
    .flatMap((name) => rowsOf(system, name).slice(0, 50))
    .flatMap(({ subject }) => subject ?? []);
  const links = subjects
    .flatMap((subject) => inspect(system, subject)?.sections ?? [])
    .flatMap(({ fields }) => fields.flatMap(({ link }) => link ?? []));
  for (const link of links)
    if (link.kind !== 'code' && link.kind !== 'bytes') inspect(system, link);
  memoryOverview(system);
  timelineOf(system);
  return subjects.length;
}
