import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, hexColumn, numberColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';

const COLUMNS: Column<RowOf<'libraries'>>[] = [
  hexColumn('address', 'Address'),
  textColumn('name', 'Name', 'minmax(150px, 1fr)', 'name'),
  textColumn('type', 'Type', '84px'),
  textColumn('version', 'Version', '76px', 'number'),
  numberColumn('openCount', 'Open', '68px'),
  numberColumn('vectors', 'Vectors', '76px'),
  numberColumn('dataSize', 'Data bytes', '96px'),
];

export function LibrariesView(): JSX.Element {
  const empty = 'There are no libraries yet. Press Step: each module adds its own.';
  return <Table name="libraries" title="Libraries and devices" columns={COLUMNS} empty={empty} />;
}
