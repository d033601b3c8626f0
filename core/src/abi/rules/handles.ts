/** These rules serve every library that hands out a struct which only it may create. */
import { hex } from '../memory';
import { type ResourceKind, resourceKind } from '../resource-kind';
import type { Struct } from '../struct';
import { type Breach, type CallSite, harmfulArgument } from './rule';

/** Declares a resource that is one block. `verb` says how it should have been given back. */
export function blockResource(name: string, verb: string): ResourceKind {
  const article = /^[aeiou]/i.test(name) ? 'An' : 'A';
  return resourceKind({
    name,
    countedBy: 'block',
    describeLeak: ({ name: known }) =>
      `${known ? `The ${name} "${known}"` : `${article} ${name}`} was never ${verb}`,
  });
}

/** The first argument must be null, or a block from one of these functions. */
export function madeBy(
  ...allocators: [string, ...string[]]
): (call: CallSite, handle: Struct | null) => Breach | null {
  return (call, handle) =>
    !handle || allocators.includes(call.blockAt(handle.address)?.allocator ?? '')
      ? null
      : harmfulArgument(
          `was given ${hex(handle.address)}, which did not come from ${allocators[0]}`,
          handle.address,
        );
}
