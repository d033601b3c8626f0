import type { MemoryMap } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, type MouseEvent, useEffect, useRef, useState } from 'react';
import { select, showMemory, useWorkspace } from '../../workspace';
import { CELL, drawMap } from './draw-map';
import { distanceFor, rowsFor } from './grid-keys';

interface Props {
  readonly map: MemoryMap;
  readonly columns: number;
  /** This is called when the mouse or the keys reach a cell, and with null when they leave. */
  readonly onPoint: (cell: number | null) => void;
  readonly onZoom: (factor: number, cell: number) => void;
  readonly onScroll: (rows: number) => void;
}

const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1 / 2, '=': 1 / 2, '-': 2 };

export function MapCanvas({ map, columns, onPoint, onZoom, onScroll }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [cursor, setCursor] = useState<number | null>(null);
  const block = useWorkspace(({ selected }) =>
    selected?.kind === 'block' ? selected.address : null,
  );
  const cells = map.kinds.length;

  useEffect(() => {
    const draw = (): void => {
      if (canvas.current) drawMap(canvas.current, map, columns, { block, cursor });
    };
    draw();
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    const theme = new MutationObserver(draw);
    scheme.addEventListener('change', draw);
    theme.observe(document.documentElement, { attributes: true });
    return () => {
      scheme.removeEventListener('change', draw);
      theme.disconnect();
    };
  }, [map, columns, block, cursor]);

  function cellAt({ nativeEvent: { offsetX, offsetY } }: MouseEvent): number {
    const column = Math.min(columns - 1, Math.floor(offsetX / CELL));
    return Math.max(0, Math.min(cells - 1, Math.floor(offsetY / CELL) * columns + column));
  }

  function choose(cell: number): void {
    const address = map.blocks[cell];
    if (address) select({ kind: 'block', address });
  }

  const showBytes = (cell: number): void => showMemory((map.start + cell * map.cellBytes) >>> 0);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const from = Math.min(cursor ?? 0, cells - 1);
    const factor = ZOOM_KEYS[event.key];
    const distance = distanceFor(event.key, columns, cells / columns);
    if (event.key === 'Enter') showBytes(from);
    if (factor) onZoom(factor, from);
    if (distance === undefined) return;
    event.preventDefault();
    const to = from + distance;
    if (to < 0 || to >= cells) {
      onScroll(rowsFor(distance, columns));
      return;
    }
    setCursor(to);
    onPoint(to);
    choose(to);
  }

  return (
    <canvas
      ref={canvas}
      role="application"
      aria-label="Map of memory. The arrow keys select a block, plus and minus zoom, and Enter shows the bytes."
      tabIndex={0}
      onKeyDown={onKeyDown}
      onMouseMove={(event) => onPoint(cellAt(event))}
      onMouseLeave={() => onPoint(null)}
      onClick={(event) => {
        setCursor(cellAt(event));
        choose(cellAt(event));
      }}
      onDoubleClick={(event) => showBytes(cellAt(event))}
      onWheel={(event) => {
        // With Shift, some systems turn the wheel sideways.
        const turn = event.deltaY || event.deltaX;
        if (event.shiftKey) onZoom(turn < 0 ? 1 / 2 : 2, cellAt(event));
        else onScroll(rowsFor(event.deltaY, CELL));
      }}
    />
  );
}
