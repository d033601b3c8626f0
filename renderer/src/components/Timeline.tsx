import { type JSX, type KeyboardEvent, useRef, useState } from 'react';
import { formatTick, instructionTicks } from '../charts/scale';
import { perform, titleOf } from '../commands/commands';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { formatNumber } from '../format';
import { useSize } from '../views/memory/use-size';
import { TimelineMarks } from './TimelineMarks';

/** The curve keeps clear of the marks above it, in units of a hundredth of the height. */
const CURVE_TOP = 42;
const CURVE_BOTTOM = 90;
/** Each label of the scale has this many pixels to itself. */
const TICK_SPACING = 110;

type Samples = readonly { position: number; bytes: number }[];

/** Returns the path of a step chart's area, in a box that is one unit wide and 100 high. */
function curveOf(samples: Samples, horizon: number, least: number, most: number): string {
  const height = (bytes: number): number =>
    CURVE_TOP + ((most - bytes) / (most - least || 1)) * (CURVE_BOTTOM - CURVE_TOP);
  const steps = samples.map(({ position, bytes }) => `H${position / horizon}V${height(bytes)}`);
  return `M0 100${steps.join('')}H1V100`;
}

/** Shows free memory over the whole run. Dragging it goes back and forth in time. */
export function Timeline(): JSX.Element {
  const { free = [], marks = [] } = usePanel('timeline') ?? {};
  const position = useStatus((status) => status.position);
  const horizon = useStatus((status) => status.horizon);
  const [dragged, setDragged] = useState<number | null>(null);
  const track = useRef<HTMLDivElement>(null);
  const { width } = useSize(track);
  const values = free.map(({ bytes }) => bytes);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const share = (at: number): string => `${(100 * Math.min(at, horizon)) / horizon}%`;
  const now = free.findLast((sample) => sample.position <= position);

  function onKeyDown(event: KeyboardEvent): void {
    const positions = marks.map((mark) => mark.position).sort((a, b) => a - b);
    const target = {
      PageUp: positions.findLast((each) => each < position) ?? 0,
      PageDown: positions.find((each) => each > position) ?? horizon,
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
      <div className="levels">
        {free.length > 0 &&
          [most, least].map((bytes, index) => <span key={index}>{formatNumber(bytes)} B</span>)}
      </div>
      <div ref={track} className="track">
        <svg viewBox="0 0 1 100" preserveAspectRatio="none" aria-hidden>
          <path d={curveOf(free, horizon, least, most)} />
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
        <TimelineMarks marks={marks} width={width} />
        {instructionTicks(0, horizon, Math.max(1, width / TICK_SPACING)).map((at) => (
          <span key={at} className="tick" style={{ left: share(at) }}>
            {at === 0 ? '0 instructions' : formatTick(at)}
          </span>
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
