import { type Breakpoint, counted } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { call } from '../engine/client';
import { usePanel } from '../engine/hooks';
import { showProblem } from '../notices';

export function BreakpointsPane(): JSX.Element {
  const rows = usePanel('breakpoints') ?? [];
  const [place, setPlace] = useState('');
  const [condition, setCondition] = useState('');
  const all = rows.map(({ breakpoint }) => breakpoint);
  const replace = (old: Breakpoint | undefined, ...others: Breakpoint[]): void =>
    void call(
      'setBreakpoints',
      all.flatMap((each) => (each === old ? others : each)),
    );
  const atFindings = all.find(({ kind }) => kind === 'finding');

  async function add(): Promise<void> {
    showProblem(null);
    const breakpoint = { kind: 'code', place: place.trim(), condition: condition.trim() } as const;
    if ((await call('addBreakpoint', breakpoint)) === null) return;
    setPlace('');
    setCondition('');
  }

  return (
    <div className="breakpoints">
      <form action={add}>
        <input
          required
          aria-label="Place of a new breakpoint"
          placeholder="main, file.c:12, $8001234 or AllocMem"
          value={place}
          onChange={({ target }) => setPlace(target.value)}
        />
        <input
          aria-label="Its condition"
          placeholder="if: size > 1000"
          value={condition}
          onChange={({ target }) => setCondition(target.value)}
        />
        <button>Add</button>
        <label>
          <input
            type="checkbox"
            checked={atFindings !== undefined}
            onChange={() =>
              atFindings ? replace(atFindings) : void call('addBreakpoint', { kind: 'finding' })
            }
          />
          Stop at a finding
        </label>
      </form>
      <ul>
        {rows.map(({ breakpoint, description, places }) => (
          <li key={description}>
            <label>
              <input
                type="checkbox"
                checked={!breakpoint.isDisabled}
                onChange={({ target }) =>
                  replace(breakpoint, { ...breakpoint, isDisabled: !target.checked })
                }
              />
              <code>{description}</code>
            </label>
            {breakpoint.kind === 'code' && places.length !== 1 && (
              <span className="muted">
                {places.length > 0 ? counted(places.length, 'place') : 'not in any loaded code'}
              </span>
            )}
            <button
              className="link"
              aria-label={`Remove the breakpoint at ${description}`}
              onClick={() => replace(breakpoint)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
      {rows.length === 0 && (
        <p className="hint">
          Add one here, or click in the Debugger's margin. To watch for a write, choose a byte under
          Memory.
        </p>
      )}
    </div>
  );
}
