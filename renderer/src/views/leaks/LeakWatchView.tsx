import type { PanelResult, RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import type { CommandId } from '../../commands/catalogue';
import { perform, shortcutOf, titleOf } from '../../commands/commands';
import { usePanel } from '../../engine/hooks';
import { formatNumber } from '../../format';
import { type Column, numberColumn, textColumn } from '../../table/columns';
import { Table } from '../../table/Table';

type Reading = NonNullable<PanelResult<'leakWatch'>['reading']>;

/** A difference has its sign, so that it is not taken for a total. */
function amountColumn(
  key: 'count' | 'bytes',
  title: string,
  width: string,
): Column<RowOf<'leakWatch'>> {
  return {
    ...numberColumn(key, title, width),
    render: (row) => (row.change !== 'present' && row[key] > 0 ? '+' : '') + formatNumber(row[key]),
  };
}

const COLUMNS: Column<RowOf<'leakWatch'>>[] = [
  textColumn('kind', 'Kind', '96px'),
  textColumn('name', 'Name', 'minmax(150px, 1fr)', 'name'),
  textColumn('change', 'Change', '84px'),
  amountColumn('count', 'Blocks or opens', '120px'),
  amountColumn('bytes', 'Bytes', '96px'),
  textColumn('site', 'By', 'minmax(160px, 1fr)', 'mono'),
];

const READINGS: Readonly<Record<string, CommandId>> = {
  'Set mark': 'setMark',
  State: 'leakWatchState',
  'Since start': 'leakWatchSinceStart',
  'Since mark': 'leakWatchSinceMark',
};

function describe(reading: Reading): string {
  const { scope, since, isSinceMark, position, freeBytes, freeChange } = reading;
  const free = `${formatNumber(freeBytes)} bytes are free at instruction ${formatNumber(position)}`;
  if (scope === 'state') return `${free}.`;
  const amount = `${formatNumber(Math.abs(freeChange))} ${freeChange < 0 ? 'fewer' : 'more'} than`;
  const then = `${isSinceMark ? 'the mark' : 'the start'} (${formatNumber(since ?? 0)})`;
  const walls = freeChange === 0 ? '' : ', walls included';
  const lack = scope === 'since-mark' && !isSinceMark ? ' This boot had no mark until now.' : '';
  return `${free}: ${freeChange === 0 ? 'the same as' : amount} at ${then}${walls}.${lack}`;
}

export function LeakWatchView(): JSX.Element {
  const { reading, mark = null } = usePanel('leakWatch') ?? {};
  const key = shortcutOf('leakWatchSinceMark');
  return (
    <Table
      name="leakWatch"
      title="LeakWatch"
      columns={COLUMNS}
      empty={
        reading
          ? `There is no difference. Run the program again, and press ${key}.`
          : `${mark === null ? 'Set a mark, run' : 'Run'} the program again, and press Since mark (${key}).`
      }
      tools={Object.entries(READINGS).map(([label, id]) => (
        <button key={id} title={titleOf(id)} onClick={() => perform(id)}>
          {label}
        </button>
      ))}
    >
      <p className="hint">
        {reading ? describe(reading) : 'Each reading first flushes unused libraries and devices.'}
        {mark !== null && ` The mark is at instruction ${formatNumber(mark)}.`}
      </p>
    </Table>
  );
}
