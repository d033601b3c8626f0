import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { useRowCount } from '../engine/hooks';
import { saveFile } from '../save-file';
import { type Column, numberColumn, wrappingColumn } from '../table/columns';
import { Table } from '../table/Table';
import { useCollapseWhenEmpty } from './empty-panes';

type Row = RowOf<'writtenFiles'>;

async function save({ volume, path }: Row): Promise<void> {
  const bytes = await call('readGuestFile', { volume, path });
  if (bytes) saveFile(path.at(-1) ?? '', bytes);
}

const COLUMNS: Column<Row>[] = [
  wrappingColumn('name', 'File', 'minmax(200px, 1fr)', 'mono'),
  numberColumn('size', 'Bytes', '110px'),
  {
    key: 'volume',
    title: 'To disk',
    width: '90px',
    text: () => '',
    // From the keyboard, Enter on the row does the same.
    render: (row) => (
      <button className="link" tabIndex={-1} onClick={() => void save(row)}>
        Save…
      </button>
    ),
  },
];

export function FilesPane(): JSX.Element {
  const count = useRowCount('writtenFiles');
  useCollapseWhenEmpty(count === undefined ? undefined : count === 0);
  return (
    <Table
      name="writtenFiles"
      title="Files written"
      columns={COLUMNS}
      empty="What a program writes to RAM: or to a folder stays in memory. It can be saved from here."
      onActivate={(row) => void save(row)}
    />
  );
}
