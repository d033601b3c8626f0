/**
 * Anchors a new breakpoint to a module or a block, since an address means little in the next run.
 */
import { resolve } from '../../checks/backtraces';
import { type Block, covers, describeBlock } from '../../checks/heap/blocks';
import { frameLocation } from '../../checks/report/wording';
import { type Location, locationAt } from '../../inspect/debug/modules';
import {
  findLocations,
  type LocationSpec,
  parseLocationSpec,
  stableSpecOf,
} from '../../inspect/debug/location-specs';
import { knownTasks } from '../../inspect/exec/known';
import { quarantinedBlocks } from '../../inspect/memory/regions';
import { taskLabel } from '../../record/task-label';
import type { System } from '../system';
import { fingerprintOf, type Scope } from './binding';
import type { Breakpoint, Watchpoint } from './breakpoints';
import { describeCounterpart } from './counterparts';

/** A line or a bare symbol needs no anchor: it is looked up afresh in each build. */
function locationToAnchor({ system, modules }: Scope, spec: LocationSpec): Location | null {
  if (spec.kind === 'address') return locationAt(system.os.state.modules.value, spec.address);
  if (spec.kind === 'line' || (spec.kind === 'symbol' && spec.offset === 0)) return null;
  const [first, ...others] = findLocations(modules, spec);
  const isOneLocation =
    first && others.every((other) => stableSpecOf(other) === stableSpecOf(first));
  return isOneLocation ? first : null;
}

/**
 * Finds the block at an address, walls included. A quarantined block counts too, because the user
 * may go back to when it was live.
 */
function blockAt({ checks: { mungwall } }: System, address: number): Block | undefined {
  return [...quarantinedBlocks(mungwall.quarantine), ...mungwall.live.values()].findLast((block) =>
    covers(block, address),
  );
}

function titleOf(system: System, block: Block, address: number): string {
  const task = knownTasks(system).rows.find(
    ({ tc_SPLower, tc_SPUpper }) => address >= tc_SPLower && address < tc_SPUpper,
  );
  if (task) return `the stack of ${taskLabel(system.os, task)}, whichever function uses that part`;
  const [frame] = resolve(block.allocatedAt);
  return describeBlock(block) + (frame ? ` at ${frameLocation(frame)}` : '');
}

const MAX_TITLE = 200;

/** Keeps all of a watchpoint but where it is. */
function unanchored(watchpoint: Watchpoint): Watchpoint {
  const { kind, length = 1, access, expression, condition, isDisabled } = watchpoint;
  return { kind, length, access, expression, condition, isDisabled };
}

function inBlock(
  { system, conditions }: Scope,
  watchpoint: Watchpoint,
  address: number,
): Watchpoint {
  const found = blockAt(system, address);
  const block = found && {
    address: found.address,
    size: found.size,
    allocatedWhen: found.allocatedWhen,
    title: titleOf(system, found, address).slice(0, MAX_TITLE),
    counterpart: describeCounterpart(system, found, conditions),
  };
  return { ...unanchored(watchpoint), address, block };
}

export function anchored(scope: Scope, breakpoint: Watchpoint): Watchpoint;
export function anchored(scope: Scope, breakpoint: Breakpoint): Breakpoint;
export function anchored(scope: Scope, breakpoint: Breakpoint): Breakpoint {
  if (breakpoint.kind === 'finding') return breakpoint;
  const isWatch = breakpoint.kind === 'write';
  if (isWatch && breakpoint.frame) return breakpoint;
  const address = isWatch ? (breakpoint.address ?? 0) : 0;
  const spec = breakpoint.place
    ? parseLocationSpec(breakpoint.place)
    : ({ kind: 'address', address } as const);
  const location = locationToAnchor(scope, spec);
  if (!location)
    return isWatch && spec.kind === 'address'
      ? inBlock(scope, breakpoint, spec.address)
      : breakpoint;
  const place = stableSpecOf(location);
  const fingerprint = fingerprintOf(breakpoint.kind, parseLocationSpec(place), location);
  return { ...(isWatch ? unanchored(breakpoint) : breakpoint), place, fingerprint };
}
