import type { RowOf, TableName, TableQuery } from '@execscope/core/protocol';
import { call } from '../engine/client';
import { showProblem } from '../notices';
import { saveFile } from '../save-file';
import type { Column } from './columns';
import { type Cells, toCsv } from './csv';

const PAGE_ROWS = 5000;
/** Without this mark, Excel does not read UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

export interface WholeTable<Name extends TableName> {
  readonly title: string;
  readonly query: Omit<TableQuery, 'offset' | 'limit'>;
  readonly columns: readonly Column<RowOf<Name>>[];
}

async function cellsOf<Name extends TableName>(table: WholeTable<Name>): Promise<Cells[]> {
  const { query, columns } = table;
  const cells: Cells[] = [columns.map(({ title }) => title)];
  for (let offset = 0, total = 1; offset < total; offset += PAGE_ROWS) {
    const range = { ...query, offset, limit: PAGE_ROWS };
    let page = await call('tablePage', range);
    // A search of a long table may never catch up with a running machine.
    if (page?.isUnfinished) await call('pause');
    while (page?.isUnfinished) page = await call('tablePage', range);
    if (!page) break;
    // Rows must not move between the pages.
    if (offset === 0 && page.total > PAGE_ROWS) await call('pause');
    if (offset === 0) total = page.total;
    for (const row of page.rows) cells.push(columns.map(({ text }) => text(row as RowOf<Name>)));
  }
  return cells;
}

/** Copies with tabs, at which a spreadsheet splits pasted text. */
export async function copyTable<Name extends TableName>(table: WholeTable<Name>): Promise<void> {
  await navigator.clipboard
    .writeText(toCsv(await cellsOf(table), '\t'))
    .catch(() => showProblem('The table could not be put on the clipboard. Save it instead.'));
}

export async function saveTable<Name extends TableName>(table: WholeTable<Name>): Promise<void> {
  const name = table.title.toLowerCase().replace(/\W+/g, '-');
  saveFile(`${name}.csv`, `${BYTE_ORDER_MARK}${toCsv(await cellsOf(table), ',')}\r\n`);
}
