import { type ByteKind, counted, hex, type ShownByte } from '@execscope/core/protocol';
import { type JSX, useRef, useState } from 'react';
import { call } from '../../engine/client';
import { usePanel } from '../../engine/hooks';
import { showPane } from '../../workspace';
import { HexGrid, LINE_HEIGHT } from './HexGrid';
import { Legend } from './Legend';
import { goToByte, ROW_BYTES, selectInPlace, useMemoryState } from './memory-state';
import { useSize } from './use-size';

const MAX_ROWS = 256;
const LENGTHS = { Byte: 1, Word: 2, Long: 4 };

const MEANINGS: Readonly<Record<ByteKind, string>> = {
  used: 'in use',
  uninitialised: 'uninitialised',
  wall: 'wall',
  damaged: 'damaged wall',
  freed: 'freed',
  unallocated: 'not allocated',
  rom: 'ROM',
  unmapped: 'no memory',
};
const MARKED: readonly ByteKind[] = ['uninitialised', 'wall', 'damaged', 'freed', 'unallocated'];

export function HexView(): JSX.Element {
  const { top, cursor } = useMemoryState();
  const frame = useRef<HTMLDivElement>(null);
  const rows = Math.max(1, Math.min(MAX_ROWS, Math.floor(useSize(frame).height / LINE_HEIGHT)));
  const shown = usePanel('bytes', { address: top, length: rows * ROW_BYTES });
  const [typed, setTyped] = useState('');
  const [length, setLength] = useState(LENGTHS.Byte);
  const chosen = { address: cursor, length };

  async function goToTyped(): Promise<void> {
    const address = typed.trim() ? await call('dataAddress', typed) : null;
    if (address !== null) goToByte(address);
  }

  async function watch(): Promise<void> {
    if ((await call('addBreakpoint', { kind: 'write', ...chosen })) !== null)
      showPane('Breakpoints');
  }

  return (
    <section className="pane" aria-label="Bytes">
      <header>
        <input
          className="memory-address mono"
          aria-label="Go to an address or symbol"
          placeholder="Address or symbol"
          maxLength={200}
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && void goToTyped()}
        />
        <Readout address={cursor} byte={shown?.bytes[cursor - shown.address]} />
        <div className="tools">
          <select
            aria-label="How many bytes are chosen"
            value={length}
            onChange={({ target }) => setLength(Number(target.value))}
          >
            {Object.entries(LENGTHS).map(([name, bytes]) => (
              <option key={name} value={bytes}>
                {name}
              </option>
            ))}
          </select>
          <button onClick={() => void call('lastWrite', chosen)}>Go to last write</button>
          <button title="Stop when this is written" onClick={() => void watch()}>
            Watch
          </button>
        </div>
      </header>
      <div ref={frame} className="hex-frame">
        {shown && <HexGrid {...shown} rows={rows} length={length} />}
      </div>
      <Legend entries={MARKED.map((kind) => ({ label: MEANINGS[kind], colour: `byte-${kind}` }))} />
    </section>
  );
}

function Readout({ address, byte }: { address: number; byte?: ShownByte }): JSX.Element {
  const block = byte?.block ?? null;
  return (
    <span className="muted memory-readout" aria-live="polite">
      <span className="mono">{hex(address)}</span> {byte && MEANINGS[byte.kind]}
      {block !== null && (
        <>
          ,{' '}
          {address < block
            ? `${counted(block - address, 'byte')} before`
            : `offset ${address - block} of`}{' '}
          <button className="link" onClick={() => selectInPlace(block)}>
            its block
          </button>
        </>
      )}
    </span>
  );
}
