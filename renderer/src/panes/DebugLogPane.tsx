import type { JSX } from 'react';
import { usePanel } from '../engine/hooks';
import { Transcript } from './Transcript';

export function DebugLogPane(): JSX.Element {
  const text = usePanel('transcript', 'debugLog');
  const empty = "Serial output, alerts, requesters and Mungwall's messages appear here.";
  return <Transcript label="Debug log" text={text} empty={empty} />;
}
