import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import {
  type Column,
  numberColumn,
  stateColumn,
  textColumn,
  wrappingColumn,
} from '../../table/columns';
import { List, pointerColumn } from './List';

const PORT_COLUMNS: Column<RowOf<'ports'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(120px, 3fr)', 'name'),
  textColumn('kind', 'Kind', '68px'),
  numberColumn('priority', 'Pri', '38px'),
  textColumn('action', 'Action', '64px'),
  numberColumn('signal', 'SigBit', '52px'),
  wrappingColumn('owner', 'SigTask', 'minmax(110px, 3fr)'),
  numberColumn('queued', 'Queued', '64px'),
  wrappingColumn('site', 'Made at', 'minmax(100px, 3fr)', 'mono'),
];

export function PortsView(): JSX.Element {
  const empty = 'There are no ports yet. Press Run: each process has one.';
  return <List name="ports" title="Message ports" columns={PORT_COLUMNS} empty={empty} />;
}

const SEMAPHORE_COLUMNS: Column<RowOf<'semaphores'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(120px, 2fr)', 'name'),
  textColumn('kind', 'Kind', '64px'),
  stateColumn('state', 'State', '78px'),
  wrappingColumn('owner', 'Owner', 'minmax(100px, 2fr)'),
  numberColumn('nestCount', 'NestCount', '78px'),
  numberColumn('queueCount', 'QueueCount', '90px'),
  wrappingColumn('waiters', 'Waiters', 'minmax(100px, 3fr)'),
];

export function SemaphoresView(): JSX.Element {
  const empty = 'There are no semaphores yet. Press Run: dos.library makes the first.';
  return <List name="semaphores" title="Semaphores" columns={SEMAPHORE_COLUMNS} empty={empty} />;
}
