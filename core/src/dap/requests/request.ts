/** Declares a request by the schema of its arguments, and has the schemas that several share. */
import * as z from 'zod';
import { Refusal } from '../../session/refusal';
import type { Context } from '../context';

const MAX_TEXT = 64 * 1024;

/** Returns the body of the response, or throws an error whose message is for the user. */
export type RequestHandler = (context: Context, args: unknown) => object | undefined;

export const text = z.string().max(MAX_TEXT);
export const count = z.int().nonnegative();

/** Some clients send null for what they leave out. */
function withoutNulls(args: unknown): unknown {
  return JSON.parse(JSON.stringify(args ?? {}), (_, value: unknown) => value ?? undefined);
}

export function parseArguments<Args>(schema: z.ZodType<Args>, args: unknown): Args {
  const { success, data, error } = schema.safeParse(args);
  if (success) return data;
  const [{ path, message } = { path: [], message: '' }] = error.issues;
  throw new Refusal(`"${path.join('.') || 'arguments'}" is not valid. ${message}`);
}

export function request<Args>(
  schema: z.ZodType<Args>,
  answer: (context: Context, args: Args) => object | undefined,
): RequestHandler {
  return (context, args) => answer(context, parseArguments(schema, withoutNulls(args)));
}

/** Declares a request whose response has no body. */
export function command<Args>(
  schema: z.ZodType<Args>,
  act: (context: Context, args: Args) => void,
): RequestHandler {
  return request(schema, (context, args) => {
    act(context, args);
    return undefined;
  });
}

/** Returns the part of a list that a client asks for. A count of zero means all that is left. */
export function pageOf<T>(all: readonly T[], start = 0, length = 0): T[] {
  return all.slice(start, length === 0 ? undefined : start + length);
}
