import type { Breakpoint } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { usePanel } from '../engine/hooks';
import { BreakpointRow } from './breakpoints/BreakpointRow';
import { NewBreakpoint } from './breakpoints/NewBreakpoint';
import { useCollapseWhenEmpty } from './empty-panes';

export function BreakpointsPane(): JSX.Element {
  const listed = usePanel('breakpoints');
  const rows = listed ?? [];
  useCollapseWhenEmpty(listed && listed.length === 0);
  const all = rows.map(({ breakpoint }) => breakpoint);
  const replace = (old: Breakpoint, other?: Breakpoint): void =>
    void call(
      'setBreakpoints',
      all.flatMap((each) => (each === old ? (other ?? []) : each)),
    );
  const atFindings = all.find(({ kind }) => kind === 'finding');
  const stopsAtFindings = atFindings !== undefined && !atFindings.isDisabled;

  return (
    <div className="breakpoints">
      <NewBreakpoint>
        <label>
          <input
            type="checkbox"
            checked={stopsAtFindings}
            onChange={() =>
              stopsAtFindings
                ? replace(atFindings)
                : void call('addBreakpoint', { kind: 'finding' })
            }
          />
          Stop at a finding
        </label>
      </NewBreakpoint>
      <ul>
        {rows.map((row, index) => (
          <BreakpointRow
            key={`${index} ${row.title}`}
            row={row}
            index={index}
            onReplace={(other) => replace(row.breakpoint, other)}
          />
        ))}
      </ul>
      {rows.length === 0 && (
        <p className="hint">
          Add one here, or click in the Debugger's margin. A variable there, or a byte under Memory,
          can be watched too.
        </p>
      )}
    </div>
  );
}
