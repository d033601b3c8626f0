/** The lists of Exec and DOS share these parts. */
import type { TableName } from '@execscope/core/protocol';
import type { ComponentProps, JSX } from 'react';
import { type Column, hexColumn } from '../../table/columns';
import { Table } from '../../table/Table';

/** These tables have many columns, and keep them closer together. */
export function List<Name extends TableName>(
  props: ComponentProps<typeof Table<Name>>,
): JSX.Element {
  return (
    <div className="list">
      <Table {...props} />
    </div>
  );
}

export function pointerColumn<Row>(...args: Parameters<typeof hexColumn<Row>>): Column<Row> {
  return { ...hexColumn<Row>(...args), width: '84px' };
}
