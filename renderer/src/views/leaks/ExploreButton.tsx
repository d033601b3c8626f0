import type { JSX } from 'react';
import { perform } from '../../commands/commands';
import { call } from '../../engine/client';
import { useStatus } from '../../engine/hooks';

export function ExploreButton(): JSX.Element {
  const isRunning = useStatus((status) => status.isExploring);
  const hasProgram = useStatus(({ program }) => program !== null);
  return (
    <button
      title="Work each gadget and menu item several times, and find what grows. Your machine stays as it is"
      disabled={!hasProgram}
      onClick={() => (isRunning ? void call('stopExploring') : perform('explore'))}
    >
      {isRunning ? 'Stop exploring' : 'Explore'}
    </button>
  );
}
