import type { MemoryOverview, RegionSummary } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Tabs } from '../../components/Tabs';
import { usePanel } from '../../engine/hooks';
import { formatBytes, formatNumber } from '../../format';
import { Allocations } from './Allocations';
import { HexView } from './HexView';
import { MEMORY_TABS, useMemoryState } from './memory-state';
import { MemoryChart } from './MemoryChart';
import { MemoryMap } from './MemoryMap';

export function MemoryView(): JSX.Element {
  const memory = usePanel('memory');
  const tab = useMemoryState((state) => state.tab);
  return (
    <>
      <div className="memory-regions">
        {memory?.regions.map((region, index) => (
          <Region key={index} {...region} />
        ))}
      </div>
      <div className="memory-tabs">
        <Tabs
          label="Memory"
          names={MEMORY_TABS}
          chosen={tab}
          onChoose={(chosen) => useMemoryState.setState({ tab: chosen })}
        />
        <span className="muted" title="Freed blocks are held back, to catch a late use of one">
          {formatBytes(memory?.quarantined ?? 0)} in quarantine
        </span>
      </div>
      {tab === 'Allocations' && <Allocations />}
      {tab === 'Map' && <MemoryMap regions={memory?.regions ?? []} />}
      {tab === 'Bytes' && <HexView />}
      {tab === 'Over time' && <Charts history={memory?.history} />}
    </>
  );
}

function Charts({ history }: { history: MemoryOverview['history'] | undefined }): JSX.Element {
  return (
    <div className="memory-charts">
      <MemoryChart title="Held by the program" series="program" history={history} />
      <MemoryChart title="Held by the system" series="system" history={history} />
    </div>
  );
}

function Region({ name, size, free, largest, chunks, fragmentation }: RegionSummary): JSX.Element {
  return (
    <div>
      <strong>{name}</strong>
      <progress aria-label={`${name} in use`} max={size} value={size - free} />
      <span className="muted">{formatBytes(size)}</span>
      {largest === null ? (
        <p className="bad">{formatBytes(free)} free, but its free list is broken</p>
      ) : (
        <p
          className="muted"
          title={`${formatNumber(free)} bytes in ${formatNumber(chunks)} free chunks. Fragmentation is the share that is not in the largest.`}
        >
          {formatBytes(free)} free, largest {formatBytes(largest)},{' '}
          {(fragmentation * 100).toFixed(1)}% fragmented
        </p>
      )}
    </div>
  );
}
