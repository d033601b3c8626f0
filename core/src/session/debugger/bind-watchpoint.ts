/** Binds a watchpoint: to a variable of a module, to an allocation, to a call or to a fixed address. */
import { hex } from '../../abi/memory';
import type { Block } from '../../checks/heap/blocks';
import { counted } from '../../checks/report/wording';
import { SLOT_SIZE } from '../../cpu/call-stack';
import { sizeOf } from '../../debuginfo/types';
import {
  addressOf,
  bytesToNextSymbol,
  type Location,
  locationAt,
} from '../../inspect/debug/modules';
import { parseLocationSpec } from '../../inspect/debug/location-specs';
import type { SourceFrame, Stacks } from '../../inspect/values/stacks';
import type { WatchedRange } from '../../machine/paged-memory';
import type { System } from '../system';
import {
  type Binding,
  bindingFor,
  describeLocation,
  findUnchanged,
  notFound,
  type Scope,
} from './binding';
import { type Counterpart, MAX_WATCHED_BYTES, type Watchpoint } from './breakpoints';
import { Condition } from './conditions';
import { findCounterpart, isOwnRun, siteKeyOf } from './counterparts';
import { isOpen } from './watch-value';

type WatchedFrame = NonNullable<Watchpoint['frame']>;

function bindFixed({ os }: System, range: WatchedRange): Binding {
  const location = locationAt(os.state.modules.value, range.address);
  const now = location ? ` It is now ${describeLocation(location)}.` : '';
  const detail = `It does not move with any module or block.${now}`;
  return { state: 'fixed', detail, ranges: [range] };
}

function bindBlock(
  system: System,
  range: WatchedRange,
  { address, size, allocatedWhen, title }: NonNullable<Watchpoint['block']>,
): Binding {
  const { mungwall, start } = system.checks;
  const isLive = (): boolean => {
    const block = mungwall.live.get(address);
    return block?.allocatedWhen === allocatedWhen && block.size === size;
  };
  // The range is watched in any state, since the block may be allocated in the middle of a run.
  // Clearing it is part of that allocation, and does not count as a write.
  const watch = { ranges: [range], shouldStop: () => isLive() && system.position > allocatedWhen };
  const where = `Offset ${range.address - address} of ${title}`;
  if (system.position < allocatedWhen) {
    const detail = `${where}. It is armed only if this run comes to that very allocation.`;
    return { ...watch, state: 'pending', detail };
  }
  if (!isLive())
    return { ...watch, state: 'lapsed', detail: `${where}, which is no longer allocated.` };
  if (mungwall.live.get(address)?.isProgram && allocatedWhen < (start.value?.instructions ?? 0)) {
    const detail = `${where}, which an earlier run left. This run's blocks lie elsewhere.`;
    return { ...watch, state: 'fixed', detail };
  }
  return { ...watch, state: 'armed', detail: `${where}, until that is freed.` };
}

/** In another run, the block from the same allocation site stands in for the chosen one. */
function bindCounterpart(
  system: System,
  range: WatchedRange,
  { address, size, title }: NonNullable<Watchpoint['block']>,
  counterpart: Counterpart,
): Binding {
  const offset = range.address - address;
  const where = `Offset ${offset} of ${title}`;
  const isAlike = (block: Block): boolean =>
    block.size === size && siteKeyOf(block) === counterpart.site;
  const found = findCounterpart(system, counterpart, size);
  if (!found) {
    const detail = `${where}. It is armed when a run has such a block.`;
    return { state: 'pending', detail, dependsOn: isAlike };
  }
  const { block, base } = found;
  const { live } = system.checks.mungwall;
  return {
    state: 'armed',
    detail: `${where}. In this run that is at ${hex(base + offset)}.`,
    ranges: [{ address: base + offset, length: range.length }],
    shouldStop: () => live.get(block.address) === block && system.position > block.allocatedWhen,
    dependsOn: (other) => other.allocatedWhen <= block.allocatedWhen && isAlike(other),
  };
}

function bindFrame(system: System, range: WatchedRange, frame: WatchedFrame): Binding {
  // The range is watched in any state, since the call may be made in the middle of a run.
  const watch = { ranges: [range], shouldStop: () => isOpen(system, frame) };
  const where = `In the frame of one call of ${frame.title}`;
  if (isOpen(system, frame))
    return { ...watch, state: 'armed', detail: `${where}, until that returns.` };
  return system.position < frame.chosenWhen
    ? {
        ...watch,
        state: 'pending',
        detail: `${where}. It is armed only if this run makes that very call.`,
      }
    : { ...watch, state: 'lapsed', detail: `${where}, which has returned.` };
}

/** Without debug data, a variable is taken to reach up to the next symbol. */
function sizeOfVariableAt(location: Location): number {
  const { module, hunk, offset } = location;
  const found = module.debugInfo.variables.variableAt({ segment: hunk, offset });
  const size = found?.offset === 0 ? sizeOf(found.variable.type) : undefined;
  return Math.min(size ?? bytesToNextSymbol(location), MAX_WATCHED_BYTES);
}

/** The condition of a watchpoint on a local sees the variables of that local's frame. */
function ownerOf(stacks: Stacks, { task, slot, title }: WatchedFrame): SourceFrame | undefined {
  return stacks
    .framesOf(task)
    .find(({ name, frame }) => name === title && frame.callFrameAddress === slot + SLOT_SIZE);
}

export function bindWatchpoint(scope: Scope, watchpoint: Watchpoint): Binding {
  const { access, frame } = watchpoint;
  const binding = bindBytes(scope, watchpoint);
  const condition = new Condition(watchpoint.condition ?? '');
  return {
    ...binding,
    ranges: binding.ranges?.map((range) => ({ ...range, access })),
    test: () => condition.test(scope.system, frame && ((stacks) => ownerOf(stacks, frame))),
  };
}

function bindBytes(scope: Scope, watchpoint: Watchpoint): Binding {
  const { place, address = 0, block, frame, length } = watchpoint;
  const spec = place ? parseLocationSpec(place) : ({ kind: 'address', address } as const);
  if (spec.kind === 'address') {
    const range = { address: spec.address, length: length ?? 1 };
    const { system, conditions } = scope;
    if (frame) return bindFrame(system, range, frame);
    if (!block) return bindFixed(system, range);
    const { counterpart } = block;
    return counterpart && !isOwnRun(system, counterpart, conditions)
      ? bindCounterpart(system, range, block, counterpart)
      : bindBlock(system, range, block);
  }
  const { locations, lapse } = findUnchanged(scope.modules, spec, watchpoint);
  if (locations.length === 0) return lapse ?? notFound(scope, spec);
  const isWhole = spec.kind === 'symbol' && spec.offset === 0;
  const lengthAt = (location: Location): number =>
    length ?? (isWhole ? sizeOfVariableAt(location) : 1);
  const ranges = locations.flatMap((location) => {
    const start = addressOf(location);
    return start === undefined ? [] : { address: start, length: lengthAt(location) };
  });
  const describe = (location: Location): string =>
    `${counted(lengthAt(location), 'byte')} at ${describeLocation(location)}`;
  return { ...bindingFor(locations, describe), ranges };
}
