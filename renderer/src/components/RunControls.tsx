import { type JSX, useState } from 'react';
import type { CommandId } from '../commands/catalogue';
import { perform, titleOf } from '../commands/commands';
import { useStatus } from '../engine/hooks';

const UNITS = {
  module: { back: 'backModule', step: 'stepModule' },
  'OS call': { back: 'backCall', step: 'stepCall' },
  instruction: { back: 'backInstruction', step: 'stepInstruction' },
} as const satisfies Record<string, { back: CommandId; step: CommandId }>;
type Unit = keyof typeof UNITS;

/** Each button's icon is an SVG path in a square of 16 units. */
const ICONS = {
  Back: 'M3 3v10M14 8H6m3-3L6 8l3 3',
  Step: 'M13 3v10M2 8h8M7 5l3 3-3 3',
  Over: 'M2 9a6 6 0 0 1 11.5-1M14 4v4h-4M8 12.5v1',
  Into: 'M8 2v7M5 6l3 3 3-3M8 12.5v1',
  Out: 'M8 9V2M5 5l3-3 3 3M8 12.5v1',
};

interface StepButtonProps {
  readonly label: keyof typeof ICONS;
  readonly command: CommandId;
  readonly isEnabled: boolean;
}

function StepButton({ label, command, isEnabled }: StepButtonProps): JSX.Element {
  return (
    <button
      aria-label={label}
      title={titleOf(command)}
      disabled={!isEnabled}
      onClick={() => perform(command)}
    >
      <svg width={16} height={16} aria-hidden>
        <path d={ICONS[label]} />
      </svg>
      <span>{label}</span>
    </button>
  );
}

export function RunControls(): JSX.Element {
  const isRunning = useStatus((status) => status.isRunning);
  const canAdvance = useStatus((status) => status.canAdvance);
  const canGoBack = useStatus(({ position }) => position > 1);
  const isBoot = useStatus(({ phase }) => phase === 'booting' || phase === 'ready');
  // Until the user chooses, the unit is the one that suits the moment.
  const [chosen, choose] = useState<Unit | null>(null);
  const unit = chosen ?? (isBoot ? 'module' : 'instruction');
  const { back, step } = UNITS[unit];
  return (
    <div className="controls run-controls">
      <button title={titleOf('reset')} onClick={() => perform('reset')}>
        Reset
      </button>
      <button
        className="primary"
        title={titleOf('run')}
        disabled={!canAdvance && !isRunning}
        onClick={() => perform('run')}
      >
        {isRunning ? 'Pause' : 'Run'}
      </button>
      <div className="steps" role="group" aria-label="Source steps">
        <StepButton label="Over" command="stepOver" isEnabled={canAdvance} />
        <StepButton label="Into" command="stepInto" isEnabled={canAdvance} />
        <StepButton label="Out" command="stepOut" isEnabled={canAdvance} />
      </div>
      <div className="steps" role="group" aria-label="Machine steps">
        <StepButton label="Back" command={back} isEnabled={canGoBack} />
        <StepButton label="Step" command={step} isEnabled={canAdvance} />
        <select
          aria-label="Unit of Step and Back"
          title="How far Step and Back go"
          value={unit}
          onChange={({ target }) => choose(target.value as Unit)}
        >
          {Object.keys(UNITS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
    </div>
  );
}
