/** Splits a command line into items, as ReadItem does. */
import { type CSource, ITEM } from '../../../../abi/dos/arguments';
import { ERROR } from '../../../../abi/dos/errors';
import { writeString } from '../../../../abi/memory';
import { APTR, LONG } from '../../../../abi/types';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { attempt } from '../../context';
import { DosError } from '../../dos-error';
import { awaitConsole, consoleIsReady } from '../../handlers/console';
import { isConsole } from '../../handlers/streams';
import { checked, getChar, hasUnread, ungetChar } from '../io/buffer';
import { Input } from '../io/files';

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

/** Reads from a CSource, or from the process's input if there is none. */
export function guestSource(os: Os, source: CSource | null): Source {
  const asText = (char: number): string => (char > 0 ? String.fromCharCode(char) : '');
  if (source?.CS_Buffer) {
    let step = 0;
    return {
      next: () => {
        step = Number(source.CS_CurChr < source.CS_Length);
        return step ? asText(os.memory.read8(source.CS_Buffer + source.CS_CurChr++)) : '';
      },
      back: () => (source.CS_CurChr -= step),
    };
  }
  const file = Input(os);
  return {
    next: () => (file ? asText(getChar(os, checked(os, file))) : ''),
    back: () => file && ungetChar(file, -1),
  };
}

/** The console gives whole lines, so one wait before parsing is enough. */
export function mustWaitFor(os: Os, source: CSource | null): boolean {
  const file = source?.CS_Buffer ? null : Input(os);
  return file !== null && !hasUnread(file) && isConsole(os, file.fh_Arg1) && !consoleIsReady(os);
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

export function ReadItem(
  os: Os,
  buffer: number,
  size: number,
  source: CSource | null,
): Outcome<number> {
  if (mustWaitFor(os, source)) return andThen(os, awaitConsole(os), readItemAgain(buffer, size));
  return attempt(os, ITEM.ERROR, () => {
    const { kind, text } = readItem(guestSource(os, source));
    if (size > 0) writeString(os.memory, buffer, text.slice(0, size - 1));
    if (text.length >= size) throw new DosError(ERROR.BUFFER_OVERFLOW);
    if (kind === ITEM.ERROR) throw new DosError(ERROR.UNMATCHED_QUOTES);
    return kind;
  });
}

const readItemAgain = continuation(
  'ReadItemAgain',
  [APTR, LONG],
  (os, buffer, size): Outcome<number> => ReadItem(os, buffer, size, null),
);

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
