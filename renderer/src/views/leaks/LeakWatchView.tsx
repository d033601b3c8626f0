import type { PanelResult, RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import type { CommandId } from '../../commands/catalogue';
import { perform, shortcutOf, titleOf } from '../../commands/commands';
import { usePanel } from '../../engine/hooks';
import { formatNumber } from '../../format';
import { type Column, numberColumn, textColumn } from '../../table/columns';
import { Table } from '../../table/Table';

const COLUMNS: Column<RowOf<'leakWatch'>>[] = [
  textColumn('kind', 'Kind', '96px'),
  textColumn('name', 'Name', 'minmax(150px, 1fr)', 'name'),
  textColumn('change', 'Change', '84px'),
  numberColumn('count', 'Blocks or opens', '120px'),
  numberColumn('bytes', 'Bytes', '96px'),
  textColumn('site', 'By', 'minmax(160px, 1fr)', 'mono'),
];

const READINGS: Readonly<Record<string, CommandId>> = {
  State: 'leakWatchState',
  'Since start': 'leakWatchSinceStart',
  'Since mark': 'leakWatchSinceMark',
};

function describe(reading: NonNullable<PanelResult<'leakWatch'>>): string {
  const { scope, since, position, freeBytes, freeChange } = reading;
  const free = `${formatNumber(freeBytes)} bytes are free at instruction ${formatNumber(position)}`;
  if (scope === 'state') return `${free}.`;
  const amount = `${formatNumber(Math.abs(freeChange))} ${freeChange < 0 ? 'fewer' : 'more'} than`;
  const then = `${scope === 'since-mark' ? 'the mark' : 'the start'} (${formatNumber(since ?? 0)})`;
  const walls = freeChange === 0 ? '' : ', walls included';
  return `${free}: ${freeChange === 0 ? 'the same as' : amount} at ${then}${walls}.`;
}

export function LeakWatchView(): JSX.Element {
  const reading = usePanel('leakWatch');
  const key = shortcutOf('leakWatchSinceMark');
  return (
    <Table
      name="leakWatch"
      title="LeakWatch"
      columns={COLUMNS}
      empty={
        reading
          ? `There is no difference. Run the program again, and press ${key}.`
          : `Press ${key} to set a mark, run the program again, and press it once more.`
      }
      tools={Object.entries(READINGS).map(([label, id]) => (
        <button key={id} title={titleOf(id)} onClick={() => perform(id)}>
          {label}
        </button>
      ))}
    >
      <p className="hint">
        {reading ? describe(reading) : 'Each reading first flushes unused libraries and devices.'}
      </p>
    </Table>
  );
}
