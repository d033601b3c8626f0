import type { Breakpoint, PanelResult } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { call } from '../../engine/client';
import { showProblem } from '../../notices';

type Row = PanelResult<'breakpoints'>[number];

const STATES: Readonly<Record<Row['state'], { label: string; colour: string }>> = {
  armed: { label: 'Armed', colour: 'good' },
  pending: { label: 'Pending', colour: 'muted' },
  fixed: { label: 'Fixed address', colour: 'program' },
  lapsed: { label: 'Lapsed', colour: 'bad' },
};
const OFF = { label: 'Off', colour: 'muted' };

interface Props {
  readonly row: Row;
  readonly index: number;
  /** Called without a replacement, this removes the breakpoint. */
  readonly onReplace: (breakpoint?: Breakpoint) => void;
}

export function BreakpointRow({ row, index, onReplace }: Props): JSX.Element {
  const { breakpoint, title, description, state, detail } = row;
  const { label, colour } = breakpoint.isDisabled && state !== 'lapsed' ? OFF : STATES[state];
  return (
    <li className={state}>
      <label>
        <input
          type="checkbox"
          checked={!breakpoint.isDisabled}
          onChange={({ target }) => onReplace({ ...breakpoint, isDisabled: !target.checked })}
        />
        <code>{title}</code>
      </label>
      {breakpoint.kind !== 'finding' && (
        <ConditionField index={index} place={title} saved={breakpoint.condition ?? ''} />
      )}
      <button
        className="link"
        aria-label={`Remove the breakpoint at ${description}`}
        onClick={() => onReplace()}
      >
        Remove
      </button>
      {detail && (
        <p className="muted">
          <strong className={colour}>{label}</strong> {detail}
        </p>
      )}
    </li>
  );
}

interface ConditionProps {
  readonly index: number;
  readonly place: string;
  readonly saved: string;
}

/** Enter or leaving the field applies what was typed, and Escape takes it back. */
function ConditionField({ index, place, saved }: ConditionProps): JSX.Element {
  const [draft, setDraft] = useState<string | null>(null);
  const [isRefused, setRefused] = useState(false);

  function edit(text: string | null): void {
    if (isRefused) showProblem(null);
    setRefused(false);
    setDraft(text);
  }

  async function apply(): Promise<void> {
    if (draft === null) return;
    if ((await call('setCondition', { index, condition: draft })) === null) setRefused(true);
    else edit(null);
  }

  return (
    <input
      className={isRefused ? 'bad' : undefined}
      aria-label={`Condition at ${place}`}
      aria-invalid={isRefused}
      title={isRefused ? `Not applied. It still stops ${saved ? `if ${saved}` : 'always'}` : saved}
      placeholder="always"
      spellCheck={false}
      value={draft ?? saved}
      onChange={({ target }) => edit(target.value)}
      onBlur={() => void apply()}
      onKeyDown={({ key }) => {
        if (key === 'Enter') void apply();
        if (key === 'Escape') edit(null);
      }}
    />
  );
}
