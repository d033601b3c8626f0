import type { JSX } from 'react';
import { perform } from '../../commands/commands';
import { call } from '../../engine/client';
import { useStatus } from '../../engine/hooks';

export function SweepButton(): JSX.Element {
  const isRunning = useStatus((status) => status.isSweeping);
  const hasProgram = useStatus(({ program }) => program !== null);
  return (
    <button
      title="Run the program again for each allocation and open, with that call failing. Your machine stays as it is"
      disabled={!hasProgram}
      onClick={() => (isRunning ? void call('stopSweep') : perform('sweep'))}
    >
      {isRunning ? 'Stop sweep' : 'Sweep'}
    </button>
  );
}
