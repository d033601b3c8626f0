import type { RowOf, RegionSummary } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, hexColumn, numberColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';
import { usePanel } from '../engine/hooks';
import { formatBytes } from '../format';
import { MemoryChart } from './MemoryChart';

const COLUMNS: Column<RowOf<'blocks'>>[] = [
  hexColumn('address', 'Address'),
  numberColumn('size', 'Bytes', '88px'),
  textColumn('allocator', 'From', '124px'),
  {
    key: 'owner',
    title: 'Owner',
    width: 'minmax(130px, 1fr)',
    text: ({ owner }) => owner,
    render: ({ owner, isProgram }) =>
      isProgram ? <span className="program">{owner}</span> : owner,
  },
  textColumn('site', 'Allocated at', 'minmax(160px, 1fr)', 'mono'),
];

export function MemoryView(): JSX.Element {
  const memory = usePanel('memory');
  return (
    <>
      <div className="memory">
        <MemoryChart title="Held by the program" series="program" history={memory?.history} />
        <MemoryChart title="Held by the system" series="system" history={memory?.history} />
        <div className="regions">
          {memory?.regions.map((region, index) => (
            <Region key={index} {...region} />
          ))}
          {memory && (
            <p
              className="muted"
              title="Freed blocks are held back for a while, to catch a late use of one"
            >
              {formatBytes(memory.quarantined)} in quarantine
            </p>
          )}
        </div>
      </div>
      <Table
        name="blocks"
        title="Allocations"
        columns={COLUMNS}
        empty="Nothing is allocated. Press Reset."
      />
    </>
  );
}

function Region({ name, size, free, largest }: RegionSummary): JSX.Element {
  return (
    <div>
      <strong>{name}</strong>
      <progress aria-label={`${name} in use`} max={size} value={size - free} />
      <p className="muted">
        {formatBytes(free)} free,{' '}
        {largest === null ? 'list is broken' : `largest ${formatBytes(largest)}`}
      </p>
    </div>
  );
}
