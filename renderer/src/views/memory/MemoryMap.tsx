import { hex, type MapQuery, type RegionSummary } from '@execscope/core/protocol';
import { type JSX, useRef, useState } from 'react';
import { usePanel } from '../../engine/hooks';
import { formatBytes } from '../../format';
import { CELL } from './draw-map';
import { Legend } from './Legend';
import { MapCanvas } from './MapCanvas';
import { useSize } from './use-size';

/** Exec hands out memory in multiples of this. */
const LEAST_CELL_BYTES = 8;
/** On a very large screen, the map leaves the rest empty. */
const MAX_SIDE = 360;

function cellsIn(pixels: number): number {
  return Math.max(1, Math.min(MAX_SIDE, Math.floor(pixels / CELL)));
}

export function MemoryMap({ regions }: { regions: readonly RegionSummary[] }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [columns, rows] = [cellsIn(width), cellsIn(height)];
  const cells = columns * rows;
  const [viewport, setViewport] = useState<Omit<MapQuery, 'cells'>>({ region: 0 });
  const [pointed, setPointed] = useState<number | null>(null);
  const map = usePanel('memoryMap', { ...viewport, cells });
  const { lower = 0, upper = 0 } = map ?? {};
  const { start = 0, cellBytes = LEAST_CELL_BYTES } = viewport.window ?? map ?? {};
  const widest = 2 ** Math.ceil(Math.log2(Math.max(LEAST_CELL_BYTES, (upper - lower) / cells)));
  const lastRow = (size: number): number =>
    Math.max(0, Math.ceil((upper - lower) / (size * columns)) - rows);

  /** Rows keep their addresses at each scale, so that the picture does not shift sideways. */
  function moveTo(address: number, size: number): void {
    const row = Math.floor((address - lower) / (size * columns));
    const first = lower + Math.max(0, Math.min(row, lastRow(size))) * size * columns;
    setViewport({ region: viewport.region, window: { start: first, cellBytes: size } });
  }

  /** The given cell stays in about the same place. */
  function zoom(factor: number, cell: number): void {
    const size = Math.max(LEAST_CELL_BYTES, Math.min(widest, cellBytes * factor));
    moveTo(start + cell * (cellBytes - size), size);
  }

  const kind = pointed === null ? undefined : map?.legend[map.kinds[pointed] ?? 0];
  return (
    <section className="pane" aria-label="Memory map">
      <header>
        <select
          className="filter"
          aria-label="Region"
          value={viewport.region}
          onChange={({ target }) => setViewport({ region: Number(target.value) })}
        >
          {regions.map(({ name }, index) => (
            <option key={index} value={index}>
              {name}
            </option>
          ))}
        </select>
        <span className="muted memory-readout" aria-live="polite">
          <span className="mono">{hex(start + (kind ? (pointed ?? 0) * cellBytes : 0))}</span>{' '}
          {kind?.label ?? `onwards, ${formatBytes(cellBytes)} to a cell`}
        </span>
        <div className="tools">
          <button disabled={cellBytes <= LEAST_CELL_BYTES} onClick={() => zoom(1 / 2, 0)}>
            Zoom in
          </button>
          <button disabled={cellBytes >= widest} onClick={() => zoom(2, 0)}>
            Zoom out
          </button>
          <button
            disabled={!viewport.window}
            onClick={() => setViewport({ region: viewport.region })}
          >
            In use
          </button>
          <button onClick={() => moveTo(lower, widest)}>All</button>
        </div>
      </header>
      <div className="memory-map">
        <div ref={frame}>
          {map && (
            <MapCanvas
              map={map}
              columns={columns}
              onPoint={setPointed}
              onZoom={zoom}
              onScroll={(by) => moveTo(start + by * columns * cellBytes, cellBytes)}
            />
          )}
          {map === null && <p className="empty">Exec has no such memory. Press Reset.</p>}
        </div>
        <input
          type="range"
          aria-label="First row of the map"
          max={lastRow(cellBytes)}
          disabled={lastRow(cellBytes) === 0}
          value={Math.floor((start - lower) / (cellBytes * columns))}
          onChange={({ target }) =>
            moveTo(lower + Number(target.value) * cellBytes * columns, cellBytes)
          }
        />
      </div>
      <Legend entries={map?.legend.filter(({ colour }) => colour !== 'outside') ?? []} />
    </section>
  );
}
