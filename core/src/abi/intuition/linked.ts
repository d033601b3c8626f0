/** Intuition links most of its structs by one pointer to the next. */
import { CycleGuard } from '../guest-error';
import type { Memory } from '../memory';
import type { Struct, StructType } from '../struct';

/** Returns the members of such a chain. Throws a GuestError if it is circular. */
export function linked<T extends Struct>(
  memory: Memory,
  type: StructType<T>,
  first: number,
  next: (member: T) => number,
): T[] {
  const guard = new CycleGuard(`A list of struct ${type.structName}`);
  const members: T[] = [];
  for (let address = first; address;) {
    guard.visit(address);
    const member = new type(memory, address);
    members.push(member);
    address = next(member);
  }
  return members;
}
