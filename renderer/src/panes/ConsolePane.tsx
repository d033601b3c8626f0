import type { JSX } from 'react';
import { usePanel } from '../engine/hooks';
import { ConsoleInput } from './console/ConsoleInput';
import { Launcher } from './console/Launcher';
import { Transcript } from './Transcript';

export function ConsolePane(): JSX.Element {
  const text = usePanel('transcript', 'console');
  const mode = usePanel('console');
  return (
    <>
      <Transcript label="Output" text={text} empty="What the program prints appears here." />
      {mode?.hasReader && <ConsoleInput {...mode} />}
      <Launcher directory={mode?.directory ?? ''} />
    </>
  );
}
