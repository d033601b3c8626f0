/** Filters and sorts a table in the engine, so that only the rows on screen cross the port. */
import * as z from 'zod';
import { arrange } from '../../inspect/arrange';
import { type RowOf, type TableName, TABLES } from '../../inspect/tables/tables';
import type { Listing, Row, Rows, TableSource } from '../../inspect/views';
import type { History } from '../history/history';
import { shownResults } from '../runs/shown';
import type { Session } from '../session';
import { address, count, endpoint, text } from './endpoint';

export const MAX_PAGE_ROWS = 5000;
const MAX_SEARCHED_ROWS = 100_000;

const tableQuery = z.object({
  name: z.enum(Object.keys(TABLES) as TableName[]),
  filter: text,
  /** The scope narrows the table in ways of its own, such as by a library's address. */
  scope: z.record(text, z.union([text, z.number(), z.boolean()])),
  sort: z.object({ column: text, descending: z.boolean() }).nullable(),
  offset: count,
  limit: count.max(MAX_PAGE_ROWS),
});
export type TableQuery = z.infer<typeof tableQuery>;

export interface TablePage<Name extends TableName = TableName> {
  /** `total` rows pass the filter, and this page starts at row `offset` of them. */
  readonly total: number;
  readonly offset: number;
  readonly rows: readonly RowOf<Name>[];
  readonly problem: string | null;
  readonly isUnfinished?: boolean;
  readonly note?: string;
  readonly present?: number;
}

interface Arranged {
  readonly key: string;
  readonly listing: Listing<Row, Rows<Row>>;
}

/** This cache keeps scrolling from sorting a long table again while the machine is paused. */
const arranged = new WeakMap<History, Map<TableName, Arranged>>();

function listingFor(session: Session, query: TableQuery): Arranged['listing'] {
  const { system, runs } = session;
  const { history } = session.runner;
  const { name, filter, scope, sort } = query;
  const key = JSON.stringify([history.version, runs.version, filter, scope, sort]);
  const known = arranged.get(history) ?? new Map<TableName, Arranged>();
  const earlier = known.get(name);
  if (earlier?.key === key && !earlier.listing.isUnfinished) return earlier.listing;
  const source = TABLES[name] as TableSource;
  const listing = arrange(source(system, query, shownResults(session)), query);
  arranged.set(history, known.set(name, { key, listing }));
  return listing;
}

const page = endpoint(tableQuery, (session, query): TablePage => {
  const { rows, problem, isUnfinished, note, present } = listingFor(session, query);
  const { offset, limit } = query;
  const length = Math.max(0, Math.min(limit, rows.length - offset));
  const shown = Array.from({ length }, (_, index) => rows.at(offset + index) as RowOf<TableName>);
  return { total: rows.length, offset, rows: shown, problem, isUnfinished, note, present };
});

/** Finds the row of a block, which may have been selected on the map or through a pointer. */
const rowOfBlock = endpoint(tableQuery.extend({ address }), (session, query) => {
  const { rows } = listingFor(session, query);
  for (let index = 0; index < Math.min(rows.length, MAX_SEARCHED_ROWS); index++) {
    const subject = rows.at(index)?.subject;
    if (subject?.kind === 'block' && subject.address === query.address) return index;
  }
  return null;
});

export const TABLE_COMMANDS = { tablePage: page, rowOfBlock };
export const TABLE_PANELS = { table: page };
