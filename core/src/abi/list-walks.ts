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

/** Returns the members of some guest lists. Each list is read up to its first corrupt link. */
export function listMembers<T extends Struct>(
  type: StructType<T>,
  lists: readonly MinList[],
): ListWalk<T> {
  return mergeWalks(lists.map((list) => collectWalk(() => list.members(type))));
}

/** Collects what a walk through guest memory yields, up to the first corrupt structure. */
export function collectWalk<T extends Struct>(walk: () => Iterable<T>): ListWalk<T> {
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

/** Merges several walks, and keeps each struct once. */
export function mergeWalks<T extends Struct>(walks: readonly ListWalk<T>[]): ListWalk<T> {
  const members = new Map(walks.flatMap(({ rows }) => rows.map((each) => [each.address, each])));
  const problem = walks.find((walk) => walk.problem)?.problem ?? null;
  return { rows: [...members.values()], problem };
}
