import type { JSX } from 'react';
import { useStatus } from '../engine/hooks';
import { formatNumber } from '../format';
import { SpeedChooser } from './SpeedChooser';

export function StatusBar(): JSX.Element {
  const { hardware, position, seconds, next, isRunning, canAdvance } = useStatus((all) => all);
  return (
    <div className="status-bar">
      <SpeedChooser />
      <span>{hardware}</span>
      <span>Instruction {formatNumber(position)}</span>
      <span title="Emulated time since power-on">{seconds.toFixed(3)} s emulated</span>
      {canAdvance && !isRunning && (
        <span>
          Next: <code>{next.text}</code> at <code>{next.location}</code>
        </span>
      )}
    </div>
  );
}
