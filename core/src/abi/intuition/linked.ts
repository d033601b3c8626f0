/** Intuition links most of its structs by one pointer to the next. */
import { CycleGuard, GuestError } from '../guest-error';
import type { Memory } from '../memory';
import type { Struct, StructType } from '../struct';

/** One call works through a whole chain, and nothing can stop the host meanwhile. */
const MAX_MEMBERS = 10_000;
export const MAX_TEXTS_OR_BORDERS = 1000;

/** Returns the members of such a chain. Throws a GuestError if it is circular or has too many. */
export function linked<T extends Struct>(
  memory: Memory,
  type: StructType<T>,
  first: number,
  next: (member: T) => number,
  most = MAX_MEMBERS,
): T[] {
  const what = `A list of struct ${type.structName}`;
  const guard = new CycleGuard(what);
  const members: T[] = [];
  for (let address = first; address;) {
    guard.visit(address);
    const member = new type(memory, address);
    if (members.push(member) > most) throw new GuestError(`${what} has more than ${most} members`);
    address = next(member);
  }
  return members;
}
