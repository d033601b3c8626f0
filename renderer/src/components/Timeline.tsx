import { type JSX, type KeyboardEvent, useState } from 'react';
import { perform, titleOf } from '../commands/commands';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { formatNumber } from '../format';

/** The curve keeps clear of the marks above it, in units of a hundredth of the height. */
const CURVE_TOP = 35;
const CURVE_BOTTOM = 90;

type Samples = readonly { position: number; bytes: number }[];

/** An area under steps, in a box that is one unit wide and 100 high. */
function curveOf(samples: Samples, horizon: number): string {
  const values = samples.map(({ bytes }) => bytes);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const height = (bytes: number): number =>
    CURVE_TOP + ((most - bytes) / (most - least || 1)) * (CURVE_BOTTOM - CURVE_TOP);
  const steps = samples.map(({ position, bytes }) => `H${position / horizon}V${height(bytes)}`);
  return `M0 100${steps.join('')}H1V100`;
}

/** Free memory over the whole run. Dragging it goes back and forth in time. */
export function Timeline(): JSX.Element {
  const { free = [], marks = [] } = usePanel('timeline') ?? {};
  const position = useStatus((status) => status.position);
  const horizon = useStatus((status) => status.horizon);
  const [dragged, setDragged] = useState<number | null>(null);
  const share = (at: number): string => `${(100 * Math.min(at, horizon)) / horizon}%`;
  const now = free.findLast((sample) => sample.position <= position);

  function onKeyDown(event: KeyboardEvent): void {
    const places = marks.map((mark) => mark.position).sort((a, b) => a - b);
    const target = {
      PageUp: places.findLast((place) => place < position) ?? 0,
      PageDown: places.find((place) => place > position) ?? horizon,
    }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    void call('seek', target);
  }

  return (
    <div className="timeline">
      <p title="The bytes that nobody has asked for. Walls count as free here">
        Free bytes
        <strong>{now && formatNumber(now.bytes)}</strong>
      </p>
      <div className="track">
        <svg viewBox="0 0 1 100" preserveAspectRatio="none" aria-hidden>
          <path d={curveOf(free, horizon)} />
        </svg>
        <div className="future" style={{ left: share(dragged ?? position) }} />
        <input
          type="range"
          aria-label="Timeline"
          aria-valuetext={`Instruction ${formatNumber(position)} of ${formatNumber(horizon)}`}
          max={horizon}
          value={dragged ?? position}
          onKeyDown={onKeyDown}
          onPointerDown={() => setDragged(position)}
          onLostPointerCapture={() => setDragged(null)}
          onPointerUp={() => setDragged(null)}
          onChange={({ target: { valueAsNumber } }) => {
            if (dragged !== null) setDragged(valueAsNumber);
            void call('seek', valueAsNumber);
          }}
        />
        {marks.map(({ position: at, kind, label }, index) => (
          <span
            key={index}
            className={`mark ${kind}`}
            style={{ left: share(at) }}
            title={label}
            onClick={() => void call('seek', at)}
          />
        ))}
      </div>
      <button
        title={titleOf('latest')}
        disabled={position >= horizon}
        onClick={() => perform('latest')}
      >
        Latest
      </button>
    </div>
  );
}
