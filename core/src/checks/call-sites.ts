/** Groups what was acquired by the call site that acquired it, quickly enough for a whole heap. */
import type { LoadedModule } from '../os/kernel/loaded-modules';
import { type Backtrace, identityOf } from './backtraces';

/** The cache is bounded, because recursion can make new stacks without end. */
const MAX_REMEMBERED = 50_000;

/**
 * This is only a cache: a heap has many blocks and few stacks, and it is slow to look up their
 * lines.
 */
const identities = new WeakMap<readonly LoadedModule[], Map<string, string>>();

/**
 * Returns a key that is equal for stacks with the same source lines. A stack that lies wholly in
 * ROM is identified by its task.
 */
export function callSiteOf(where: Backtrace): string {
  if (where.addresses.length === 0) return where.task;
  let known = identities.get(where.modules);
  if (!known || known.size > MAX_REMEMBERED)
    identities.set(where.modules, (known = new Map<string, string>()));
  const addresses = where.addresses.join();
  let identity = known.get(addresses);
  if (identity === undefined) known.set(addresses, (identity = identityOf(where)));
  return identity;
}

export interface Acquisition {
  /** This names the function that was called. */
  readonly allocator: string;
  readonly size: number;
  /** This says how many acquisitions the entry stands for, if more than one. */
  readonly count?: number;
  readonly allocatedAt: Backtrace;
}

export interface SiteTotal {
  readonly key: string;
  readonly allocator: string;
  readonly count: number;
  readonly bytes: number;
  readonly where: Backtrace;
}

type RunningTotal = SiteTotal & { count: number; bytes: number };

/** Returns one total for each call site, the largest first. */
export function totalsBySite(acquisitions: Iterable<Acquisition>): SiteTotal[] {
  const totals = new Map<string, RunningTotal>();
  // Most blocks share their backtrace with many others, and a key is slow to make.
  const byBacktrace = new Map<Backtrace, RunningTotal>();
  for (const { allocator, size, count = 1, allocatedAt: where } of acquisitions) {
    let total = byBacktrace.get(where);
    if (total?.allocator !== allocator) {
      const key = `${allocator} ${callSiteOf(where)}`;
      total = totals.get(key) ?? { key, allocator, count: 0, bytes: 0, where };
      totals.set(key, total);
      byBacktrace.set(where, total);
    }
    total.count += count;
    total.bytes += size;
  }
  return [...totals.values()].sort((a, b) => b.bytes - a.bytes);
}
