import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, hexColumn, numberColumn, stateColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';

const COLUMNS: Column<RowOf<'tasks'>>[] = [
  hexColumn('address', 'Address'),
  textColumn('name', 'Name', 'minmax(130px, 1fr)', 'name'),
  textColumn('type', 'Type', '72px'),
  numberColumn('priority', 'Pri', '48px'),
  stateColumn('state', 'State', '96px'),
  hexColumn('signalsAwaited', 'Waits for'),
  hexColumn('signalsReceived', 'Received'),
  numberColumn('stackSize', 'Stack', '72px'),
  numberColumn('memory', 'Memory', '88px'),
];

export function TasksView(): JSX.Element {
  const empty = 'There are no tasks yet. Press Step: exec.library starts the first one.';
  return <Table name="tasks" title="Tasks" columns={COLUMNS} empty={empty} />;
}
