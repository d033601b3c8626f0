/** Binds a breakpoint on code: to the user's own symbols first, and then to the OS's functions. */
import { frameOfLocation, type Location, locationAt } from '../../inspect/debug/modules';
import {
  findLocations,
  type LocationSpec,
  parseLocationSpec,
} from '../../inspect/debug/location-specs';
import { visibleVariables } from '../../inspect/values/variables';
import { isInRom } from '../../machine/configuration';
import type { Os } from '../../os/kernel/os';
import type { LibraryCall } from '../../os/kernel/rom/routine';
import {
  type Binding,
  bindingFor,
  describeLocation,
  findUnchanged,
  notFound,
  type Scope,
} from './binding';
import type { CodeBreakpoint } from './breakpoints';
import { comparisonsIn, Condition, type Verdict } from './conditions';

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

function needsArguments(condition: string, { vector }: LibraryCall): boolean {
  if (comparisonsIn(condition)) return false;
  const isArgument = (word: string): boolean =>
    word === 'size' || vector.parameters.some(({ name }) => name === word);
  return !!comparisonsIn(condition, vector) || (condition.match(/\w+/g) ?? []).some(isArgument);
}

/**
 * Decides whether the user means the OS function, when a program's symbol may have the same name.
 */
function meansOs(scope: Scope, spec: LocationSpec, call: LibraryCall, condition: string): boolean {
  const isSpeltAsOs = spec.kind === 'symbol' && spec.symbol === call.name;
  // A program's stub takes its arguments on the stack, so only the OS function has them by name.
  if (isSpeltAsOs && needsArguments(condition, call)) return true;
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

/** A list of comparisons has its own meaning for a few names, which a variable may have too. */
function hintOnNames(locations: readonly Location[], condition: string): string {
  const variables = locations.flatMap(({ module, hunk, offset }) =>
    visibleVariables({ scope: module.debugInfo.variables.scopesAt({ segment: hunk, offset })[0] }),
  );
  const compared = [...condition.matchAll(/(?:^|&&|\|\|)\s*(\w+)/g)].map(([, name]) => name);
  const name = compared.find((each) => variables.some((variable) => variable.name === each));
  return name ? ` Here ${name} is not your variable. For that, write (${name}).` : '';
}

/** Throws a Refusal if the syntax of the condition does not suit what the location has resolved to. */
export function bindCode(scope: Scope, breakpoint: CodeBreakpoint): Binding {
  const { system, modules } = scope;
  const { place, condition: text = '' } = breakpoint;
  const spec = parseLocationSpec(place);
  const calls = callsNamed(system.os, place);
  const [call] = calls.values();
  const isOs = call && meansOs(scope, spec, call, text);
  const condition = new Condition(text, isOs ? call.vector : undefined);
  const test = (): Verdict => condition.test(system);
  const functions = [...calls.values()].map(fullName).join(' and ');
  if (isOs) {
    const frames = [...calls.keys()].map((address) => ({ address }));
    // The condition may also name the globals of the open program.
    const [module] = scope.programs;
    const findProblem = (): string | undefined => {
      const problem = condition.problemAt(system, module ? { module, hunk: 0, offset: 0 } : null);
      const names = call.vector.parameters.map(({ name }) => name).join(', ');
      return problem && names ? `${problem}. The arguments are ${names}` : problem;
    };
    return { state: 'armed', detail: `The OS function ${functions}.`, frames, test, findProblem };
  }
  const binding = bindLocation(scope, breakpoint, spec);
  const locations = text && spec.kind !== 'address' ? findLocations(modules, spec) : [];
  const findProblem = (): string | undefined => {
    const problems = locations.map((location) => condition.problemAt(system, location));
    return problems.every(Boolean) ? problems[0] : undefined;
  };
  const hints = [
    call ? ` For the OS function, write ${functions}.` : '',
    condition.comparisons ? hintOnNames(locations, text) : '',
  ];
  return { ...binding, detail: binding.detail + hints.join(''), test, findProblem };
}
