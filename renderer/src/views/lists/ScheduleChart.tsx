import type { PanelResult } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, type MouseEvent, useState } from 'react';
import { call } from '../../engine/client';
import { usePanel, useStatus } from '../../engine/hooks';
import { formatCompact, formatNumber } from '../../format';
import { select } from '../../workspace';

const SPANS = [1e3, 1e4, 1e5, 1e6, 1e7, 1e9];
const DEFAULT_SPAN = 1e4;
/** This is the width of a lane's drawing. No turn is drawn narrower than one unit. */
const WIDTH = 600;

type Lane = PanelResult<'schedule'>['lanes'][number];

interface LaneProps {
  readonly lane: Lane;
  readonly from: number;
  readonly to: number;
}

function TaskLane({
  lane: { name, address, spans, instructions },
  from,
  to,
}: LaneProps): JSX.Element {
  const position = useStatus((status) => status.position);
  const scale = WIDTH / (to - from);
  const bars = spans.map(
    ([start, end]) =>
      `M${(start - from) * scale} 0h${Math.max(1, (end - start) * scale)}v1H${(start - from) * scale}`,
  );

  function goTo(moment: number | undefined): void {
    if (moment === undefined) return;
    select({ kind: 'struct', type: 'Task', address });
    void call('seek', moment);
  }

  /**
   * A turn can be too narrow to hit, so a click goes to the nearest moment in which the task ran.
   */
  function onClick({ clientX, currentTarget }: MouseEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const clicked = Math.round(from + ((clientX - left) / width) * (to - from));
    const moments = spans.map(([start, end]) => Math.max(start, Math.min(clicked, end - 1)));
    goTo(moments.sort((a, b) => Math.abs(a - clicked) - Math.abs(b - clicked))[0]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const starts = spans.map(([start]) => start);
    if (event.key === 'ArrowLeft') goTo(starts.findLast((start) => start < position));
    if (event.key === 'ArrowRight') goTo(starts.find((start) => start > position));
  }

  return (
    <>
      <span title={name}>{name}</span>
      <div
        className="lane"
        role="slider"
        tabIndex={0}
        aria-label={`Turns of ${name}`}
        aria-valuemin={from}
        aria-valuemax={to}
        aria-valuenow={position}
        title={`${formatNumber(instructions)} instructions. Click, or use the arrow keys, to go to a turn`}
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <svg viewBox={`0 0 ${WIDTH} 1`} preserveAspectRatio="none" aria-hidden>
          <path d={bars.join('')} />
        </svg>
        {position < to && (
          <i style={{ left: `${(100 * Math.max(0, position - from)) / (to - from)}%` }} />
        )}
      </div>
    </>
  );
}

/** Charts which task ran when, against instructions. */
export function ScheduleChart(): JSX.Element {
  const [span, setSpan] = useState(DEFAULT_SPAN);
  const { from = 0, to = 0, lanes = [], omitted = 0 } = usePanel('schedule', span) ?? {};
  return (
    <section className="pane" aria-label="Schedule">
      <header>
        <h2>Schedule</h2>
        <span className="muted">
          Instructions {formatNumber(from)} to {formatNumber(to)}
          {omitted > 0 && `, without the ${omitted} least busy tasks`}
        </span>
        <div className="tools">
          <select
            aria-label="Instructions shown"
            value={span}
            onChange={({ target }) => setSpan(Number(target.value))}
          >
            {SPANS.map((each) => (
              <option key={each} value={each}>
                Last {formatCompact(each)}
              </option>
            ))}
          </select>
        </div>
      </header>
      {lanes.length === 0 && <p className="hint">No turn is on record here. Press Run.</p>}
      <div className="lanes">
        {lanes.map((lane) => (
          <TaskLane key={lane.name} lane={lane} from={from} to={to} />
        ))}
      </div>
    </section>
  );
}
