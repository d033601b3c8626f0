/** Finds the call by which a program got something. */
import type { Backtrace } from '../checks/backtraces';
import { covers } from '../checks/heap/blocks';
import { locate } from '../os/kernel/loaded-modules';
import type { Inspected } from './inspected';
import { siteOf } from './listing';
import { shownStack } from './subjects/shown-stack';
import type { ShownStack } from './views';

interface Origin {
  readonly where: Backtrace;
  readonly when: number;
}

/** An object need not start its block. It has no origin if it is part of an executable, or the system's. */
function originOf({ os, checks }: Inspected, address: number): Origin | null {
  const block = checks.mungwall.index.atOrBelow(address);
  if (!block || !covers(block, address) || locate(os.state.modules.value, address)) return null;
  const { allocatedAt: where, allocatedWhen: when } = block;
  return where.addresses.length > 0 ? { where, when } : null;
}

export function originSite(system: Inspected, address: number): string {
  const origin = originOf(system, address);
  return origin ? siteOf(origin.where) : '';
}

export function originStack(system: Inspected, what: string, address: number): ShownStack[] {
  const origin = originOf(system, address);
  return origin ? [shownStack(what, origin.where, origin.when)] : [];
}
