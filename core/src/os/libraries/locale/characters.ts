/** Classifies, converts and sorts the characters of Latin-1. */
import { type Locale, SC } from '../../../abi/locale';
import { readString, writeString } from '../../../abi/memory';
import type { Os } from '../../kernel/os';
import { ToLower, ToUpper } from '../utility/strings';
import { useLocale } from './locales';

const LAST_CHARACTER = 0xff;

type OnCharacter<T> = (os: Os, locale: Locale | null, character: number) => T;

function classOf(members: RegExp): OnCharacter<boolean> {
  return (_, locale, character) => {
    useLocale(locale);
    return character <= LAST_CHARACTER && members.test(String.fromCharCode(character));
  };
}

export const IsAlNum = classOf(/[0-9A-Za-zÀ-ÖØ-öø-ÿ]/);
export const IsAlpha = classOf(/[A-Za-zÀ-ÖØ-öø-ÿ]/);
export const IsCntrl = classOf(/[^ -~\xa0-ÿ]/);
export const IsDigit = classOf(/[0-9]/);
export const IsGraph = classOf(/[!-~¡-ÿ]/);
export const IsLower = classOf(/[a-zß-öø-ÿ]/);
export const IsPrint = classOf(/[ -~\xa0-ÿ]/);
export const IsPunct = classOf(/[!-/:-@[-`{-~¡-¿×÷]/);
export const IsSpace = classOf(/\s/);
export const IsUpper = classOf(/[A-ZÀ-ÖØ-Þ]/);
export const IsXDigit = classOf(/[0-9A-Fa-f]/);

function conversion(convert: (os: Os, character: number) => number): OnCharacter<number> {
  return (os, locale, character) => {
    useLocale(locale);
    return character <= LAST_CHARACTER ? convert(os, character) : character;
  };
}

export const ConvToLower = conversion(ToLower);
export const ConvToUpper = conversion(ToUpper);

/** Unicode does not take these letters apart into a plain one and a mark. */
const PLAIN_LETTERS: Readonly<Record<string, string | undefined>> = {
  ...{ Æ: 'A', Ð: 'D', Ø: 'O', Þ: 'P' },
  ...{ ß: 'S', ÿ: 'Y' },
};

function capitals(os: Os, text: string): string {
  return text.replace(/[^]/g, (each) => String.fromCharCode(ToUpper(os, each.charCodeAt(0))));
}

function withoutMarks(text: string): string {
  return text.replace(/[À-ÿ]/g, (each) => PLAIN_LETTERS[each] ?? each.normalize('NFD').charAt(0));
}

/** This sorts before any character, so that the second pass counts only after a tie. */
const END_OF_PASS = '\x01';

/** Returns a text whose plain order is the wanted order of the original. */
function sortKey(os: Os, text: string, type: number): string {
  const caseless = capitals(os, text);
  if (type !== SC.COLLATE1 && type !== SC.COLLATE2) return caseless;
  return withoutMarks(caseless) + (type === SC.COLLATE2 ? END_OF_PASS + text : '');
}

export function StrConvert(
  os: Os,
  locale: Locale | null,
  text: string,
  buffer: number,
  size: number,
  type: number,
): number {
  useLocale(locale);
  if (size === 0) return 0;
  const key = sortKey(os, text, type).slice(0, size - 1);
  writeString(os.memory, buffer, key);
  return key.length;
}

/** The first pass reads no further than the first difference, since a string need not have an end. */
export function StrnCmp(
  os: Os,
  locale: Locale | null,
  first: number,
  second: number,
  length: number,
  type: number,
): number {
  useLocale(locale);
  const pass = type === SC.COLLATE2 ? SC.COLLATE1 : type;
  const rank = (at: number): number =>
    sortKey(os, readString(os.memory, at, 1), pass).charCodeAt(0) || 0;
  let tieBreak = 0;
  for (let index = 0; index < length; index++) {
    const [a, b] = [rank(first + index), rank(second + index)];
    if (a !== b) return a - b;
    if (a === 0) break;
    tieBreak ||= os.memory.read8(first + index) - os.memory.read8(second + index);
  }
  return type === SC.COLLATE2 ? tieBreak : 0;
}
