/** The user's breakpoints, as plain data that a project can keep, and what each stands for. */
import * as z from 'zod';
import { hex } from '../../abi/memory';
import { counted } from '../../checks/wording';
import { addressesOfLine, addressesOfSymbol, parseNumber } from '../../inspect/code';
import type { Os } from '../../os/os';
import type { LibraryCall } from '../../os/rom/routine';
import { Refusal } from '../refusal';
import { parseCondition } from './conditions';
import type { Wire } from './tripwires';

export const MAX_BREAKPOINTS = 256;
const MAX_WATCHED_BYTES = 4096;

const text = z.string().trim().max(1024);
const isDisabled = z.boolean().optional();

export const breakpointSchema = z.discriminatedUnion('kind', [
  /**
   * `place` is an address, a symbol, `file:line`, or an OS function with or without its library.
   */
  z.object({ kind: z.literal('code'), place: text, condition: text.optional(), isDisabled }),
  z.object({
    kind: z.literal('write'),
    address: z.uint32(),
    length: z.int().min(1).max(MAX_WATCHED_BYTES),
    isDisabled,
  }),
  z.object({ kind: z.literal('finding'), isDisabled }),
]);
export type Breakpoint = z.infer<typeof breakpointSchema>;

export function describeBreakpoint(breakpoint: Breakpoint): string {
  if (breakpoint.kind === 'finding') return 'any finding';
  if (breakpoint.kind === 'write')
    return `a write to ${counted(breakpoint.length, 'byte')} at ${hex(breakpoint.address)}`;
  const { place, condition } = breakpoint;
  return condition ? `${place} if ${condition}` : place;
}

function callsNamed(os: Os, place: string): Map<number, LibraryCall> {
  const calls = new Map<number, LibraryCall>();
  const isIt = (name: string): boolean => name.toLowerCase() === place.toLowerCase();
  for (const [address, { call }] of os.rom.trapsByAddress)
    if (call && (isIt(call.name) || isIt(`${call.library}/${call.name}`))) calls.set(address, call);
  return calls;
}

/** None, for a symbol or a file of code that is not loaded. */
export function addressesOf(os: Os, place: string): number[] {
  const address = parseNumber(place);
  if (address !== null) return [address >>> 0];
  const [, file, line] = /^(.+):(\d+)$/.exec(place) ?? [];
  const modules = os.state.modules.value;
  if (file) return addressesOfLine(modules, file, Number(line));
  // A program's own function of that name is usually a stub that calls the OS.
  const calls = [...callsNamed(os, place).keys()];
  return calls.length > 0 ? calls : addressesOfSymbol(modules, place);
}

/** Throws a Refusal for one that can never stop anything. */
export function wireFor(os: Os, breakpoint: Breakpoint): Wire {
  const label = describeBreakpoint(breakpoint);
  if (breakpoint.kind === 'finding') return { label: 'a finding', findings: true };
  if (breakpoint.kind === 'write') return { label, writes: breakpoint };
  const { place, condition = '' } = breakpoint;
  if (!place) throw new Refusal('A breakpoint needs an address, a symbol, a line or an OS call');
  if ((parseNumber(place) ?? 0) & 1) throw new Refusal(`No instruction is at ${place}: it is odd`);
  const [call] = callsNamed(os, place).values();
  const holds = parseCondition(condition, call?.vector);
  return { label, addresses: () => addressesOf(os, place), holds: () => holds(os) };
}
