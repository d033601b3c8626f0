import { NT } from '../abi/exec/lists';
import type { Layout, Names } from '../abi/types';
import { type Backtrace, resolveFrame } from '../checks/backtraces';
import { locationOrRom } from '../checks/report/wording';
import type { Field, Link, Listing, Rows, Subject } from './views';

export function mapListing<T, U>({ rows, problem }: Listing<T>, make: (row: T) => U): Listing<U> {
  return { rows: rows.map(make), problem };
}

export function structSubject({ structName }: Layout, address: number): Subject {
  return { kind: 'struct', type: structName, address };
}

/** Returns the name of a constant, or its number if it has none. */
export function nameOf(names: Names, value: number): string {
  return Object.keys(names).find((name) => names[name] === value) ?? String(value);
}

export function typeName(type: number): string {
  return type === NT.UNKNOWN ? '' : nameOf(NT, type).toLowerCase();
}

/** Sites are cached, because very many blocks may share one backtrace. */
const knownSites = new WeakMap<Backtrace, string>();

/** Describes a backtrace's innermost frame. */
export function siteOf(where: Backtrace): string {
  const known = knownSites.get(where);
  if (known !== undefined) return known;
  const [address] = where.addresses;
  const site = locationOrRom(
    address === undefined ? undefined : resolveFrame(where.modules, address),
  );
  knownSites.set(where, site);
  return site;
}

export function mapLazily<T, U>(items: Rows<T>, make: (item: T) => U): Rows<U> {
  return {
    length: items.length,
    at: (index) => (index < items.length ? make(items.at(index) as T) : undefined),
  };
}

/** Makes one line of a section in the inspector. */
export function fact(name: string, value: string | number, link: Link | null = null): Field {
  return { name, value: String(value), depth: 0, link };
}
