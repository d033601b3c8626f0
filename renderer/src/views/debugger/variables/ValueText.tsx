import type { ShownValue, ValueState } from '@execscope/core/protocol';
import type { JSX } from 'react';

/** The engine's text says what the state is, so the colour only has to draw the eye. */
const TONES: Readonly<Record<ValueState, string>> = {
  valid: '',
  'optimised-out': 'absent',
  'never-written': 'absent',
  'partly-written': '',
  freed: 'bad',
  unreadable: 'bad',
};

export function ValueText({ value }: { value: ShownValue }): JSX.Element {
  const tone = value.target?.isFreed ? 'bad' : TONES[value.state];
  return <span className={`value-text ${tone}`}>{value.text}</span>;
}
