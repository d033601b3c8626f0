/** A binding is what a breakpoint resolves to in the system now. It is made again at each load. */
import type { Block } from '../../checks/heap/blocks';
import type { Suppression } from '../../checks/report/suppressions';
import { buildFingerprint, functionFingerprint } from '../../inspect/debug/fingerprints';
import {
  addressOf,
  frameOfLocation,
  type KnownModule,
  type Location,
  type PartialFrame,
} from '../../inspect/debug/modules';
import {
  findLocations,
  type LocationSpec,
  modulesNamed,
  nameByHunk,
  symbolAndOffset,
} from '../../inspect/debug/location-specs';
import type { WatchedRange } from '../../machine/paged-memory';
import type { System } from '../system';
import type { Breakpoint } from './breakpoints';
import type { Verdict } from './conditions';

/** A scope holds everything that a breakpoint's names are looked up in. */
export interface Scope {
  readonly system: System;
  readonly modules: readonly KnownModule[];
  /** These modules are the user's program. */
  readonly programs: readonly KnownModule[];
  /** These are the project's suppressions. The machine knows only those that it was booted with. */
  readonly suppressed: readonly Suppression[];
  /** These are the `RunPlan.conditions` of the machine's run. */
  readonly conditions: string;
}

/**
 * A `pending` breakpoint is armed when its module is loaded or its block is allocated. A `fixed`
 * one stays at its address whatever lies there. A `lapsed` one no longer means what it meant, and
 * stops nothing.
 */
export type BindingState = 'armed' | 'pending' | 'fixed' | 'lapsed';

export interface Binding {
  readonly state: BindingState;
  /** This tells the user what the breakpoint resolved to, or why it did not. */
  readonly detail: string;
  /** The breakpoint stops before these instructions, now or once they are loaded. */
  readonly frames?: readonly PartialFrame[];
  readonly ranges?: readonly WatchedRange[];
  /** Says whether the watched bytes still are what was meant, each time that they are hit. */
  readonly shouldStop?: () => boolean;
  /** Tests the breakpoint's condition, each time that an instruction or a range is hit. */
  readonly test?: () => Verdict;
  /** Says why the condition cannot be evaluated at any of the instructions, whatever the run does. */
  readonly findProblem?: () => string | undefined;
  /** Says whether the binding must be made again when this block is allocated or freed. */
  readonly dependsOn?: (block: Block) => boolean;
}

const MAX_LISTED = 3;

/** Returns undefined for a location whose meaning a rebuild cannot change unnoticed. */
export function fingerprintOf(
  kind: Breakpoint['kind'],
  spec: LocationSpec,
  location: Location,
): number | undefined {
  if (spec.kind === 'hunk') return buildFingerprint(location);
  const isInFunction = kind === 'code' && spec.kind === 'symbol' && spec.offset > 0;
  return isInFunction ? functionFingerprint(location) : undefined;
}

export function describeLocation(location: Location): string {
  const symbol = symbolAndOffset(location);
  const { file, line = 0 } = frameOfLocation(location);
  const where = symbol ? `${symbol} in ${location.module.name}` : nameByHunk(location);
  return file === undefined ? where : `${where}, ${file}:${line}`;
}

/** Makes the binding for locations that were found, and describes the first few. */
export function bindingFor(
  locations: readonly Location[],
  describe: (location: Location) => string = describeLocation,
): Binding {
  const all = [...new Set(locations.map(describe))];
  const more = all.length > MAX_LISTED ? [`${all.length - MAX_LISTED} more`] : [];
  const isLoaded = locations.some((location) => addressOf(location) !== undefined);
  return {
    state: isLoaded ? 'armed' : 'pending',
    detail: `${[...all.slice(0, MAX_LISTED), ...more].join('; ')}.`,
  };
}

/** Makes the binding for a location that no known module has. */
export function notFound({ modules }: Scope, spec: LocationSpec): Binding {
  const module = 'module' in spec ? spec.module : undefined;
  if (module === undefined) {
    const what = spec.kind === 'line' ? 'code at or after that line' : 'that name';
    const detail = `Not found: neither the program nor anything loaded so far has ${what}.`;
    return { state: 'pending', detail };
  }
  if (modulesNamed(modules, module).length === 0)
    return { state: 'pending', detail: `${module} has not been loaded.` };
  return { state: 'lapsed', detail: `${module} has no such place.` };
}

/** Finds the locations of a spec, except those at which a rebuild has put something else. */
export function findUnchanged(
  modules: readonly KnownModule[],
  spec: LocationSpec,
  { kind, fingerprint }: Extract<Breakpoint, { kind: 'code' | 'write' }>,
): { locations: Location[]; lapse: Binding | null } {
  const all = findLocations(modules, spec);
  const staysInSymbol = ({ module: { debugInfo }, hunk, offset }: Location): boolean =>
    spec.kind !== 'symbol' ||
    debugInfo.symbolAt(hunk, offset) === debugInfo.symbolAt(hunk, offset - spec.offset);
  const locations = all.filter(
    (location) =>
      staysInSymbol(location) &&
      (fingerprint === undefined || fingerprint === fingerprintOf(kind, spec, location)),
  );
  const [first] = all;
  if (!first || locations.length > 0) return { locations, lapse: null };
  const detail = staysInSymbol(first)
    ? `${first.module.name} has been rebuilt, and something else may be there now. Set it again.`
    : `In this build of ${first.module.name}, that offset reaches past the next symbol.`;
  return { locations, lapse: { state: 'lapsed', detail } };
}
