/** Implements the dot commands of a script, and puts its arguments into its lines. */
import { ERROR } from '../../../abi/dos/errors';
import { has, indexOfKeyword, matchTemplate, type Slot } from '../client/args/template';
import { readItem, TextSource } from '../client/args/items';
import { DosError } from '../dos-error';
import { foldCase } from '../handlers/storage/storage';
import { endsInQuotes, escaped, quotedIfNeeded } from './command-line';

export interface Parameters {
  readonly dot: string;
  readonly bra: string;
  readonly ket: string;
  readonly dollar: string;
  readonly slots: readonly Slot[];
  readonly defaults: readonly (readonly [key: string, value: string])[];
}

/** A script has these if its first line is a dot command. Any other script is run as it is. */
export const FIRST_PARAMETERS: Parameters = {
  dot: '.',
  bra: '<',
  ket: '>',
  dollar: '$',
  slots: [],
  defaults: [],
};

const MAX_LENGTH = 64 * 1024;
const CHARACTER_SETTERS = new Map([
  ['DOT', 'dot'],
  ['BRA', 'bra'],
  ['KET', 'ket'],
  ['DOLLAR', 'dollar'],
  ['DOL', 'dollar'],
]);

/** A switch that is given stands for its own name, as the template spells it. */
function matchKey(template: string, argumentLine: string): Slot[] {
  const names = template.split(',').map((part) => /^[^/=]*/.exec(part)?.[0] ?? '');
  try {
    return matchTemplate(template, argumentLine).map((slot, index) => {
      if (has(slot, 'N') && !slot.values.every((word) => /^[-+]?\d+$/.test(word)))
        throw new DosError(ERROR.BAD_NUMBER);
      return has(slot, 'S') ? { ...slot, values: slot.values.map(() => names[index] ?? '') } : slot;
    });
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    throw new DosError(error.code, `The arguments do not fit ".key ${template}": ${error.message}`);
  }
}

/** Carries out a line that begins with the dot. */
export function applyDirective(old: Parameters, line: string, argumentLine: string): Parameters {
  const [, word = '', rest = ''] = /^.(\S*)\s*(.*)$/s.exec(line) ?? [];
  const directive = foldCase(word);
  // A dot on its own begins a comment.
  if (directive === '') return old;
  if (directive === 'KEY' || directive === 'K') {
    const template = /^"?([^\s";]*)/.exec(rest)?.[1] ?? '';
    return { ...old, slots: matchKey(template, argumentLine) };
  }
  if (directive === 'DEF' || directive === 'DEFAULT') {
    const [, key = '', text = ''] = /^([^\s=]*)\s*=?\s*(.*)$/s.exec(rest) ?? [];
    if (!key) throw new DosError(ERROR.REQUIRED_ARG_MISSING, `${line}: it names no key`);
    const isQuoted = text.startsWith('"');
    const value = isQuoted ? readItem(new TextSource(text)).text : text.replace(/;.*/, '').trim();
    return { ...old, defaults: [[foldCase(key), value], ...old.defaults] };
  }
  const field = CHARACTER_SETTERS.get(directive);
  if (!field) throw new DosError(ERROR.BAD_TEMPLATE, `${old.dot}${word} is not a dot command`);
  if (!rest) throw new DosError(ERROR.KEY_NEEDS_ARG, `${old.dot}${word} needs a character`);
  return { ...old, [field]: rest.charAt(0) };
}

function valueOf(parameters: Parameters, reference: string, isInQuotes: boolean): string | null {
  const { slots, defaults, dollar } = parameters;
  const [key = '', ...fallback] = reference.split(dollar);
  const slot = slots[indexOfKeyword(slots, key)];
  // What cannot be a key is left alone, so that `<NIL: >NIL:` still redirects.
  if (!slot && !/^\w+$/.test(key)) return null;
  if (!slot?.values.length) {
    if (fallback.length > 0) return fallback.join(dollar);
    const names = slot?.names ?? [foldCase(key)];
    const value = defaults.find(([name]) => names.includes(name))?.[1] ?? '';
    return isInQuotes ? escaped(value) : value;
  }
  if (isInQuotes) return escaped(slot.values.join(' '));
  return (has(slot, 'F') ? slot.values : slot.values.map(quotedIfNeeded)).join(' ');
}

/** Replaces each `<key>`, `<key$default>` and `<$$>` in a line. */
export function substituteParameters(parameters: Parameters, line: string, shell: number): string {
  const { bra, ket, dollar } = parameters;
  let [done, at] = ['', 0];
  for (let start = line.indexOf(bra); start >= 0; start = line.indexOf(bra, start + 1)) {
    const end = line.indexOf(ket, start + 1);
    if (end < 0) break;
    const [before, reference] = [done + line.slice(at, start), line.slice(start + 1, end)];
    const value =
      reference === dollar + dollar
        ? String(shell)
        : valueOf(parameters, reference, endsInQuotes(before));
    if (value !== null) [done, at, start] = [before + value, end + 1, end];
    if (done.length > MAX_LENGTH) throw new DosError(ERROR.LINE_TOO_LONG);
  }
  return done + line.slice(at);
}
