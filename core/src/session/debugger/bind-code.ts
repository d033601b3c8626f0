/** Binds a breakpoint on code: to the user's own symbols first, and then to the OS's functions. */
import { frameOfLocation, type Location, locationAt } from '../../inspect/debug/modules';
import {
  findLocations,
  type LocationSpec,
  parseLocationSpec,
} from '../../inspect/debug/location-specs';
import { isInRom } from '../../machine/configuration';
import type { Os } from '../../os/kernel/os';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import { Refusal } from '../refusal';
import {
  type Binding,
  bindingFor,
  describeLocation,
  findUnchanged,
  notFound,
  type Scope,
} from './binding';
import type { CodeBreakpoint } from './breakpoints';
import { parseCondition } from './conditions';

function fullName({ library, name }: LibraryCall): string {
  return `${library}/${name}`;
}

/** Finds ROM functions by name, with or without the library and in any case. Keys are addresses. */
export function callsNamed(os: Os, place: string): Map<number, LibraryCall> {
  const calls = new Map<number, LibraryCall>();
  const wanted = place.toLowerCase();
  for (const [address, { call }] of os.rom.trapsByAddress)
    if (call && [call.name, fullName(call)].some((name) => name.toLowerCase() === wanted))
      calls.set(address, call);
  return calls;
}

function isCode({ module, hunk }: Location): boolean {
  return (module.file?.sections[hunk]?.kind ?? 'code') === 'code';
}

function needsArguments(condition: string): boolean {
  try {
    parseCondition(condition);
    return false;
  } catch (error) {
    if (error instanceof Refusal) return true;
    throw error;
  }
}

/**
 * Decides whether the user means the OS function, when a program's symbol may have the same name.
 */
function meansOs(scope: Scope, spec: LocationSpec, call: LibraryCall, condition: string): boolean {
  const isSpeltAsOs = spec.kind === 'symbol' && spec.symbol === call.name;
  // A program's stub takes its arguments on the stack, so only the OS function has them by name.
  if (isSpeltAsOs && needsArguments(condition)) return true;
  // A library's stub must not take the name over at the moment when that library is loaded.
  return !findLocations(isSpeltAsOs ? scope.programs : scope.modules, spec).some(isCode);
}

function bindAddress({ system: { os } }: Scope, address: number): Binding {
  const frames = [{ address }];
  if (isInRom(address))
    return { state: 'armed', detail: `${os.rom.trapAt(address)?.name ?? 'Code'} in ROM.`, frames };
  const location = locationAt(os.state.modules.value, address);
  const now = location ? `It is now ${describeLocation(location)}` : 'No module is there now';
  return { state: 'fixed', detail: `It does not move with any module. ${now}.`, frames };
}

function bindLocation(scope: Scope, breakpoint: CodeBreakpoint, spec: LocationSpec): Binding {
  if (spec.kind === 'address') return bindAddress(scope, spec.address);
  const { locations, lapse } = findUnchanged(scope.modules, spec, breakpoint);
  if (locations.length === 0) return lapse ?? notFound(scope, spec);
  const describe = (location: Location): string =>
    describeLocation(location) + (isCode(location) ? '' : ', which is in a data hunk');
  return { ...bindingFor(locations, describe), frames: locations.map(frameOfLocation) };
}

/** Throws a Refusal if the condition does not suit what the location has resolved to. */
export function bindCode(scope: Scope, breakpoint: CodeBreakpoint): Binding {
  const { os } = scope.system;
  const { place, condition = '' } = breakpoint;
  const spec = parseLocationSpec(place);
  const calls = callsNamed(os, place);
  const [call] = calls.values();
  const isOs = call && meansOs(scope, spec, call, condition);
  const test = parseCondition(condition, isOs ? call.vector : undefined);
  const shouldStop = (): boolean => test(os);
  const functions = [...calls.values()].map(fullName).join(' and ');
  if (isOs) {
    const frames = [...calls.keys()].map((address) => ({ address }));
    return { state: 'armed', detail: `The OS function ${functions}.`, frames, shouldStop };
  }
  const binding = bindLocation(scope, breakpoint, spec);
  const hint = call ? ` For the OS function, write ${functions}.` : '';
  return { ...binding, detail: binding.detail + hint, shouldStop };
}
