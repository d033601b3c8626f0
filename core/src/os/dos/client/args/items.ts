/** Splits a command line into items, as ReadItem does. */
import { type CSource, ITEM } from '../../../../abi/dos/arguments';
import type { FileHandle } from '../../../../abi/dos/files';
import { writeString } from '../../../../abi/memory';
import { followUp } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { optional } from '../../dos-error';
import { getChar, ungetChar } from '../io/buffer';
import { Input } from '../io/files';
import { checked } from '../io/handle';

/** A source supplies characters to parse. `next` gives an empty string at the end. */
export interface Source {
  next(): string;
  /** Takes back the last `next`. */
  back(): void;
}

export interface Item {
  /** This is one of the ITEM_ constants. */
  readonly kind: number;
  readonly text: string;
}

export class TextSource implements Source {
  position = 0;

  constructor(private readonly text: string) {}

  get rest(): string {
    return this.text.slice(this.position);
  }

  next(): string {
    return this.text.charAt(this.position++);
  }

  back(): void {
    this.position--;
  }
}

export function guestSource(os: Os, source: CSource): Source {
  let step = 0;
  return {
    next: () => {
      step = Number(source.CS_CurChr < source.CS_Length);
      const char = step && os.memory.read8(source.CS_Buffer + source.CS_CurChr++);
      return char ? String.fromCharCode(char) : '';
    },
    back: () => (source.CS_CurChr -= step),
  };
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', e: '\x1b' };

/** A line feed or a semicolon ends the items, and is left unread. */
export function readItem(source: Source): Item {
  let char = source.next();
  while (char === ' ' || char === '\t') char = source.next();
  if (char === '=') return { kind: ITEM.EQUAL, text: '' };
  let text = '';
  if (char === '"') {
    for (char = source.next(); char !== '"'; char = source.next()) {
      const isEscaped = char === '*';
      if (isEscaped) char = source.next();
      if (char === '' || char === '\n') {
        source.back();
        return { kind: ITEM.ERROR, text };
      }
      text += isEscaped ? (ESCAPES[char.toLowerCase()] ?? char) : char;
    }
    return { kind: ITEM.QUOTED, text };
  }
  for (; !' \t=;\n'.includes(char); char = source.next()) text += char;
  if (';\n'.includes(char)) source.back();
  return { kind: text ? ITEM.UNQUOTED : ITEM.NOTHING, text };
}

/** Says whether the text holds all of an item, together with what ends it. */
function isWholeItem(text: string): boolean {
  if (!/[ \t=;\n"]$/.test(text)) return false;
  const source = new TextSource(text);
  let isShort = false;
  readItem({
    next: () => {
      isShort ||= source.rest === '';
      return source.next();
    },
    back: () => source.back(),
  });
  return !(isShort as boolean);
}

/** Any character may have to be waited for, so this collects them first and then parses. */
const readInputItem = procedure('ReadItem', (file: FileHandle) => ({ file, text: '', char: 1 }))
  .while(
    (_, { text, char }) => char > 0 && !isWholeItem(text),
    (loop) =>
      loop
        .set('char', (os, { file }) => getChar(os, checked(os, file)))
        .set('text', (_, { text, char }) => (char > 0 ? text + String.fromCharCode(char) : text)),
  )
  .returns((_, { file, text }) => {
    const source = new TextSource(text);
    return readItem({ next: () => source.next(), back: () => ungetChar(file, -1) });
  });

const storeItem = followUp(
  'StoreItem',
  (os, item: Item | null, [buffer, size]: [number, number]) => {
    const { kind, text } = item ?? { kind: ITEM.ERROR, text: '' };
    if (size > 0) writeString(os.memory, buffer, text.slice(0, size - 1));
    return text.length >= size ? ITEM.ERROR : kind;
  },
);

/** Reads from a CSource, or from the process's input if there is none. It never sets IoErr. */
export function ReadItem(
  os: Os,
  buffer: number,
  size: number,
  source: CSource | null,
): Outcome<number> {
  const file = source?.CS_Buffer ? null : Input(os);
  const item = file
    ? optional(() => readInputItem(os, file))
    : readItem(source?.CS_Buffer ? guestSource(os, source) : new TextSource(''));
  return storeItem(os, item, [buffer, size]);
}

/** Returns the decimal number at the start of the text and its length in characters, or null. */
export function leadingNumber(text: string): { value: number; length: number } | null {
  const [all, digits] = /^[ \t]*([-+]?\d+)/.exec(text) ?? [];
  return all && digits
    ? { value: Number(BigInt.asIntN(32, BigInt(digits))), length: all.length }
    : null;
}

export function StrToLong(os: Os, text: string, result: number): number {
  const number = leadingNumber(text);
  os.memory.write32(result, number?.value ?? 0);
  return number?.length ?? -1;
}
