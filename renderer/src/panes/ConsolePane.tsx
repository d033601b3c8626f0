import type { JSX } from 'react';
import { usePanel } from '../engine/hooks';
import { Transcript } from './Transcript';

export function ConsolePane(): JSX.Element {
  const text = usePanel('transcript', 'console');
  return <Transcript label="Output" text={text} empty="What the program prints appears here." />;
}
