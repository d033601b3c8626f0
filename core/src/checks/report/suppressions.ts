/** Reads a suppressions file, with one `KIND: PLACE` on each line, and matches findings to it. */
import { spellingsOf } from '../../debuginfo/names';
import { lineError } from '../../formats/format-error';
import { readLines } from '../../formats/text-file';
import {
  ENDS_THE_RUN,
  type FailedCall,
  type Finding,
  FINDING_KINDS,
  type FindingKind,
  type StackFrame,
} from './report';
import { frameLocation, functionName } from './wording';

export interface Suppression {
  /** `sweep` says that a sweep is not to fail the calls that are made there. */
  readonly kinds: readonly (FindingKind | 'sweep')[];
  /** The pattern is in lower case. A star stands for any text. */
  readonly place: string;
}

const SUPPRESSIBLE = FINDING_KINDS.filter((kind) => !ENDS_THE_RUN.includes(kind));
const MAX_QUOTED = 60;

/** Matches a wildcard pattern without backtracking, so that no pattern can make it slow. */
function matches(pattern: string, text: string): boolean {
  const [head = '', ...parts] = pattern.split('*');
  const tail = parts.pop();
  if (tail === undefined) return text === head;
  let at = text.startsWith(head) ? head.length : Infinity;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    at = found < 0 ? Infinity : Math.max(at, found) + part.length;
  }
  return at <= text.length - tail.length && text.endsWith(tail);
}

function quoted(text: string): string {
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}...` : text}"`;
}

function kindsOf(word: string, line: number): Suppression['kinds'] {
  // LeakSanitizer's files say `leak`. Word processors turn hyphens into dashes.
  const pattern = word
    .toLowerCase()
    .replace(/\p{Pd}/gu, '-')
    .replace(/^leak$/, '*-leak');
  if (pattern === 'sweep') return [pattern];
  const kinds = SUPPRESSIBLE.filter((kind) => matches(pattern, kind));
  if (kinds.length > 0) return kinds;
  if (ENDS_THE_RUN.some((kind) => matches(pattern, kind)))
    throw lineError(line, `${quoted(word)} ends the run, so it cannot be suppressed`);
  throw lineError(line, `${quoted(word)} is not one of *, leak, ${SUPPRESSIBLE.join(', ')}, sweep`);
}

/** Throws a FormatError that names the first bad line. */
export function parseSuppressions(bytes: Uint8Array): Suppression[] {
  return readLines(bytes).flatMap((whole, index) => {
    const text = whole
      .replace(/\s+/g, ' ')
      .replace(/(^| )[#;].*/, '')
      .trim();
    if (!text) return [];
    const [, kind, place = ''] = /^([^ :]+) ?: ?(.+)$/.exec(text) ?? [];
    if (!kind) {
      const expected = 'expected "KIND: PLACE", such as "memory-leak: _malloc"';
      throw lineError(index + 1, `${expected}, not ${quoted(text)}`);
    }
    const bare = place.replace(/^["“](.+)["”]$/, '$1');
    return [{ kinds: kindsOf(kind, index + 1), place: bare.toLowerCase() }];
  });
}

/** Returns every way to name a frame. A path may lack its folders. */
function namesOf(frame: StackFrame): string[] {
  const { module, symbol, file, line = 0 } = frame;
  const files = file === undefined ? [] : [file, file.replace(/.*[/\\:]/s, '')];
  return [
    module,
    ...(symbol === undefined ? [] : spellingsOf(symbol)),
    frameLocation(frame),
    ...files.flatMap((name) => [name, `${name}:${line}`]),
  ].flatMap((name) => name?.normalize('NFC').toLowerCase().replace(/\s+/g, ' ') ?? []);
}

type Suppressible = Pick<Finding, 'kind' | 'stack' | 'exposedBy'>;

export function isSuppressed(finding: Suppressible, suppressions: readonly Suppression[]): boolean {
  const { kind, stack, exposedBy } = finding;
  if (exposedBy && isSkipped(exposedBy, suppressions)) return true;
  return isNamed(kind, stack, suppressions);
}

/** Only the innermost frame counts, since start-up code is on the stack of every call. */
export function isSkipped({ stack }: FailedCall, suppressions: readonly Suppression[]): boolean {
  return isNamed('sweep', stack.slice(0, 1), suppressions);
}

function isNamed(
  kind: FindingKind | 'sweep',
  stack: readonly StackFrame[],
  suppressions: readonly Suppression[],
): boolean {
  const places = suppressions.filter(({ kinds }) => kinds.includes(kind)).map(({ place }) => place);
  if (places.length === 0) return false;
  // The empty name lets a lone star match a finding that has no frames.
  const names = ['', ...stack.flatMap(namesOf)];
  return places.some((place) => names.some((name) => matches(place, name)));
}

/**
 * Returns the lines that would silence a finding, narrowest first. One that ended its run has only
 * the line that skips the failure which exposed it.
 */
export function suppressionsFor({ kind, stack, exposedBy }: Suppressible): string[] {
  return [
    ...(SUPPRESSIBLE.includes(kind) ? linesFor(kind, stack) : []),
    ...(exposedBy?.stack[0] ? linesFor('sweep', exposedBy.stack).slice(0, 1) : []),
  ];
}

function linesFor(kind: string, stack: readonly StackFrame[]): string[] {
  const [innermost] = stack;
  const places = [
    ...stack.flatMap((frame) => [frameLocation(frame), functionName(frame)]),
    innermost?.file,
    innermost?.module,
    '*',
  ];
  // A name may hold what would start a comment, or end the line.
  const patterns = places.flatMap((place) => place?.replace(/(^|\s)[#;]|\p{Cc}/gu, '*') ?? []);
  return [...new Set(patterns)].map((place) => `${kind}: ${place}`);
}
