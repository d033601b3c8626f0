import type { PartialFrame } from '@execscope/core/protocol';
import { call } from '../../engine/client';
import { usePanel } from '../../engine/hooks';

type IsHere = (place: PartialFrame) => boolean;

export type Mark = 'set' | 'off';

interface Margin {
  readonly markAt: (place: string, isHere: IsHere) => Mark | undefined;
  /** Removes the breakpoints that are here, or else sets one. */
  readonly toggle: (place: string, isHere: IsHere) => void;
}

/** The breakpoints, as the margin beside the code needs them. */
export function useBreakpoints(): Margin {
  const all = usePanel('breakpoints') ?? [];
  // One that has been found is marked where it stops, which may be after the line that was clicked.
  const at = (place: string, isHere: IsHere): typeof all =>
    all.filter(({ breakpoint, places }) =>
      places.length > 0
        ? places.some(isHere)
        : breakpoint.kind === 'code' && breakpoint.place === place,
    );
  return {
    markAt: (place, isHere) => {
      const here = at(place, isHere);
      if (here.length === 0) return undefined;
      const isOn = here.some(
        ({ breakpoint, state }) => !breakpoint.isDisabled && state !== 'lapsed',
      );
      return isOn ? 'set' : 'off';
    },
    toggle: (place, isHere) => {
      const here = at(place, isHere);
      const rest = all.filter((row) => !here.includes(row)).map(({ breakpoint }) => breakpoint);
      if (here.length > 0) void call('setBreakpoints', rest);
      else void call('addBreakpoint', { kind: 'code', place });
    },
  };
}
