import { NT } from '../abi/exec/lists';
import type { Layout, Names } from '../abi/types';
import { type Backtrace, resolveFrame } from '../checks/backtraces';
import type { StackFrame } from '../checks/report/report';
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

/** Returns the innermost frame, or its caller if it is a stub in a program that has source lines. */
export function siteFrame([innermost, caller]: readonly StackFrame[]): StackFrame | undefined {
  const isStub = innermost?.line === undefined && innermost?.module === caller?.module;
  return isStub && caller?.line !== undefined ? caller : innermost;
}

/** Sites are cached, because very many blocks may share one backtrace. */
const knownSites = new WeakMap<Backtrace, string>();

/** Describes the `siteFrame` of a backtrace. */
export function siteOf(where: Backtrace): string {
  const known = knownSites.get(where);
  if (known !== undefined) return known;
  const frames = where.addresses.slice(0, 2).map((address) => resolveFrame(where.modules, address));
  const site = locationOrRom(siteFrame(frames));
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
