/** Answers the requests for scopes and variables. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import type { ShownValue, ValueFormat, ValueRef } from '../../inspect/values/shown-value';
import { Refusal } from '../../session/refusal';
import { addressText } from '../addresses';
import type { Context } from '../context';
import { count, request } from './request';

/** A client that does not page gets no more children than this. */
const MAX_CHILDREN = 100_000;

export const valueFormat = z
  .object({ hex: z.boolean().optional() })
  .optional()
  .transform((format): ValueFormat => (format?.hex ? 'hex' : 'natural'));

type ValueDetails = Pick<
  DebugProtocol.Variable,
  'type' | 'variablesReference' | 'indexedVariables' | 'memoryReference'
>;

/** Returns what a variable and the result of an expression have in common. */
export function detailsOf({ stop }: Context, value: ShownValue): ValueDetails {
  const { type, ref, childCount, isArray, place, target } = value;
  const address = target?.address ?? (place?.kind === 'memory' ? place.address : undefined);
  return {
    type,
    variablesReference: childCount > 0 ? stop.values.numberOf(ref) : 0,
    indexedVariables: isArray ? childCount : undefined,
    memoryReference: address === undefined ? undefined : addressText(address),
  };
}

/** Adds what a pointer points into, since an editor has nowhere else to show that. */
export function textOf({ text, target }: ShownValue): string {
  return target?.description ? `${text} (${target.description})` : text;
}

function childrenOf(
  { debuggee }: Context,
  ref: ValueRef,
  { start = 0, count = 0, format }: { start?: number; count?: number; format?: ValueFormat },
): ShownValue[] {
  const { variables } = debuggee.session.debugger;
  const wanted = Math.min(count || Infinity, MAX_CHILDREN);
  const children: ShownValue[] = [];
  while (children.length < wanted) {
    const query = { start: start + children.length, count: wanted - children.length, format };
    const { values, total } = variables.children(ref, query);
    children.push(...values);
    if (values.length === 0 || start + children.length >= total) break;
  }
  return children;
}

/** Throws a Refusal if a scope or a value has no such child. */
export function childNamed(context: Context, parent: ValueRef, name: string): ShownValue {
  const [, index] = /^\[(\d+)\]$/.exec(name) ?? [];
  const page = index === undefined ? {} : { start: Number(index), count: 1 };
  const child = childrenOf(context, parent, page).find((each) => each.name === name);
  if (!child) throw new Refusal(`There is no variable "${name}" here`);
  return child;
}

function isArray({ debuggee }: Context, ref: ValueRef): boolean {
  const isScope = 'scope' in ref.root && ref.path.length === 0;
  return !isScope && debuggee.session.debugger.variables.value(ref).isArray;
}

export const VARIABLE_REQUESTS = {
  scopes: request(
    z.object({ frameId: z.int() }),
    ({ stop, debuggee }, { frameId }): DebugProtocol.ScopesResponse['body'] => {
      const target = stop.frames.get(frameId);
      if (target.kind === 'recorded') return { scopes: [] };
      const scopes = debuggee.session.debugger.variables
        .scopes(target.ref)
        .filter(({ kind }) => target.kind === 'live' || kind === 'registers')
        .map(({ kind, name, ref, isExpensive }) => ({
          name,
          presentationHint: kind === 'locals' || kind === 'registers' ? kind : undefined,
          variablesReference: stop.values.numberOf(ref),
          expensive: isExpensive,
        }));
      return { scopes };
    },
  ),

  variables: request(
    z.object({
      variablesReference: z.int(),
      filter: z.enum(['indexed', 'named']).optional(),
      start: count.optional(),
      count: count.optional(),
      format: valueFormat,
    }),
    (context, { variablesReference, filter, ...page }): DebugProtocol.VariablesResponse['body'] => {
      const ref = context.stop.values.get(variablesReference);
      if (filter && (filter === 'indexed') !== isArray(context, ref)) return { variables: [] };
      const variables = childrenOf(context, ref, page).map((value) => ({
        name: value.name,
        value: textOf(value),
        evaluateName: value.expression ?? undefined,
        ...detailsOf(context, value),
      }));
      return { variables };
    },
  ),
};
