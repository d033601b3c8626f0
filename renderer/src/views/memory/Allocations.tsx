import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import {
  type Column,
  hexColumn,
  numberColumn,
  textColumn,
  wrappingColumn,
} from '../../table/columns';
import { Table } from '../../table/Table';
import { showMemory } from '../../workspace';

const COLUMNS: Column<RowOf<'blocks'>>[] = [
  hexColumn('address', 'Address'),
  numberColumn('size', 'Bytes', '88px'),
  textColumn('allocator', 'From', '136px'),
  {
    ...wrappingColumn('owner', 'Owner', 'minmax(130px, 1fr)'),
    render: ({ owner, isProgram }) =>
      isProgram ? <span className="program">{owner}</span> : owner,
  },
  wrappingColumn('site', 'Allocated at', 'minmax(160px, 1fr)', 'mono'),
];

export function Allocations(): JSX.Element {
  return (
    <Table
      name="blocks"
      title="Allocations"
      columns={COLUMNS}
      empty="Nothing is allocated. Press Reset."
      onActivate={({ address }) => showMemory(address)}
    />
  );
}
