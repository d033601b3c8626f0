/** Turns a value into a watchpoint on the bytes where it lies now. */
import { SLOT_SIZE } from '../../cpu/call-stack';
import { flawAt } from '../../inspect/values/contents';
import type { SourceFrame, Stacks } from '../../inspect/values/stacks';
import { localAt } from '../../inspect/values/targets';
import { placeOfValue, type ValueNode } from '../../inspect/values/tree';
import type { Inspected } from '../../inspect/inspected';
import { Refusal } from '../refusal';
import { anchored } from './anchors';
import type { Scope } from './binding';
import { type Access, MAX_WATCHED_BYTES, type OpenCall, type Watchpoint } from './breakpoints';

const MAX_LABEL = 200;

/** Identifies the call that made a frame. A task's first function was never called. */
export function callOf({ checks }: Inspected, { task, frame }: SourceFrame): OpenCall | undefined {
  const slot = (frame.callFrameAddress ?? 0) - SLOT_SIZE;
  const serial = checks.backtraces.callStackOf(task)?.serialAt(slot);
  return serial === undefined ? undefined : { task, slot, serial };
}

/** Says whether that very call has been made and has not returned, wherever the machine is in time. */
export function isOpen({ os, checks }: Inspected, { task, slot, serial }: OpenCall): boolean {
  const { backtraces } = checks;
  const stack = backtraces.callStackOf(task);
  // A longjmp leaves its calls on the shadow stack, but above the stack pointer there are none.
  const sp = task === backtraces.running && !os.cpu.isSupervisor ? os.cpu.registers.sp : 0;
  return stack?.serialAt(slot, sp) === serial;
}

/** Returns the bytes of a value in memory, or refuses with the reason why it has none. */
export function rangeOf(
  system: Inspected,
  { name, value }: ValueNode,
): { address: number; length: number } {
  const place = placeOfValue(value);
  if (place?.kind === 'register')
    throw new Refusal(`${name} is in the register ${place.name} here, and has no address`);
  if (!place) {
    const reason = value.place.kind === 'absent' ? value.place.reason : 'not in memory';
    throw new Refusal(`${name} has no address: ${reason}`);
  }
  const { address, length } = place;
  const flaw = flawAt(system, address, 1);
  if ('state' in flaw) throw new Refusal(`${name} cannot be watched: ${flaw.reason}`);
  if (length === 0) throw new Refusal(`The size of ${name} is not known`);
  return { address: system.os.memory.raw.physical(address), length };
}

export function watchpointOnValue(
  scope: Scope,
  stacks: Stacks,
  node: ValueNode,
  access: Access,
): Watchpoint {
  const { system } = scope;
  const range = rangeOf(system, node);
  if (range.length > MAX_WATCHED_BYTES)
    throw new Refusal(
      `${node.name} has ${range.length} bytes. At most ${MAX_WATCHED_BYTES} can be watched`,
    );
  const expression = (node.expression ?? node.name).slice(0, MAX_LABEL);
  const watchpoint: Watchpoint = { kind: 'write', access, expression, ...range };
  const owner = localAt(stacks, range.address)?.frame;
  const call = owner && callOf(system, owner);
  if (!call) return anchored(scope, watchpoint);
  const title = (owner.name ?? '').slice(0, MAX_LABEL);
  return { ...watchpoint, frame: { ...call, title, chosenWhen: system.position } };
}
