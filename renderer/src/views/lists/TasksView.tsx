import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, numberColumn, stateColumn, textColumn } from '../../table/columns';
import { List, pointerColumn, Split, wordsColumn } from './List';
import { ScheduleChart } from './ScheduleChart';

type Task = RowOf<'tasks'>;

/** A task that ran at all must not read as one that did not. */
function formatShare({ cpuShare }: Task): string {
  if (cpuShare === 0) return '';
  return cpuShare < 0.01 ? '<0.01' : cpuShare.toFixed(cpuShare < 10 ? 2 : 0);
}

const COLUMNS: Column<Task>[] = [
  textColumn('name', 'Name', 'minmax(124px, 2fr)', 'name'),
  textColumn('type', 'Type', '58px'),
  numberColumn('priority', 'Pri', '36px'),
  stateColumn('state', 'State', '76px'),
  { ...numberColumn<Task>('cpuShare', 'CPU %', '50px'), text: formatShare },
  wordsColumn('waitsFor', 'Waits for', 'minmax(150px, 6fr)'),
  { ...pointerColumn<Task>('signalsAwaited', 'SigWait'), width: '78px' },
  { ...pointerColumn<Task>('signalsReceived', 'SigRecvd'), width: '78px' },
  numberColumn('stackSize', 'Stack', 'minmax(54px, 0.3fr)'),
  numberColumn('stackPeak', 'Peak', 'minmax(52px, 0.3fr)'),
  numberColumn('memory', 'Memory', 'minmax(62px, 0.5fr)'),
];

export function TasksView(): JSX.Element {
  const empty = 'There are no tasks yet. Press Step: exec.library starts the first one.';
  return (
    <Split id="tasks" lowerSize="35%" lower={<ScheduleChart />}>
      <List name="tasks" title="Tasks" columns={COLUMNS} empty={empty} />
    </Split>
  );
}
