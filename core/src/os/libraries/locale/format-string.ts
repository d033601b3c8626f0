/** Adds argument positions and grouped digits to the directives of RawDoFmt. */
import { GuestError } from '../../../abi/guest-error';
import { type Locale, NO_MORE_GROUPS } from '../../../abi/locale';
import { readString } from '../../../abi/memory';
import { LONG, WORD } from '../../../abi/types';
import type { Hook } from '../../../abi/utility';
import { formatField } from '../../exec/format';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { DEFAULT_FIELDS } from './english';
import { putText } from './put-text';

const DIRECTIVE = /%(?:(\d{1,4})\$)?(-?\d*)(\.\d*)?(l?)(.?)/gs;
const MAX_WIDTH = 0xffff;
const MAX_TEXT_LENGTH = 2 ** 24;

/** Each byte of `grouping` is the size of a group, from the right. The last one repeats. */
function grouped(number: string, separator: string, grouping: string): string {
  const sign = number.startsWith('-') ? '-' : '';
  let rest = number.slice(sign.length);
  const groups: string[] = [];
  for (let index = 0; rest; index++) {
    const size = grouping.charCodeAt(Math.min(index, grouping.length - 1)) || NO_MORE_GROUPS;
    groups.unshift(rest.slice(-size));
    rest = rest.slice(0, -size);
  }
  return sign + groups.join(separator);
}

function localised(os: Os, locale: Locale | null, type: string, text: string): string {
  if (type === 'X') return text.toLowerCase();
  if (type !== 'D' && type !== 'U') return text;
  const field = (name: 'loc_GroupSeparator' | 'loc_Grouping'): string =>
    locale ? readString(os.memory, locale[name]) : DEFAULT_FIELDS[name];
  return grouped(text, field('loc_GroupSeparator'), field('loc_Grouping'));
}

/** `width` may start with a minus to pad on the right, or with a zero to pad with those. */
function padded(text: string, width: string, isSigned: boolean): string {
  const length = Math.min(Math.abs(Number(width)) || 0, MAX_WIDTH);
  if (width.startsWith('-')) return text.padEnd(length);
  if (!width.startsWith('0')) return text.padStart(length);
  const sign = isSigned && text.startsWith('-') ? '-' : '';
  return sign + text.slice(sign.length).padStart(length - sign.length, '0');
}

function argumentSize(long: string, type: string): number {
  if (/[sb]/.test(type)) return LONG.size;
  if (!/[dDuUxXc]/.test(type)) return 0;
  return long ? LONG.size : WORD.size;
}

/** Where an argument lies depends on the sizes of those before it, so those are found first. */
export function FormatString(
  os: Os,
  locale: Locale | null,
  template: string | null,
  data: number,
  hook: Hook,
): Outcome<number> {
  if (template === null) return data;
  const sizes: (number | undefined)[] = [];
  let unnumbered = 0;
  const positions = Array.from(
    template.matchAll(DIRECTIVE),
    ([, given, , , long = '', type = '']) => {
      const size = argumentSize(long, type);
      if (size === 0) return 0;
      const position = given ? Math.max(0, Number(given) - 1) : unnumbered++;
      sizes[position] = size;
      return position;
    },
  );
  const addresses = [data];
  for (const size of sizes) addresses.push((addresses.at(-1) ?? data) + (size ?? WORD.size));

  let [index, length] = [0, 0];
  const text = template.replace(DIRECTIVE, (_, ...parts: (string | undefined)[]) => {
    const [, width = '', limit = '', long = '', type = ''] = parts;
    const address = addresses[positions[index++] ?? 0] ?? data;
    const value = formatField(os.memory, `%${limit}${long}${type}`, address).text;
    const field = argumentSize(long, type)
      ? padded(localised(os, locale, type, value), width, /[dD]/.test(type))
      : value;
    if ((length += field.length) > MAX_TEXT_LENGTH) throw new GuestError('The text has no end');
    return field;
  });
  return putText(os, locale, hook, text, addresses.at(-1) ?? data);
}
