import type { StackFrame } from '@execscope/core/protocol';
import { call } from '../../engine/client';
import { usePanel } from '../../engine/hooks';

type IsHere = (frame: StackFrame) => boolean;

interface Margin {
  readonly has: (place: string, isHere: IsHere) => boolean;
  /** Removes the breakpoints that are here, or else sets one. */
  readonly toggle: (place: string, isHere: IsHere) => void;
}

/** The breakpoints, as the margin beside the code needs them. */
export function useBreakpoints(): Margin {
  const all = usePanel('breakpoints') ?? [];
  const elsewhere = (place: string, isHere: IsHere): typeof all =>
    all.filter(({ description, places }) => description !== place && !places.some(isHere));
  const has: Margin['has'] = (place, isHere) => elsewhere(place, isHere).length < all.length;
  return {
    has,
    toggle: (place, isHere) => {
      const rest = elsewhere(place, isHere).map(({ breakpoint }) => breakpoint);
      if (has(place, isHere)) void call('setBreakpoints', rest);
      else void call('addBreakpoint', { kind: 'code', place });
    },
  };
}
