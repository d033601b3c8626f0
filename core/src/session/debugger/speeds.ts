import { TICKS_PER_SECOND } from '../../machine/clock';

/** At every speed but `skip`, a task that waits for a second takes a second. */
export const SPEEDS = ['slow', 'amiga', 'full', 'skip'] as const;
export type Speed = (typeof SPEEDS)[number];

export const INSTRUCTIONS_PER_SECOND: Readonly<Record<Speed, number>> = {
  slow: 100,
  amiga: TICKS_PER_SECOND,
  full: Infinity,
  skip: Infinity,
};

/**
 * A pace says what obeys the user's speed: everything, only the time in which all tasks wait, or
 * nothing.
 */
export type Pace = 'all' | 'waits' | 'none';

export function speedAt(pace: Pace, chosen: Speed): Speed {
  if (pace === 'all') return chosen;
  return pace === 'waits' && chosen !== 'skip' ? 'full' : 'skip';
}
