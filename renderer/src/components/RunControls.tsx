import type { Speed } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import type { CommandId } from '../commands/catalogue';
import { perform, titleOf } from '../commands/commands';
import { call } from '../engine/client';
import { useStatus } from '../engine/hooks';

const UNITS = {
  module: { back: 'backModule', step: 'stepModule' },
  'OS call': { back: 'backCall', step: 'stepCall' },
  instruction: { back: 'backInstruction', step: 'stepInstruction' },
} as const satisfies Record<string, { back: CommandId; step: CommandId }>;
type Unit = keyof typeof UNITS;

const SPEEDS: Readonly<Record<Speed, string>> = {
  slow: 'Slow motion',
  amiga: 'Amiga speed',
  full: 'Full speed',
  skip: 'Skip waits',
};

export function RunControls(): JSX.Element {
  const isRunning = useStatus((status) => status.isRunning);
  const canAdvance = useStatus((status) => status.canAdvance);
  const canGoBack = useStatus(({ position }) => position > 1);
  const speed = useStatus((status) => status.speed);
  const isBoot = useStatus(({ phase }) => phase === 'booting' || phase === 'ready');
  // Until the user chooses, the unit is the one that suits the moment.
  const [chosen, choose] = useState<Unit | null>(null);
  const unit = chosen ?? (isBoot ? 'module' : 'instruction');
  const { back, step } = UNITS[unit];
  return (
    <div className="controls">
      <button title={titleOf('reset')} onClick={() => perform('reset')}>
        Reset
      </button>
      <button title={titleOf(back)} disabled={!canGoBack} onClick={() => perform(back)}>
        Back
      </button>
      <button title={titleOf(step)} disabled={!canAdvance} onClick={() => perform(step)}>
        Step
      </button>
      <select
        aria-label="Unit of Step and Back"
        value={unit}
        onChange={({ target }) => choose(target.value as Unit)}
      >
        {Object.keys(UNITS).map((name) => (
          <option key={name} value={name}>
            by {name}
          </option>
        ))}
      </select>
      <button
        className="primary"
        title={titleOf('run')}
        disabled={!canAdvance && !isRunning}
        onClick={() => perform('run')}
      >
        {isRunning ? 'Pause' : 'Run'}
      </button>
      <select
        aria-label="Speed"
        value={speed}
        onChange={({ target }) => void call('speed', target.value as Speed)}
      >
        {Object.entries(SPEEDS).map(([name, label]) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
    </div>
  );
}
