import type { Speed } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { useStatus } from '../engine/hooks';

const SPEEDS: Readonly<Record<Speed, string>> = {
  slow: 'Slow motion',
  amiga: 'Amiga speed',
  full: 'Full speed',
  skip: 'Skip waits',
};

export function SpeedChooser(): JSX.Element {
  const speed = useStatus((status) => status.speed);
  return (
    <select
      className="speed"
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
  );
}
