import type { PartialFrame } from '@execscope/core/protocol';
import { call } from '../../engine/client';
import { usePanel } from '../../engine/hooks';

type IsHere = (frame: PartialFrame) => boolean;

export type Mark = 'set' | 'off';

interface Margin {
  readonly markAt: (spec: string, isHere: IsHere) => Mark | undefined;
  /** Removes the breakpoints that are here, or else sets one. */
  readonly toggle: (spec: string, isHere: IsHere) => void;
}

/** Gives the margin beside the code access to the breakpoints. */
export function useBreakpoints(): Margin {
  const all = usePanel('breakpoints') ?? [];
  // A resolved breakpoint is marked where it stops, which may be after the line that was clicked.
  const at = (spec: string, isHere: IsHere): typeof all =>
    all.filter(({ breakpoint, frames }) =>
      frames.length > 0
        ? frames.some(isHere)
        : breakpoint.kind === 'code' && breakpoint.place === spec,
    );
  return {
    markAt: (spec, isHere) => {
      const here = at(spec, isHere);
      if (here.length === 0) return undefined;
      const isOn = here.some(
        ({ breakpoint, state }) => !breakpoint.isDisabled && state !== 'lapsed',
      );
      return isOn ? 'set' : 'off';
    },
    toggle: (spec, isHere) => {
      const here = at(spec, isHere);
      const rest = all.filter((row) => !here.includes(row)).map(({ breakpoint }) => breakpoint);
      if (here.length > 0) void call('setBreakpoints', rest);
      else void call('addBreakpoint', { kind: 'code', place: spec });
    },
  };
}
