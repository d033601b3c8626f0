/** Reads and writes an events file: what a user does with a program's windows, a step on each line. */
import { FormatError, lineError } from './format-error';
import { readLines } from './text-file';

export interface Point {
  readonly x: number;
  readonly y: number;
}

type ClickVerb = 'click' | 'double-click' | 'shift-click';
export type ClickTarget = { readonly label: string } | { readonly id: number } | Point;

export type Step =
  | { readonly verb: 'wait window'; readonly title: string }
  | { readonly verb: 'wait'; readonly seconds: number }
  | { readonly verb: 'wait idle' | 'close' | 'mark' }
  | { readonly verb: ClickVerb; readonly target: ClickTarget }
  | { readonly verb: 'drag'; readonly from: Point; readonly to: Point }
  | { readonly verb: 'type'; readonly text: string }
  /** All but the last of the keys are held down while that is pressed. */
  | { readonly verb: 'key'; readonly keys: readonly string[] }
  | { readonly verb: 'menu'; readonly path: string }
  | { readonly verb: 'screenshot'; readonly file: string };

export type NumberedStep = Step & { readonly line: number };

interface Word {
  readonly text: string;
  readonly isQuoted: boolean;
}

const MAX_SECONDS = 3600;
const MAX_COORDINATE = 32767;
const MAX_GADGET_ID = 65535;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '"': '"', '\\': '\\' };

function wordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const [word, plain, curly] of text.matchAll(/"((?:\\.|[^"\\])*)"|“([^”]*)”|\S+/g)) {
    const quoted = plain ?? curly;
    if (quoted === undefined && /^[#;]/.test(word)) break;
    if (quoted === undefined && /^["“]/.test(word)) throw new FormatError('a quote is not closed');
    words.push({ text: quoted ?? word, isQuoted: quoted !== undefined });
  }
  return words;
}

function unescaped({ text }: Word): string {
  return text.replace(/\\(.)/g, (whole, char: string) => ESCAPES[char] ?? whole);
}

function isKeyword(word: Word | undefined, keyword: string): boolean {
  return word?.isQuoted === false && word.text.toLowerCase() === keyword;
}

function isNumber({ text, isQuoted }: Word): boolean {
  return !isQuoted && /^[-+−]?\d+$/.test(text);
}

function numberIn(word: Word, what: string, min: number, max: number): number {
  const value = isNumber(word) ? Number(word.text.replace('−', '-')) : NaN;
  // Adding zero turns -0 into 0.
  if (value >= min && value <= max) return value + 0;
  throw new FormatError(`${what} is a whole number from ${min} to ${max}, not "${word.text}"`);
}

function pointOf(x: Word, y: Word): Point {
  const coordinate = (word: Word): number =>
    numberIn(word, 'a coordinate', -MAX_COORDINATE, MAX_COORDINATE);
  return { x: coordinate(x), y: coordinate(y) };
}

function readWait(words: readonly Word[]): Step | null {
  const [first, title] = words;
  if (isKeyword(first, 'window'))
    return title && words.length === 2 ? { verb: 'wait window', title: unescaped(title) } : null;
  if (isKeyword(first, 'idle')) return words.length === 1 ? { verb: 'wait idle' } : null;
  const time = words.map(({ text }) => text).join(' ');
  const [, number, unit] = /^(\d+\.?\d*|\.\d+) ?(m?s)$/i.exec(time) ?? [];
  if (!number || !unit) return null;
  const seconds = Number(number) / (unit.length === 1 ? 1 : 1000);
  if (seconds > MAX_SECONDS) throw new FormatError(`a wait is at most ${MAX_SECONDS}s`);
  return { verb: 'wait', seconds };
}

function readTarget([first, second, ...extra]: readonly Word[]): ClickTarget | null {
  if (!first || extra.length > 0) return null;
  if (!second)
    return isNumber(first) || isKeyword(first, 'id') || !first.text.trim()
      ? null
      : { label: unescaped(first) };
  if (isKeyword(first, 'id')) return { id: numberIn(second, "a gadget's id", 0, MAX_GADGET_ID) };
  return isNumber(first) ? pointOf(first, second) : null;
}

function readKeys(words: readonly Word[]): Step | null {
  // A plus sign that comes last is the key of that name.
  const keys = words
    .map(unescaped)
    .join(' ')
    .split(/ ?\+ ?(?=.)/);
  return keys.every((key) => /^\S+$/.test(key)) ? { verb: 'key', keys } : null;
}

interface Syntax {
  readonly usage: string;
  readonly read: (words: readonly Word[]) => Step | null;
}

function clickSyntax(verb: ClickVerb): Syntax {
  return {
    usage: `${verb} "LABEL", ${verb} X Y or ${verb} id NUMBER`,
    read: (words) => {
      const target = readTarget(words);
      return target && { verb, target };
    },
  };
}

function oneWord(usage: string, make: (word: Word) => Step): Syntax {
  return { usage, read: ([word, extra]) => (word?.text && !extra ? make(word) : null) };
}

function noWord(verb: 'close' | 'mark'): Syntax {
  return { usage: `nothing after ${verb}`, read: (words) => (words.length ? null : { verb }) };
}

const SYNTAX = new Map<string, Syntax>([
  ['wait', { usage: 'wait window "TITLE", wait 2s or wait idle', read: readWait }],
  ['click', clickSyntax('click')],
  ['double-click', clickSyntax('double-click')],
  ['shift-click', clickSyntax('shift-click')],
  [
    'drag',
    {
      usage: 'drag X Y X Y',
      read: ([x1, y1, x2, y2, extra]) =>
        x1 && y1 && x2 && y2 && !extra
          ? { verb: 'drag', from: pointOf(x1, y1), to: pointOf(x2, y2) }
          : null,
    },
  ],
  ['type', oneWord('type "TEXT"', (word) => ({ verb: 'type', text: unescaped(word) }))],
  ['key', { usage: 'key Escape or key RAmiga+Q', read: readKeys }],
  ['menu', oneWord('menu "MENU/ITEM"', (word) => ({ verb: 'menu', path: unescaped(word) }))],
  ['close', noWord('close')],
  ['mark', noWord('mark')],
  // A backslash in a file's name is a Windows path, and no escape.
  ['screenshot', oneWord('screenshot "FILE"', ({ text }) => ({ verb: 'screenshot', file: text }))],
]);

function stepOf(verb: Word, words: readonly Word[]): Step {
  const syntax = SYNTAX.get(verb.text.toLowerCase());
  if (!syntax)
    throw new FormatError(`"${verb.text}" is not one of ${[...SYNTAX.keys()].join(', ')}`);
  const step = syntax.read(words);
  if (!step) throw new FormatError(`expected ${syntax.usage}`);
  return step;
}

/** `check` may throw a FormatError about a step, which then gets the step's line. */
export function parseEvents(bytes: Uint8Array, check?: (step: Step) => void): NumberedStep[] {
  return readLines(bytes).flatMap((text, index) => {
    const line = index + 1;
    try {
      const [verb, ...words] = wordsOf(text);
      if (!verb) return [];
      const step = stepOf(verb, words);
      check?.(step);
      return [{ ...step, line }];
    } catch (error) {
      throw error instanceof FormatError ? lineError(line, error.message) : error;
    }
  });
}

function quoted(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\t/g, '\\t');
  return `"${escaped}"`;
}

function targetText(target: ClickTarget): string {
  if ('label' in target) return quoted(target.label);
  return 'id' in target ? `id ${target.id}` : `${target.x} ${target.y}`;
}

export function formatStep(step: Step): string {
  switch (step.verb) {
    case 'wait window':
      return `wait window ${quoted(step.title)}`;
    case 'wait':
      return `wait ${Number(step.seconds.toFixed(3))}s`;
    case 'click':
    case 'double-click':
    case 'shift-click':
      return `${step.verb} ${targetText(step.target)}`;
    case 'drag':
      return `drag ${targetText(step.from)} ${targetText(step.to)}`;
    case 'type':
      return `type ${quoted(step.text)}`;
    case 'key': {
      const keys = step.keys.join('+');
      return `key ${/^[#;"“]|\\/.test(keys) ? quoted(keys) : keys}`;
    }
    case 'menu':
      return `menu ${quoted(step.path)}`;
    case 'screenshot':
      return `screenshot "${step.file}"`;
    default:
      return step.verb;
  }
}

export function formatEvents(steps: readonly Step[]): string {
  return steps.map((step) => `${formatStep(step)}\n`).join('');
}
