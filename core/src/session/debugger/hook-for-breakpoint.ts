/** Turns a breakpoint into the hook that the machine stops at. */
import { isSuppressed } from '../../checks/report/suppressions';
import { parseLocationSpec } from '../../inspect/debug/location-specs';
import type { Os } from '../../os/kernel/os';
import { Refusal } from '../refusal';
import { bindCode, callsNamed } from './bind-code';
import { bindWatchpoint } from './bind-watchpoint';
import type { Binding, Scope } from './binding';
import type { Hook } from './breakpoint-hooks';
import { type Breakpoint, describeBreakpoint } from './breakpoints';
import { checkCondition } from './conditions';

/** Throws a Refusal for a breakpoint that could not stop anything, whichever program is run. */
export function checkBreakpoint(os: Os, breakpoint: Breakpoint): void {
  if (breakpoint.kind === 'finding') return;
  const { place = '' } = breakpoint;
  const spec = parseLocationSpec(place);
  if (breakpoint.kind === 'write') {
    if (!place && breakpoint.address === undefined)
      throw new Refusal('A watchpoint needs a variable or an address');
    if (spec.kind === 'line')
      throw new Refusal(`${place} is a line. A watchpoint needs a variable or an address`);
    checkCondition(breakpoint.condition ?? '');
    return;
  }
  if (!place) throw new Refusal('A breakpoint needs an address, a symbol, a line or an OS call');
  const distance = spec.kind === 'address' ? spec.address : 'offset' in spec ? spec.offset : 0;
  if (distance & 1) throw new Refusal(`No instruction is at ${place}: it is odd`);
  const [call] = callsNamed(os, place).values();
  checkCondition(breakpoint.condition ?? '', call?.vector);
}

export function bind(scope: Scope, breakpoint: Breakpoint): Binding {
  if (breakpoint.kind === 'finding') return { state: 'armed', detail: '' };
  if (breakpoint.kind === 'write') return bindWatchpoint(scope, breakpoint);
  try {
    return bindCode(scope, breakpoint);
  } catch (error) {
    // The name once meant an OS function, and the condition uses that function's arguments.
    if (error instanceof Refusal) return { state: 'lapsed', detail: `${error.message}.` };
    throw error;
  }
}

/** The hook is bound again each time that it is installed. */
export function hookFor(scope: () => Scope, breakpoint: Breakpoint): Hook {
  if (breakpoint.kind === 'finding')
    return { label: 'a finding', findings: (found) => !isSuppressed(found, scope().suppressed) };
  let binding: Binding | undefined;
  const bindAgain = (): Binding => (binding = bind(scope(), breakpoint));
  let failure: string | null = null;
  const shouldStop = (): boolean => {
    const verdict = (binding?.shouldStop?.() ?? true) && (binding?.test?.() ?? true);
    failure = typeof verdict === 'object' ? verdict.reason : null;
    return verdict !== false;
  };
  const hook = { label: describeBreakpoint(breakpoint), shouldStop, failure: () => failure };
  return breakpoint.kind === 'write'
    ? {
        ...hook,
        ranges: () => bindAgain().ranges ?? [],
        isAskedAfter: !!breakpoint.condition,
        dependsOn: (block) => binding?.dependsOn?.(block) ?? false,
      }
    : {
        ...hook,
        addresses: () => bindAgain().frames?.flatMap(({ address }) => address ?? []) ?? [],
      };
}
