/** Groups what was acquired by the place that acquired it, quickly enough for a whole heap. */
import type { LoadedModule } from '../os/kernel/loaded-modules';
import { type Backtrace, identityOf } from './backtraces';

/** Recursion can make new stacks without end. */
const MAX_REMEMBERED = 50_000;

/** Only a memo: a heap has many blocks and few stacks, and it is slow to look up their lines. */
const identities = new WeakMap<readonly LoadedModule[], Map<string, string>>();

/** Equal for stacks that read the same. What the ROM does by itself is told apart by its task. */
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
  /** The function that was called. */
  readonly allocator: string;
  readonly size: number;
  /** How many it stands for, if more than one. */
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

/** One total for each call site, the largest first. */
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
