import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../../engine/client';
import {
  type Column,
  numberColumn,
  stateColumn,
  textColumn,
  wrappingColumn,
} from '../../table/columns';
import { List, pointerColumn } from './List';

type Interrupt = RowOf<'interrupts'>;
type Timer = RowOf<'timers'>;

const HANDLER_COLUMNS: Column<RowOf<'handlers'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(130px, 1fr)', 'name'),
  numberColumn('priority', 'Pri', '42px'),
  pointerColumn('data', 'Data'),
  wrappingColumn('code', 'Code', 'minmax(150px, 2fr)'),
];

export function HandlersView(): JSX.Element {
  const flush = (
    <button
      title="Ask for more memory than there is, so that every handler is called"
      onClick={() => void call('act', { name: 'flush', address: 0, value: 0 })}
    >
      Flush
    </button>
  );
  return (
    <List
      name="handlers"
      title="Low-memory handlers"
      columns={HANDLER_COLUMNS}
      tools={flush}
      empty="There are none yet. Press Run: ramlib adds the first."
    />
  );
}

const INTERRUPT_COLUMNS: Column<Interrupt>[] = [
  { key: 'number', title: 'Source', width: '90px', text: (row) => `${row.number} ${row.source}` },
  numberColumn('level', 'Level', '46px'),
  textColumn('kind', 'Kind', '64px'),
  stateColumn('state', 'State', '84px'),
  ...HANDLER_COLUMNS,
];

export function InterruptsView(): JSX.Element {
  const empty = 'Nothing serves an interrupt yet. Press Run: timer.device is the first.';
  return <List name="interrupts" title="Interrupts" columns={INTERRUPT_COLUMNS} empty={empty} />;
}

const TIMER_COLUMNS: Column<Timer>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('owner', 'Task', 'minmax(120px, 1fr)', 'name'),
  {
    ...numberColumn<Timer>('secondsLeft', 'Seconds left', '110px'),
    text: ({ secondsLeft }) => secondsLeft.toFixed(3),
  },
  textColumn('unit', 'Unit', '100px', 'mono'),
  pointerColumn('replyPort', 'ReplyPort'),
  wrappingColumn('site', 'Sent at', 'minmax(120px, 1fr)', 'mono'),
];

export function TimersView(): JSX.Element {
  const empty = 'No request is waiting in timer.device. The sample living.hunk sends some.';
  return <List name="timers" title="Timer requests" columns={TIMER_COLUMNS} empty={empty} />;
}
