import { framePlace, hex, type ShownStack } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';

export function Backtrace({ label, frames, position }: ShownStack): JSX.Element {
  return (
    <section className="backtrace" aria-label={label}>
      <header>
        <h4>{label}</h4>
        {position !== undefined && (
          <button
            className="link"
            title="Go to the moment just before this"
            onClick={() => void call('seek', position)}
          >
            Go there
          </button>
        )}
      </header>
      {frames.length === 0 && <p className="muted">Only code in ROM.</p>}
      <ol>
        {frames.map((frame, index) => (
          <li key={index} title={hex(frame.address)}>
            <span>{frame.symbol}</span> <span className="place">{framePlace(frame)}</span>
          </li>
        ))}
      </ol>
    </section>
  );
}
