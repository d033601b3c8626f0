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
import { ScheduleChart } from './ScheduleChart';
import { Split } from './Split';

type Task = RowOf<'tasks'>;

/** A task that ran at all must not read as one that did not. */
function formatShare({ cpuShare }: Task): string {
  if (cpuShare === 0) return '';
  return cpuShare < 0.01 ? '<0.01' : cpuShare.toFixed(cpuShare < 10 ? 2 : 0);
}

/**
 * This text changes all the time. A narrow column sets it small, so that two lines do not move the
 * rows.
 */
function renderWaits({ waitsFor }: Task): JSX.Element {
  return (
    <span>
      {waitsFor.split(/(?<= )(?=or )/).map((wait, index) => (
        <span key={index}>{wait}</span>
      ))}
    </span>
  );
}

const COLUMNS: Column<Task>[] = [
  wrappingColumn('name', 'Name', 'minmax(166px, 2fr)', 'name'),
  textColumn('type', 'Type', '58px'),
  numberColumn('priority', 'Pri', '30px'),
  stateColumn('state', 'State', '78px'),
  { ...numberColumn<Task>('cpuShare', 'CPU %', '50px'), text: formatShare },
  {
    ...wrappingColumn<Task>('waitsFor', 'Waits for', 'minmax(112px, 5fr)', 'words'),
    render: renderWaits,
  },
  { ...pointerColumn<Task>('signalsAwaited', 'SigWait'), width: '78px' },
  { ...pointerColumn<Task>('signalsReceived', 'SigRecvd'), width: '78px' },
  numberColumn('stackSize', 'Stack', 'minmax(54px, 0.3fr)'),
  numberColumn('stackPeak', 'Peak', 'minmax(48px, 0.3fr)'),
  numberColumn('memory', 'Memory', 'minmax(62px, 0.5fr)'),
];

export function TasksView(): JSX.Element {
  const empty = 'There are no tasks yet. Press Step: exec.library starts the first one.';
  return (
    <Split id="tasks" lowerShare={35} lower={<ScheduleChart />}>
      <List name="tasks" title="Tasks" columns={COLUMNS} empty={empty} />
    </Split>
  );
}
