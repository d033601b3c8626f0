/** Checks what a front end sends. Much of it was typed by the user, so the message is plain. */
import * as z from 'zod';
import { Refusal } from './refusal';

const UNITS: Readonly<Record<string, string>> = { string: ' characters', array: ' entries' };

function explain(issue: z.core.$ZodIssue): string | null {
  const name = issue.path.findLast((key) => typeof key === 'string') ?? 'value';
  switch (issue.code) {
    case 'too_big': {
      const unit = UNITS[issue.origin];
      if (unit) return `"${name}" is too long: it can have at most ${issue.maximum}${unit}`;
      const isOfAnyUse = issue.maximum < Number.MAX_SAFE_INTEGER;
      return `"${name}" is too large${isOfAnyUse ? `: it can be at most ${issue.maximum}` : ''}`;
    }
    case 'too_small':
      return issue.origin in UNITS
        ? `"${name}" must not be empty`
        : `"${name}" is too small: it must be at least ${issue.minimum}`;
    case 'invalid_format':
      return `"${name}" is not valid: ${issue.message}`;
    case 'invalid_type':
      return ['int', 'number'].includes(issue.expected) ? `"${name}" must be a whole number` : null;
    default:
      return null;
  }
}

/** Returns the parsed value, or throws a Refusal that says what is wrong with it. */
export function validated<T>(schema: z.ZodType<T>, value: unknown): T {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [plain] = error.issues.flatMap((issue) => explain(issue) ?? []);
  // Any other issue is a bug in the front end, and cannot come from what the user typed.
  throw new Refusal(plain ?? `The engine got a bad request: ${z.prettifyError(error)}`);
}
