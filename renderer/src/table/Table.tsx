/** Every table uses this component. It sorts and filters, and fetches only the rows on screen. */
import type { RowOf, TableName, TablePage, TableQuery } from '@execscope/core/protocol';
import { type JSX, type ReactNode, useState } from 'react';
import { Menu, type MenuItem } from '../components/Menu';
import { usePanel } from '../engine/hooks';
import { formatNumber } from '../format';
import type { Column } from './columns';
import { copyTable, saveTable } from './export-table';
import { Grid } from './Grid';
import { useFindBlock } from './use-find-block';
import { type Cursor, useTableState } from './use-table-state';

interface Props<Name extends TableName> {
  readonly name: Name;
  readonly title: string;
  readonly columns: readonly Column<RowOf<Name>>[];
  /** This text says what to do next when there are no rows. */
  readonly empty: string;
  /** The count is hidden where the number of rows would be taken for something else. */
  readonly hidesCount?: boolean;
  readonly scope?: TableQuery['scope'];
  /** A log sets this, since its newest row is its last. */
  readonly followsEnd?: boolean;
  /** These are controls beside the filter, and further entries for the table's menu. */
  readonly tools?: ReactNode;
  readonly exports?: readonly MenuItem[];
  /** This is called when a row is clicked or moved to. Its subject is selected anyway. */
  readonly onChoose?: (row: RowOf<Name>) => void;
  /** This is called for Enter or a double click. */
  readonly onActivate?: (row: RowOf<Name>) => void;
  /** The children go between the heading and the rows. */
  readonly children?: ReactNode;
}

export function Table<Name extends TableName>(props: Props<Name>): JSX.Element {
  const { name, title, columns, empty, scope = {}, tools, exports = [], children } = props;
  const [{ filter, sort, cursor, cursorIn }, change] = useTableState(name);
  const [range, setRange] = useState({ offset: 0, limit: 100 });
  const query = { name, filter, scope, sort };
  const page = usePanel('table', { ...query, ...range }) as TablePage<Name> | undefined;
  const rowsKey = JSON.stringify(query);
  const whole = { title, query, columns };
  const shownCursor = cursorIn === rowsKey ? cursor : null;
  const onCursor = (moved: Cursor): void => change({ cursor: moved, cursorIn: rowsKey });
  useFindBlock(query, shownCursor, onCursor);

  return (
    <section className="pane" aria-label={`${title} table`}>
      <header>
        <h2>{title}</h2>
        <span className="muted">{page && !props.hidesCount && formatNumber(page.total)}</span>
        <div className="tools">
          {tools}
          <input
            type="search"
            placeholder="Filter"
            aria-label={`Filter ${title}`}
            maxLength={200}
            value={filter}
            onChange={({ target }) => change({ filter: target.value })}
          />
          <Menu
            title={`Export ${title}`}
            items={[
              { label: 'Copy', onChoose: () => copyTable(whole) },
              { label: 'Save as CSV…', onChoose: () => saveTable(whole) },
              ...exports,
            ]}
          >
            ⋯
          </Menu>
        </div>
      </header>
      {children}
      {page?.problem && <p className="notice">{page.problem}, so rows may be missing.</p>}
      {page?.note && <p className="hint">{page.note}</p>}
      <Grid
        {...props}
        page={page}
        empty={page?.isUnfinished ? '' : filter ? 'No row matches the filter.' : empty}
        followsEnd={(props.followsEnd ?? false) && !sort}
        sort={sort}
        onSort={(order) => change({ sort: order })}
        cursor={shownCursor}
        onCursor={onCursor}
        onRange={setRange}
      />
    </section>
  );
}
