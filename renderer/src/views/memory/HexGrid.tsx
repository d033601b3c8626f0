import { hex, type ShownByte } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, useId } from 'react';
import { distanceFor, rowsFor } from './grid-keys';
import { ROW_BYTES, rowOf, useMemoryState } from './memory-state';

export const LINE_HEIGHT = 18;
const ADDRESS_SPACE = 2 ** 32;

interface Props {
  readonly address: number;
  readonly bytes: readonly ShownByte[];
  readonly rows: number;
  /** This many bytes from the cursor on are selected. */
  readonly length: number;
}

function character({ value }: ShownByte): string {
  return String.fromCharCode(value).replace(/\p{C}/u, '·');
}

function within(least: number, value: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

export function HexGrid({ address, bytes, rows, length }: Props): JSX.Element {
  const id = useId();
  const { top, cursor } = useMemoryState();
  const pageBytes = rows * ROW_BYTES;

  function onKeyDown(event: KeyboardEvent): void {
    const distance = distanceFor(event.key, ROW_BYTES, rows);
    if (distance === undefined) return;
    event.preventDefault();
    const to = within(0, cursor + distance, ADDRESS_SPACE - 1);
    const row = rowOf(to);
    useMemoryState.setState({ cursor: to, top: within(row + ROW_BYTES - pageBytes, top, row) });
  }

  function scroll(by: number): void {
    useMemoryState.setState({ top: within(0, top + by * ROW_BYTES, ADDRESS_SPACE - pageBytes) });
  }

  const starts = Array.from({ length: bytes.length / ROW_BYTES }, (_, row) => row * ROW_BYTES);
  return (
    <div
      className="hex mono"
      role="grid"
      aria-label="Bytes of memory"
      aria-activedescendant={bytes[cursor - address] && `${id}${cursor}`}
      tabIndex={0}
      style={{ lineHeight: `${LINE_HEIGHT}px` }}
      onKeyDown={onKeyDown}
      onWheel={({ deltaY }) => scroll(rowsFor(deltaY, LINE_HEIGHT))}
    >
      {starts.map((start) => {
        const line = bytes.slice(start, start + ROW_BYTES);
        return (
          <div key={start} role="row">
            <span role="rowheader" className="muted">
              {hex(address + start)}
            </span>
            {line.map(({ value, kind }, column) => {
              const at = (address + start + column) >>> 0;
              return (
                <span
                  key={column}
                  id={`${id}${at}`}
                  role="gridcell"
                  data-kind={kind}
                  aria-selected={at >= cursor && at < cursor + length}
                  onClick={() => useMemoryState.setState({ cursor: at })}
                >
                  {kind === 'unmapped' ? '--' : hex(value, 2).slice(1)}
                </span>
              );
            })}
            <span role="gridcell" className="characters muted">
              {line.map(character).join('')}
            </span>
          </div>
        );
      })}
    </div>
  );
}
