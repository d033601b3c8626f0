import {
  frameLocation,
  functionName,
  type ShownStack,
  type StackFrame,
} from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { showCode, showFrame } from '../workspace';

export function Backtrace({ label, frames, position, source }: ShownStack): JSX.Element {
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
      <Frames frames={frames} source={source} />
    </section>
  );
}

interface FramesProps extends Pick<ShownStack, 'frames' | 'source'> {
  /** The frames are of a task as it is now, and the variables of this one are shown. */
  readonly selected?: number;
}

export function Frames({ frames, source, selected }: FramesProps): JSX.Element {
  if (frames.length === 0) return <p className="muted">Only code in ROM.</p>;

  function show(frame: StackFrame, index: number): void {
    if (selected === undefined) return showCode({ frame });
    // An address stands for its innermost frame only.
    showFrame(index, frames[index - 1]?.inlined ? { frame } : { address: frame.address });
  }

  return (
    <ol>
      {frames.map((frame, index) => (
        <li key={index}>
          <button
            title="Show this code"
            aria-current={index === selected || undefined}
            onClick={() => show(frame, index)}
          >
            <span>{functionName(frame)}</span>{' '}
            <span className="location">
              {frameLocation(frame)}
              {frame.inlined && ', inlined'}
            </span>
          </button>
          {source?.frame === index && <Excerpt {...source} frame={frame} />}
        </li>
      ))}
    </ol>
  );
}

interface ExcerptProps {
  readonly frame: StackFrame;
  readonly first: number;
  readonly lines: readonly string[];
}

function Excerpt({ frame, first, lines }: ExcerptProps): JSX.Element {
  return (
    <div className="excerpt">
      {lines.map((text, index) => (
        <code key={index} title={text} className={first + index === frame.line ? 'culprit' : ''}>
          {text.trim()}
        </code>
      ))}
    </div>
  );
}
