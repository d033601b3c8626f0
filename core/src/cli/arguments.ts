/** Parses option values. Each parser refuses a bad value with an example of a good one. */
import { InvalidArgumentError } from 'commander';
import { allocatorProblem } from '../checks/c-heap/functions';
import type { NamedPath } from '../host/mounts';
import { KIB, MIB } from '../machine/configuration';
import type { Variable } from '../os/dos/state';
import { toLatin1 } from '../session/program';

/** Node fires a timer at once if it is set much longer than this. */
const MAX_SECONDS = 2_000_000;

export function parseSize(text: string): number {
  const [, digits, unit = ''] = /^(\d+)\s*(?:([km])(?:i?b)?)?$/i.exec(text.trim()) ?? [];
  if (!digits) throw new InvalidArgumentError('Expected a size such as 4096, 512K or 64M.');
  return Number(digits) * ({ k: KIB, m: MIB }[unit.toLowerCase()] ?? 1);
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+(e\d+)?$/i.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };
}

export function parseSeconds(text: string): number {
  const seconds = /^(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN;
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  throw new InvalidArgumentError(
    `Expected seconds, such as 30 or 0.5, above 0 and up to ${MAX_SECONDS}.`,
  );
}

/** An Amiga's clock has no time zone. It shows the time as written, or the host's local time. */
export function parseDate(text: string): Date {
  if (text === 'now') return new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const [, day, time = '00:00'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)?)?$/.exec(text) ??
    [];
  const date = new Date(`${day ?? ''}T${time}Z`);
  // A day that does not exist, such as 30 February, would quietly become one that does.
  if (day && !isNaN(date.getTime()) && date.toISOString().startsWith(day)) return date;
  throw new InvalidArgumentError(
    'Expected "now", or a date such as 1994-04-29 or 1994-04-29T16:10:00.',
  );
}

export function parseOnOff(text: string): boolean {
  if (text === 'on' || text === 'off') return text === 'on';
  throw new InvalidArgumentError('Expected "on" or "off".');
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function collectAllocator(text: string, earlier: readonly string[] = []): string[] {
  const problem = allocatorProblem(text);
  if (problem) throw new InvalidArgumentError(`${problem.replace(/^e/, 'E')}.`);
  return [...earlier, text];
}

/** Collects each use of a NAME=PATH option. A colon after the name is allowed. */
export function collectNamedPath(text: string, earlier: readonly NamedPath[] = []): NamedPath[] {
  const [, name, path] = /^([^:/=]{1,30}):?=(.+)$/s.exec(text) ?? [];
  if (!name || !path)
    throw new InvalidArgumentError('Expected NAME=PATH, with a name of up to 30 characters.');
  return [...earlier, [toLatin1(name), path]];
}

/** Collects each use of a NAME=VALUE option. The value may be empty. */
export function collectVariable(text: string, earlier: readonly Variable[] = []): Variable[] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError('Expected NAME=VALUE.');
  return [...earlier, [name, value]];
}
