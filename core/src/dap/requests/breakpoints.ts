/** Answers the requests that set breakpoints of each kind. */
import { resolve } from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { printable } from '../../checks/report/report-text';
import { anchored } from '../../session/debugger/anchors';
import {
  type Access,
  type Breakpoint,
  breakpointSchema,
  describeBreakpoint,
  MAX_WATCHED_BYTES,
} from '../../session/debugger/breakpoints';
import { Refusal } from '../../session/refusal';
import { ADDRESS_LIMIT, addressIn, addressText } from '../addresses';
import type { Target, Wanted } from '../breakpoints/client-breakpoint';
import type { Context } from '../context';
import { count, request, text } from './request';
import { childNamed } from './variables';

const MAX_IN_GROUP = 1000;
const ACCESS_TYPES = ['write', 'read', 'readWrite'] as const;
const ACCESS_OF_TYPE: Readonly<Record<DebugProtocol.DataBreakpointAccessType, Access>> = {
  write: 'write',
  read: 'read',
  readWrite: 'read-write',
};

const CONDITIONS = { condition: text.optional(), hitCondition: text.optional() };

function listOf<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodArray<z.ZodObject<typeof CONDITIONS & Shape>> {
  return z.array(z.object({ ...CONDITIONS, ...shape })).max(MAX_IN_GROUP);
}

/** Sets a group. A breakpoint whose target makes no sense is reported as not verified. */
function setGroup<Given extends object & Omit<Wanted, 'target'>>(
  { breakpoints }: Context,
  group: string,
  given: readonly Given[],
  targetOf: (each: Given) => Target,
): DebugProtocol.SetBreakpointsResponse['body'] {
  const wanted = given.map((each): Wanted => {
    const { condition, hitCondition, logMessage } = each;
    try {
      return { target: targetOf(each), condition, hitCondition, logMessage };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { target: { kind: 'invalid', problem: error.message } };
    }
  });
  return { breakpoints: breakpoints.set(group, wanted) };
}

/** A data ID is the session's watchpoint as JSON, so it needs no table and outlasts a stop. */
function watchpointIn(dataId: string, access: Access): Breakpoint {
  try {
    const watchpoint = breakpointSchema.parse(JSON.parse(dataId));
    if (watchpoint.kind === 'write') return { ...watchpoint, access };
  } catch {
    // The error below covers this too.
  }
  throw new Refusal('That is not an ID from dataBreakpointInfo');
}

const dataQuery = z.object({
  name: text,
  variablesReference: count.optional(),
  frameId: z.int().optional(),
  bytes: z.int().min(1).optional(),
  asAddress: z.boolean().optional(),
});

function watchpointFor(context: Context, query: z.infer<typeof dataQuery>): Breakpoint {
  const { name, variablesReference, frameId, bytes, asAddress } = query;
  const { scope, variables } = context.debuggee.session.debugger;
  if (bytes !== undefined && bytes > MAX_WATCHED_BYTES)
    throw new Refusal(`At most ${MAX_WATCHED_BYTES} bytes can be watched`);
  if (asAddress) return anchored(scope, { kind: 'write', address: addressIn(name), length: bytes });
  const { stop } = context;
  const { ref } = variablesReference
    ? childNamed(context, stop.values.get(variablesReference), name)
    : variables.evaluate(stop.frameRef(frameId), name);
  const watchpoint = variables.watchpointOn(ref, 'write');
  return { ...watchpoint, length: bytes ?? watchpoint.length };
}

export const BREAKPOINT_REQUESTS = {
  setBreakpoints: request(
    z.object({
      source: z.object({ path: text.min(1) }),
      breakpoints: listOf({ line: count, logMessage: text.optional() }).optional(),
      lines: z.array(count).max(MAX_IN_GROUP).optional(),
    }),
    (context, { source, lines = [], breakpoints = lines.map((line) => ({ line })) }) => {
      const { client } = context;
      const path = resolve(client.pathFromClient(source.path));
      return setGroup(context, `source ${path}`, breakpoints, ({ line }) => ({
        kind: 'line',
        path,
        line: client.lineFromClient(line),
      }));
    },
  ),

  setFunctionBreakpoints: request(
    z.object({ breakpoints: listOf({ name: text }) }),
    (context, { breakpoints }) =>
      setGroup(context, 'functions', breakpoints, ({ name }) => ({
        kind: 'function',
        breakpoint: { kind: 'code', place: name.trim() },
      })),
  ),

  setInstructionBreakpoints: request(
    z.object({ breakpoints: listOf({ instructionReference: text, offset: z.int().optional() }) }),
    (context, { breakpoints }) =>
      setGroup(context, 'instructions', breakpoints, ({ instructionReference, offset = 0 }) => {
        const address = addressIn(instructionReference) + offset;
        if (address < 0 || address >= ADDRESS_LIMIT) throw new Refusal('There is no such address');
        return { kind: 'instruction', breakpoint: { kind: 'code', place: addressText(address) } };
      }),
  ),

  dataBreakpointInfo: request(
    dataQuery,
    (context, query): DebugProtocol.DataBreakpointInfoResponse['body'] => {
      try {
        const watchpoint = watchpointFor(context, query);
        return {
          dataId: JSON.stringify(watchpoint),
          description: printable(query.asAddress ? describeBreakpoint(watchpoint) : query.name),
          accessTypes: [...ACCESS_TYPES],
          // A variable of a module is found again by its name in the next session.
          canPersist: watchpoint.kind === 'write' && watchpoint.place !== undefined,
        };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { dataId: null, description: printable(error.message) };
      }
    },
  ),

  setDataBreakpoints: request(
    z.object({
      breakpoints: listOf({ dataId: text, accessType: z.enum(ACCESS_TYPES).optional() }),
    }),
    (context, { breakpoints }) =>
      setGroup(context, 'data', breakpoints, ({ dataId, accessType = 'write' }) => ({
        kind: 'data',
        breakpoint: watchpointIn(dataId, ACCESS_OF_TYPE[accessType]),
      })),
  ),

  setExceptionBreakpoints: request(
    z.object({
      filters: z.array(text).max(MAX_IN_GROUP),
      filterOptions: listOf({ filterId: text }).optional(),
    }),
    (context, { filters, filterOptions = [] }) => ({
      breakpoints: context.filters.set([
        ...filters.map((filterId) => ({ filterId })),
        ...filterOptions,
      ]),
    }),
  ),
};
