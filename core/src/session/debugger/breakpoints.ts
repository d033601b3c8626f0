/** Describes the user's breakpoints and watchpoints as plain data, which a project file stores. */
import * as z from 'zod';
import { hex } from '../../abi/memory';
import { counted } from '../../checks/report/wording';

export const MAX_BREAKPOINTS = 256;
export const MAX_WATCHED_BYTES = 4096;

export const ACCESSES = ['write', 'read', 'read-write'] as const;
export type Access = (typeof ACCESSES)[number];

const text = z.string().trim().max(1024);
const isDisabled = z.boolean().optional();
/** For a location with an offset, this tells whether a later build has the same code there. */
const fingerprint = z.uint32().optional();

/** A counterpart describes a block so that the same one can be found in another run. */
const counterpartSchema = z.strictObject({
  /**
   * These identify the run in which the block was chosen: its conditions and its first position.
   */
  conditions: text,
  started: z.int().nonnegative(),
  /** These are the allocation site, and how many older blocks from that site the run held. */
  site: text,
  rank: z.int().nonnegative(),
});
export type Counterpart = z.infer<typeof counterpartSchema>;

/** These fields identify one allocation: no other has the same address, size and position. */
const blockSchema = z.strictObject({
  address: z.uint32(),
  size: z.uint32(),
  allocatedWhen: z.int().nonnegative(),
  /** The title is stored because the list of breakpoints shows it after the block is freed. */
  title: text,
  counterpart: counterpartSchema.optional(),
});

/** These fields identify one call: its task, where its return address is, and its number. */
const openCallSchema = z.strictObject({ task: z.uint32(), slot: z.uint32(), serial: z.uint32() });
export type OpenCall = z.infer<typeof openCallSchema>;

const frameSchema = openCallSchema.extend({
  /** This is the function's name. */
  title: text,
  chosenWhen: z.int().nonnegative(),
});

export const breakpointSchema = z.discriminatedUnion('kind', [
  /** `place` is a location spec, or an OS function with or without its library. */
  z.object({
    kind: z.literal('code'),
    place: text,
    condition: text.optional(),
    fingerprint,
    isDisabled,
  }),
  /**
   * A watchpoint has a `place` in a module, or else an `address`, which may be tied to a `block` or
   * to the `frame` of a call. One that has only an `expression` gets these when it is added.
   */
  z.object({
    kind: z.literal('write'),
    /** Without this, the watchpoint stops at writes only. */
    access: z.enum(ACCESSES).optional(),
    /** This is the C expression that the watched bytes were chosen by. */
    expression: text.optional(),
    condition: text.optional(),
    place: text.optional(),
    address: z.uint32().optional(),
    block: blockSchema.optional(),
    frame: frameSchema.optional(),
    /** Without a length, the whole variable that `place` names is watched, or else one byte. */
    length: z.int().min(1).max(MAX_WATCHED_BYTES).optional(),
    fingerprint,
    isDisabled,
  }),
  z.object({ kind: z.literal('finding'), isDisabled }),
]);
export type Breakpoint = z.infer<typeof breakpointSchema>;
export type CodeBreakpoint = Extract<Breakpoint, { kind: 'code' }>;
export type Watchpoint = Extract<Breakpoint, { kind: 'write' }>;

const ACCESS_WORDS: Readonly<Record<Access, string>> = {
  write: 'a write to',
  read: 'a read of',
  'read-write': 'an access to',
};

function describeWatched({ place, address = 0, length, expression }: Watchpoint): string {
  // The same expression can stand for other bytes in another frame, or at another moment.
  if (expression) return place ? expression : `${expression} at ${hex(address)}`;
  if (place && length === undefined) return place;
  return `${counted(length ?? 1, 'byte')} at ${place ?? hex(address)}`;
}

export function describeBreakpoint(breakpoint: Breakpoint): string {
  if (breakpoint.kind === 'finding') return 'any finding';
  const what =
    breakpoint.kind === 'code'
      ? breakpoint.place
      : `${ACCESS_WORDS[breakpoint.access ?? 'write']} ${describeWatched(breakpoint)}`;
  return breakpoint.condition ? `${what} if ${breakpoint.condition}` : what;
}
