/** Finds the block of one run that stands for a block of another, so that a watchpoint can follow. */
import { type Backtrace, resolve } from '../../checks/backtraces';
import type { Block } from '../../checks/heap/blocks';
import { checksumOf } from '../../formats/checksum';
import type { System } from '../system';
import type { Counterpart } from './breakpoints';

const STACK = 'stack';
/** This is only a cache, since many blocks share a backtrace. */
const callers = new WeakMap<Backtrace, string>();

/**
 * Makes a key for a block's allocation site. Lines are left out, since an edit moves them. The size
 * tells two calls in one function apart.
 */
export function siteKeyOf({ allocator, size, allocatedAt }: Block): string {
  let functions = callers.get(allocatedAt);
  if (functions === undefined) {
    const names = resolve(allocatedAt).map((each) => [each.module, each.symbol ?? each.offset]);
    callers.set(allocatedAt, (functions = checksumOf(JSON.stringify(names))));
  }
  return `${allocator} ${size} ${functions}`;
}

function stackOfProgram({ checks: { start, ending, mungwall } }: System): Block | undefined {
  return start.value && !ending.value ? mungwall.live.get(start.value.stack.start) : undefined;
}

/** Lists the blocks that the current run has allocated at a site and still holds, oldest first. */
function heldFrom({ checks: { start, mungwall } }: System, site: string, size: number): Block[] {
  const since = start.value?.instructions ?? Infinity;
  return [...mungwall.live.values()]
    .filter((block) => block.size === size && block.isProgram && block.allocatedWhen >= since)
    .filter((block) => siteKeyOf(block) === site)
    .sort((a, b) => a.allocatedWhen - b.allocatedWhen);
}

/** Returns undefined for a block that the current run did not allocate, such as the system's. */
export function describeCounterpart(
  system: System,
  block: Block,
  conditions: string,
): Counterpart | undefined {
  const started = system.checks.start.value?.instructions;
  if (started === undefined) return undefined;
  if (block === stackOfProgram(system)) return { conditions, started, site: STACK, rank: 0 };
  if (!block.isProgram || block.allocatedWhen < started) return undefined;
  const site = siteKeyOf(block);
  const older = heldFrom(system, site, block.size).filter(
    ({ allocatedWhen }) => allocatedWhen < block.allocatedWhen,
  );
  return { conditions, started, site, rank: older.length };
}

/**
 * Says whether the machine is in the run in which the block was chosen, or an exact repeat of it.
 */
export function isOwnRun(system: System, own: Counterpart, conditions: string): boolean {
  const started = system.checks.start.value?.instructions;
  if (own.conditions !== conditions) return false;
  return started === undefined ? system.position < own.started : started === own.started;
}

/**
 * Returns the block, and where it would start if it had `size`, since a stack is used from its end.
 */
export function findCounterpart(
  system: System,
  { site, rank }: Counterpart,
  size: number,
): { block: Block; base: number } | null {
  const block = site === STACK ? stackOfProgram(system) : heldFrom(system, site, size)[rank];
  return block ? { block, base: block.address + block.size - size } : null;
}
