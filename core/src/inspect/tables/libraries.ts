/** Lists libraries, devices and resources, and the functions of one of them. */
import { ExecBase } from '../../abi/exec/execbase';
import { Library } from '../../abi/exec/libraries';
import type { List } from '../../abi/exec/lists';
import { OPEN_DEVICE, OPEN_LIBRARY } from '../../abi/exec/resources';
import { listMembers } from '../../abi/list-walks';
import type { Holding } from '../../checks/resources/holdings';
import { functionName, type Slot, slotsOf } from '../exec/jump-table';
import { describeCode, isInRom, moduleAt } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, siteOf, structSubject } from '../listing';
import type { Listing, Row, RowQuery } from '../views';

export interface LibraryRow extends Row {
  readonly address: number;
  readonly name: string;
  /** The version is empty, and the count null, for a resource that is only a Node. */
  readonly version: string;
  readonly openCount: number | null;
  readonly priority: number;
  readonly openedBy: string;
  readonly vectors: number;
  readonly patched: number;
  readonly patchedBy: string;
  /** This is the ROM, or the module that the library was loaded from or made by. */
  readonly origin: string;
}

export interface FunctionRow extends Row {
  readonly offset: number;
  readonly name: string;
  readonly target: number;
  readonly code: string;
  readonly patchedBy: string;
  readonly isSystemPatch: boolean;
  /** The count is null for a function that is not in ROM. */
  readonly calls: number | null;
}

/** Finds what programs have opened and not closed. The system's own opens are not recorded. */
export function opensOf(holdings: readonly Holding[], base: number): Holding[] {
  return holdings.filter(
    ({ kind, handle }) => handle === base && (kind === OPEN_LIBRARY || kind === OPEN_DEVICE),
  );
}

/** Lists each name once, with how often it occurs. */
function tally(names: readonly (readonly [name: string, count: number])[]): string {
  const counts = new Map<string, number>();
  for (const [name, count] of names) counts.set(name, (counts.get(name) ?? 0) + count);
  return [...counts].map(([name, count]) => (count > 1 ? `${name} ×${count}` : name)).join(', ');
}

export function patcherOf({ patch }: Slot): string {
  return patch?.isSystem ? `system (${patch.by})` : (patch?.by ?? '');
}

function rowsIn(system: Inspected, list: List): Listing<LibraryRow> {
  const { os, checks, execWatch } = system;
  const holdings = checks.holdings.all;
  return mapListing(listMembers(Library, [list]), (library) => {
    const { address, lib_Node } = library;
    // A library that was never added may be garbage, with ten thousand vectors.
    const slots = execWatch.jumpTables.has(address) ? slotsOf(system, library) : [];
    const patched = slots.filter(({ patch }) => patch);
    const isOnlyNode = list.is(os.observed.ResourceList) && slots.length === 0;
    return {
      subject: structSubject(library.is(os.observed) ? ExecBase : Library, address),
      address,
      name: lib_Node.name,
      version: isOnlyNode ? '' : `${library.lib_Version}.${library.lib_Revision}`,
      openCount: isOnlyNode ? null : library.lib_OpenCnt,
      priority: lib_Node.ln_Pri,
      openedBy: tally(opensOf(holdings, address).map(({ where, count }) => [where.task, count])),
      vectors: slots.length,
      patched: patched.length,
      patchedBy: tally(
        patched.map(({ patch }) => [patch?.isSystem ? 'system' : (patch?.by ?? ''), 1]),
      ),
      origin: moduleAt(os, slots[0]?.original ?? lib_Node.ln_Name),
    };
  });
}

export function libraryRows(system: Inspected): Listing<LibraryRow> {
  return rowsIn(system, system.os.observed.LibList);
}

export function deviceRows(system: Inspected): Listing<LibraryRow> {
  return rowsIn(system, system.os.observed.DeviceList);
}

export function resourceRows(system: Inspected): Listing<LibraryRow> {
  return rowsIn(system, system.os.observed.ResourceList);
}

/**
 * ramlib's patches have traps of their own, so one function's calls may be counted at two traps.
 */
function callsByFunction(system: Inspected): (trap: number) => number {
  const { rom } = system.os;
  const keyOf = (trap: number): string => {
    const call = rom.trapAt(trap)?.call;
    return call ? `${call.library} ${call.vector.offset}` : String(trap);
  };
  const counts = new Map<string, number>();
  for (const trap of rom.trapsByAddress.keys())
    counts.set(keyOf(trap), (counts.get(keyOf(trap)) ?? 0) + system.calls.countOf(trap));
  return (trap) => counts.get(keyOf(trap)) ?? 0;
}

/** The scope's `base` selects the library. */
export function functionRows(system: Inspected, { scope }: RowQuery): Listing<FunctionRow> {
  const { os } = system;
  const { LibList, DeviceList, ResourceList } = os.observed;
  const library = listMembers(Library, [LibList, DeviceList, ResourceList]).rows.find(
    ({ address }) => address === scope.base,
  );
  if (!library) return { rows: [], problem: null };
  const callsOf = callsByFunction(system);
  const rows = slotsOf(system, library).map((slot): FunctionRow => {
    const { offset, target, original, patch } = slot;
    const site = patch?.installedAt ? ` at ${siteOf(patch.installedAt)}` : '';
    const code = target !== null && !patch && isInRom(os, target) ? 'ROM' : null;
    return {
      subject: null,
      offset,
      name: functionName(system, library, slot),
      target: target ?? 0,
      code: target === null ? 'not a jump' : (code ?? describeCode(os, target)),
      patchedBy: patcherOf(slot) + site,
      isSystemPatch: patch?.isSystem ?? false,
      calls: isInRom(os, original) ? callsOf(original) : null,
    };
  });
  return { rows, problem: null };
}
