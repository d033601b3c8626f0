import { type MinList, NT } from '../abi/exec/lists';
import { GuestError } from '../abi/guest-error';
import type { Struct, StructType } from '../abi/struct';
import type { Layout, Names } from '../abi/types';
import { type Backtrace, resolveFrame } from '../checks/backtraces';
import type { StackFrame } from '../checks/report';
import { framePlace } from '../checks/wording';
import type { Field, Link, Listing, Rows, Subject } from './views';

const MAX_MEMBERS = 10_000;

/** The members of some guest lists, as far as those can be trusted. */
export function listMembers<T extends Struct>(
  type: StructType<T>,
  lists: readonly MinList[],
): Listing<T> {
  return joinListings(lists.map((list) => listAll(() => list.members(type))));
}

/** What a walk through guest memory yields, as far as it can be trusted. */
export function listAll<T extends Struct>(walk: () => Iterable<T>): Listing<T> {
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
export function joinListings<T extends Struct>(listings: readonly Listing<T>[]): Listing<T> {
  const members = new Map(listings.flatMap(({ rows }) => rows.map((each) => [each.address, each])));
  const problem = listings.find((listing) => listing.problem)?.problem ?? null;
  return { rows: [...members.values()], problem };
}

export function mapListing<T, U>({ rows, problem }: Listing<T>, make: (row: T) => U): Listing<U> {
  return { rows: rows.map(make), problem };
}

export function structSubject({ structName }: Layout, address: number): Subject {
  return { kind: 'struct', type: structName, address };
}

/** The name of a constant, or its number if it has none. */
export function nameOf(names: Names, value: number): string {
  return Object.keys(names).find((name) => names[name] === value) ?? String(value);
}

export function typeName(type: number): string {
  return type === NT.UNKNOWN ? '' : nameOf(NT, type).toLowerCase();
}

export function placeOf(frame: StackFrame | undefined): string {
  return frame ? framePlace(frame) : 'ROM';
}

/** Very many blocks may share one backtrace. */
const knownSites = new WeakMap<Backtrace, string>();

/** Where a backtrace's innermost frame is. */
export function siteOf(where: Backtrace): string {
  const known = knownSites.get(where);
  if (known !== undefined) return known;
  const [address] = where.addresses;
  const site = placeOf(address === undefined ? undefined : resolveFrame(where.modules, address));
  knownSites.set(where, site);
  return site;
}

export function mapLazily<T, U>(items: Rows<T>, make: (item: T) => U): Rows<U> {
  return {
    length: items.length,
    at: (index) => (index < items.length ? make(items.at(index) as T) : undefined),
  };
}

/** A line of a section in the inspector. */
export function fact(name: string, value: string | number, link: Link | null = null): Field {
  return { name, value: String(value), depth: 0, link };
}
