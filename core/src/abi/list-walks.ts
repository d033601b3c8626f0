/** Walks through guest lists for observers, which must survive cycles and wild pointers. */
import type { MinList } from './exec/lists';
import { GuestError } from './guest-error';
import type { Struct, StructType } from './struct';

export interface ListWalk<T> {
  readonly rows: readonly T[];
  /** Says why the walk ended early, if it did. */
  readonly problem: string | null;
}

const MAX_MEMBERS = 10_000;

/** The members of some guest lists, as far as those can be trusted. */
export function listMembers<T extends Struct>(
  type: StructType<T>,
  lists: readonly MinList[],
): ListWalk<T> {
  return joinListings(lists.map((list) => listAll(() => list.members(type))));
}

/** What a walk through guest memory yields, as far as it can be trusted. */
export function listAll<T extends Struct>(walk: () => Iterable<T>): ListWalk<T> {
  const members = new Map<number, T>();
  try {
    for (const member of walk()) {
      if (members.size === MAX_MEMBERS) throw new GuestError('A list is implausibly long');
      members.set(member.address, member);
    }
    return { rows: [...members.values()], problem: null };
  } catch (error) {
    if (!(error instanceof GuestError)) throw error;
    return { rows: [...members.values()], problem: error.message };
  }
}

/** One listing of several, with each struct once. */
export function joinListings<T extends Struct>(listings: readonly ListWalk<T>[]): ListWalk<T> {
  const members = new Map(listings.flatMap(({ rows }) => rows.map((each) => [each.address, each])));
  const problem = listings.find((listing) => listing.problem)?.problem ?? null;
  return { rows: [...members.values()], problem };
}
