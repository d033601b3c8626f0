import * as z from 'zod';
import type { Session } from '../session';

/**
 * An endpoint is a command or a panel. The engine checks the arguments against the schema before it
 * runs one. Arguments and results are plain data.
 */
export interface Endpoint<Args, Result> {
  readonly schema: z.ZodType<Args>;
  run(session: Session, args: Args): Result;
}

export function endpoint<Args, Result>(
  schema: z.ZodType<Args>,
  run: (session: Session, args: Args) => Result,
): Endpoint<Args, Result> {
  return { schema, run };
}

export const none = z.undefined();
export const count = z.int().nonnegative();
export const address = z.uint32();
export const text = z.string().max(1024);
export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes');
