import type { Row, TableQuery } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, useEffect, useId, useRef } from 'react';
import { formatNumber } from '../format';
import { isSameSubject, select, useWorkspace } from '../workspace';
import type { Column } from './columns';
import { claimSecondClick } from './second-click';
import { useSelectionIn } from './selected-row';
import { useFollowPresent } from './use-follow-present';
import { useFollowSelection } from './use-follow-selection';
import { useMeasuredRows } from './use-measured-rows';
import { ROW_HEIGHT, useRowWindow } from './use-row-window';
import type { Cursor } from './use-table-state';

/** Pages start at multiples of this, so that a small scroll needs no new one. */
const PAGE_STEP = 50;

type Sort = TableQuery['sort'];

interface Props<R extends Row> {
  readonly title: string;
  readonly columns: readonly Column<R>[];
  readonly page:
    { total: number; offset: number; rows: readonly R[]; present?: number } | undefined;
  readonly empty: string;
  readonly followsEnd: boolean;
  readonly sort: Sort;
  readonly onSort: (sort: Sort) => void;
  readonly cursor: Cursor | null;
  readonly onCursor: (cursor: Cursor) => void;
  readonly onRange: (range: { offset: number; limit: number }) => void;
  readonly onChoose?: (row: R) => void;
  readonly onActivate?: (row: R) => void;
}

/** The order goes from ascending to descending, and then back to the table's own. */
function nextSort(sort: Sort, column: string): Sort {
  if (sort?.column !== column) return { column, descending: false };
  return sort.descending ? null : { column, descending: true };
}

export function Grid<R extends Row>(props: Props<R>): JSX.Element {
  const { title, columns, page, empty, sort, onSort, onRange, onChoose, onActivate } = props;
  const { cursor, onCursor } = props;
  const { total = 0, offset = 0, rows = [], present } = page ?? {};
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const window = useRowWindow(scroller, total, props.followsEnd && present === undefined);
  useMeasuredRows(scroller, window.fit);
  useFollowPresent(present, total, window);
  const rowAt = (index: number): R | undefined => rows[index - offset];

  const wantedOffset = Math.max(0, Math.floor(window.first / PAGE_STEP) - 1) * PAGE_STEP;
  const limit = (Math.ceil(window.rowsOnScreen / PAGE_STEP) + 3) * PAGE_STEP;
  useEffect(() => onRange({ offset: wantedOffset, limit }), [onRange, wantedOffset, limit]);

  // The selected row is known by its subject, as rows move. The cursor serves where that cannot do:
  // for rows that share a subject or have none, and for one that is not in the page.
  const selected = useWorkspace((workspace) => workspace.selected);
  const selection = useSelectionIn(rows);
  const found = rows.findIndex(({ subject }) => isSameSubject(subject, selection));
  const atCursor = cursor && (rowAt(cursor.index) ?? (found < 0 ? cursor : null));
  const isCursorRight =
    atCursor &&
    (atCursor.subject === null || isSameSubject(atCursor.subject, selection ?? selected));
  const current =
    isCursorRight && cursor.index < total ? cursor.index : found < 0 ? -1 : offset + found;
  useFollowSelection(atCursor?.subject === null ? cursor : selected, current, window);

  // A key may move to a row that the engine has yet to send.
  const awaited = useRef<number | null>(null);
  function choose(index: number): void {
    const row = rowAt(index);
    onCursor({ index, subject: row?.subject ?? null });
    awaited.current = row ? null : index;
    if (row?.subject) select(row.subject);
    if (row) onChoose?.(row);
  }
  useEffect(() => {
    if (awaited.current !== null && rowAt(awaited.current)) choose(awaited.current);
  });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const row = rowAt(current);
    if (event.key === 'Enter' && row) onActivate?.(row);
    const from = current < 0 ? (cursor?.index ?? -1) : current;
    const to = {
      ArrowDown: from + 1,
      ArrowUp: from - 1,
      PageDown: from + window.rowsOnScreen,
      PageUp: from - window.rowsOnScreen,
      Home: 0,
      End: total,
    }[event.key];
    if (to === undefined || total === 0) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(to, total - 1));
    choose(index);
    window.reveal(index);
  }

  const gridTemplateColumns = columns.map(({ width }) => width).join(' ');
  const shown = Array.from({ length: window.end - window.first }, (_, n) => window.first + n);
  return (
    <div className="table-frame">
      <div
        ref={scroller}
        className="table"
        role="grid"
        tabIndex={0}
        aria-label={title}
        aria-rowcount={total + 1}
        aria-activedescendant={shown.includes(current) ? `${id}${current}` : undefined}
        onKeyDown={onKeyDown}
      >
        <div role="row" className="row heading" style={{ gridTemplateColumns, height: ROW_HEIGHT }}>
          {columns.map(({ key, title: heading, className }) => (
            <div
              key={key}
              role="columnheader"
              className={className}
              aria-sort={
                sort?.column === key ? (sort.descending ? 'descending' : 'ascending') : undefined
              }
            >
              <button onClick={() => onSort(nextSort(sort, key))}>{heading}</button>
            </div>
          ))}
        </div>
        <div role="rowgroup" style={{ height: window.height }} hidden={total === 0}>
          {shown.map((index) => {
            const row = rowAt(index);
            if (!row) return null;
            return (
              <div
                key={index}
                id={`${id}${index}`}
                data-index={index}
                role="row"
                className={row.isLater ? 'row later' : 'row'}
                aria-rowindex={index + 2}
                aria-selected={index === current}
                style={{ gridTemplateColumns, top: window.topOf(index), minHeight: ROW_HEIGHT }}
                onClick={({ currentTarget, detail }) => {
                  choose(index);
                  if (detail === 1) claimSecondClick(currentTarget, () => onActivate?.(row));
                }}
                onDoubleClick={() => onActivate?.(row)}
              >
                {columns.map((column) => (
                  <Cell key={column.key} column={column} row={row} />
                ))}
              </div>
            );
          })}
        </div>
      </div>
      {page && total === 0 && <p className="empty">{empty}</p>}
    </div>
  );
}

function Cell<R>({ column, row }: { column: Column<R>; row: R }): JSX.Element {
  const value = column.text(row);
  const text = typeof value === 'number' ? formatNumber(value) : value;
  return (
    <div
      role="gridcell"
      className={column.className}
      data-wraps={column.wraps}
      title={column.wraps ? undefined : text}
    >
      {column.render?.(row) ?? text}
    </div>
  );
}
