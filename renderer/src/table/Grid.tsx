import type { Row, TableQuery } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { formatNumber } from '../format';
import { isSameSubject, select, useWorkspace } from '../workspace';
import type { Column } from './columns';
import { useFollowPresent } from './use-follow-present';
import { ROW_HEIGHT, useRowWindow } from './use-row-window';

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
  readonly onRange: (range: { offset: number; limit: number }) => void;
  readonly onChoose?: (row: R) => void;
  readonly onActivate?: (row: R) => void;
}

/** Ascending, then descending, then the table's own order. */
function nextSort(sort: Sort, column: string): Sort {
  if (sort?.column !== column) return { column, descending: false };
  return sort.descending ? null : { column, descending: true };
}

export function Grid<R extends Row>(props: Props<R>): JSX.Element {
  const { title, columns, page, empty, sort, onSort, onRange, onChoose, onActivate } = props;
  const { total = 0, offset = 0, rows = [], present } = page ?? {};
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const window = useRowWindow(scroller, total, props.followsEnd && present === undefined);
  useFollowPresent(present, total, window.reveal);
  const rowAt = (index: number): R | undefined => rows[index - offset];

  const wantedOffset = Math.max(0, Math.floor(window.first / PAGE_STEP) - 1) * PAGE_STEP;
  const limit = (Math.ceil(window.rowsOnScreen / PAGE_STEP) + 3) * PAGE_STEP;
  useEffect(() => onRange({ offset: wantedOffset, limit }), [onRange, wantedOffset, limit]);

  // The selected row is known by its subject, as rows move. The cursor serves where that cannot do.
  const selected = useWorkspace((workspace) => workspace.selected);
  const [cursor, setCursor] = useState(-1);
  const atCursor = rowAt(cursor);
  const found = rows.findIndex(({ subject }) => isSameSubject(subject, selected));
  const isCursorRight =
    atCursor?.subject === null || isSameSubject(atCursor?.subject ?? null, selected);
  const current = isCursorRight ? cursor : found < 0 ? -1 : offset + found;

  // A key may move to a row that the engine has yet to send.
  const awaited = useRef<number | null>(null);
  function choose(index: number): void {
    const row = rowAt(index);
    setCursor(index);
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
    const from = current < 0 ? cursor : current;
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
                role="row"
                className={row.isLater ? 'row later' : 'row'}
                aria-rowindex={index + 2}
                aria-selected={index === current}
                style={{ gridTemplateColumns, top: window.topOf(index), height: ROW_HEIGHT }}
                onClick={() => choose(index)}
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
    <div role="gridcell" className={column.className} title={text}>
      {column.render?.(row) ?? text}
    </div>
  );
}
