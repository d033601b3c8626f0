/** Reads the guest's Latin-1 strings, and quotes them as C does. */
import type { Inspected } from '../inspected';
import { readPlace } from './contents';
import { type Doubt, type Place, slice } from './value';

export interface GuestText {
  readonly text: string;
  /** This is what ended the text. A phrase says why the next byte could not be read. */
  readonly end: 'terminator' | 'limit' | Doubt | { readonly reason: string };
}

export function readText(system: Inspected, place: Place, limit: number): GuestText {
  let text = '';
  while (text.length < limit) {
    const contents = readPlace(system, slice(place, text.length, 1), 1);
    if ('state' in contents) return { text, end: contents };
    const [[byte = 0], [mask]] = [contents.bytes, contents.mask];
    if (contents.doubt ?? mask) return { text, end: contents.doubt ?? 'never-written' };
    if (byte === 0) return { text, end: 'terminator' };
    text += String.fromCharCode(byte);
  }
  return { text, end: 'limit' };
}

export const ESCAPES: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  '\\': '\\',
};
const ESCAPE_LETTERS = new Map(Object.entries(ESCAPES).map(([letter, char]) => [char, letter]));

/** Whatever is invisible becomes an escape, so that no text can steer a terminal. */
export function quoted(text: string, quote: '"' | "'" = '"'): string {
  const escaped = text.replace(/[^ -~\xa1-\xac\xae-\xff]|[\\"']/g, (char) => {
    if (char === '"' || char === "'") return char === quote ? `\\${char}` : char;
    return `\\${ESCAPE_LETTERS.get(char) ?? char.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  return quote + escaped + quote;
}
