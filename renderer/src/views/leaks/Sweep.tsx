import { counted } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { perform } from '../../commands/commands';
import { call } from '../../engine/client';
import { usePanel, useStatus } from '../../engine/hooks';

export function SweepButton(): JSX.Element {
  const isRunning = usePanel('sweep')?.state === 'running';
  const hasProgram = useStatus(({ program }) => program !== null);
  return (
    <button
      title="Run the program again for each allocation and open, with that call failing"
      disabled={!hasProgram}
      onClick={() => (isRunning ? void call('stopSweep') : perform('sweep'))}
    >
      {isRunning ? 'Stop sweep' : 'Sweep'}
    </button>
  );
}

export function SweepProgress(): JSX.Element | null {
  const progress = usePanel('sweep');
  if (!progress) return null;
  const { state, done, total, found, message } = progress;
  const result = `${done} of ${counted(total, 'failure')} tried, ${counted(found, 'further finding')}`;
  return (
    <p className="hint sweep">
      {state === 'running' && (
        <progress aria-label="Sweep" max={total || undefined} value={total ? done : undefined} />
      )}
      {[total > 0 || state === 'finished' ? `Sweep: ${result}` : '', message]
        .filter(Boolean)
        .join('. ')}
    </p>
  );
}
