/** Defines the kinds of column that tables are put together from. */
import { hex } from '@execscope/core/protocol';
import type { ReactNode } from 'react';

export interface Column<Row> {
  /** The engine sorts by this field. */
  readonly key: keyof Row & string;
  readonly title: string;
  /** The width is a CSS grid track. */
  readonly width: string;
  readonly className?: string;
  /** Text that does not fit goes on in further lines, and the row grows. */
  readonly wraps?: boolean;
  /** Returns the cell's text. A number is grouped on screen, and left plain in an export. */
  readonly text: (row: Row) => string | number;
  /** Renders a cell that needs more than its text. */
  readonly render?: (row: Row) => ReactNode;
}

type FieldOf<Row, Value> = { [Key in keyof Row]: Row[Key] extends Value ? Key : never }[keyof Row] &
  string;

export function textColumn<Row>(
  key: FieldOf<Row, string>,
  title: string,
  width: string,
  className?: string,
): Column<Row> {
  return { key, title, width, className, text: (row) => String(row[key]) };
}

/** Makes a column for text that may be long, and must be read whole. */
export function wrappingColumn<Row>(...args: Parameters<typeof textColumn<Row>>): Column<Row> {
  return { ...textColumn<Row>(...args), wraps: true };
}

export function numberColumn<Row>(
  key: FieldOf<Row, number | null>,
  title: string,
  width: string,
): Column<Row> {
  const text = (row: Row): string | number => (row[key] === null ? '' : Number(row[key]));
  return { key, title, width, className: 'number', text };
}

export function hexColumn<Row>(key: FieldOf<Row, number>, title: string): Column<Row> {
  return { key, title, width: '92px', className: 'mono', text: (row) => hex(Number(row[key])) };
}

/** Makes a column of words that are coloured by their meaning. The style sheet knows the words. */
export function stateColumn<Row>(
  key: FieldOf<Row, string>,
  title: string,
  width: string,
): Column<Row> {
  const render = (row: Row): ReactNode => (
    <span className="state" data-state={row[key]}>
      {String(row[key])}
    </span>
  );
  return { ...textColumn(key, title, width), render };
}
