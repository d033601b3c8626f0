import { DOSFALSE, DOSTRUE } from '../../../../abi/dos/dos';
import { FILE, type FileHandle } from '../../../../abi/dos/files';
import { encodeLatin1, readString } from '../../../../abi/memory';
import { APTR, LONG, ULONG } from '../../../../abi/types';
import { format } from '../../../exec/format';
import { andThen, continuation, type Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, SetIoErr } from '../../context';
import { awaitConsole } from '../../handlers/console';
import {
  BufferedHandle,
  checked,
  END_OF_FILE,
  flush,
  getChar,
  MUST_WAIT,
  putBytes,
  ungetChar,
} from './buffer';
import { Output } from './files';

const LINE_FEED = 10;
const BUF = { LINE: 0, FULL: 1, NONE: 2 } as const;

export function FGetC(os: Os, file: FileHandle | null): Outcome<number> {
  return attempt(os, END_OF_FILE, () => {
    const char = getChar(os, checked(os, file));
    if (char === END_OF_FILE) SetIoErr(os, 0);
    return char === MUST_WAIT ? andThen(os, awaitConsole(os), getCharAgain(file)) : char;
  });
}

const getCharAgain = continuation('FGetCAgain', [FILE], FGetC);

/** Returns the character, or DOSTRUE if that is zero, since zero stands for failure. */
export function UnGetC(os: Os, file: FileHandle | null, char: number): number {
  return attempt(os, 0, () => (ungetChar(checked(os, file), char) ? char || DOSTRUE : DOSFALSE));
}

/**
 * Reads until `length` bytes are there, the file ends or `stop` is read. Returns how many there
 * are.
 */
function gather(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  length: number,
  stop: number,
  done: number,
): Outcome<number> {
  let count = done;
  return (
    attempt(os, null, () => {
      const handle = checked(os, file);
      while (count < length) {
        const char = getChar(os, handle);
        if (char === MUST_WAIT)
          return andThen(os, awaitConsole(os), gatherMore(file, buffer, length, stop, count));
        if (char === END_OF_FILE) break;
        os.memory.write8(buffer + count++, char);
        if (char === stop) break;
      }
      SetIoErr(os, 0);
      return null;
    }) ?? count
  );
}

const gatherMore = continuation('GatherMore', [FILE, APTR, ULONG, LONG, ULONG], gather);

/** Returns the number of whole blocks that were read. */
export function FRead(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
  count: number,
): Outcome<number> {
  const length = Math.min(size * count, os.memory.size);
  return andThen(os, gather(os, file, buffer, length, END_OF_FILE, 0), countBlocks(size));
}

const countBlocks = continuation('CountBlocks', [ULONG], (_, size, bytes) =>
  size ? Math.floor(bytes / size) : 0,
);

/** Reads a line with its line feed. Returns the buffer, or null at the end of the file. */
export function FGets(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
): Outcome<number> {
  if (size > 1)
    return andThen(os, gather(os, file, buffer, size - 1, LINE_FEED, 0), endLine(buffer));
  if (size) os.memory.write8(buffer, 0);
  return size && buffer;
}

const endLine = continuation('EndLine', [APTR], (os, buffer, length) => {
  if (length) os.memory.write8(buffer + length, 0);
  return length && buffer;
});

/** Returns the number of bytes, or -1. A process without an output discards them. */
function put(os: Os, file: FileHandle | null, bytes: Uint8Array): number {
  return attempt(os, -1, () => {
    if (file) putBytes(os, checked(os, file), bytes);
    return bytes.length;
  });
}

export function FPutC(os: Os, file: FileHandle | null, char: number): number {
  return put(os, file, Uint8Array.of(char)) < 0 ? END_OF_FILE : char & 0xff;
}

export function FWrite(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
  count: number,
): number {
  return put(os, file, os.memory.readBytes(buffer, size * count)) > 0 ? count : 0;
}

export function WriteChars(os: Os, buffer: number, length: number): number {
  return put(os, Output(os), os.memory.readBytes(buffer, length));
}

/** Returns zero for success. */
export function FPuts(os: Os, file: FileHandle | null, text: string): number {
  return Math.min(0, put(os, file, encodeLatin1(text)));
}

export function PutStr(os: Os, text: string): number {
  return FPuts(os, Output(os), text);
}

export function VFPrintf(os: Os, file: FileHandle | null, template: string, args: number): number {
  return put(os, file, encodeLatin1(format(os.memory, template, args).text));
}

export function VPrintf(os: Os, template: string, args: number): number {
  return VFPrintf(os, Output(os), template, args);
}

/** Uses BCPL's formats, in which a width is one digit of base 36 after the letter. */
export function VFWritef(os: Os, file: FileHandle | null, template: string, args: number): number {
  let next = args;
  const text = template.replace(
    /%(?:([TOXIU])([0-9A-Z])|(.))/gis,
    (_, sized?: string, digit?: string, plain?: string) => {
      const type = (sized ?? plain ?? '').toUpperCase();
      if (!'STCOXIUN$'.includes(type)) return plain ?? '';
      const value = LONG.read(os.memory, (next += LONG.size) - LONG.size);
      const width = parseInt(digit ?? '0', 36);
      const digits = (radix: number): string =>
        (value >>> 0).toString(radix).toUpperCase().padStart(width, '0').slice(-width);
      if (type === 'S' || type === 'T') return readString(os.memory, value >>> 0).padEnd(width);
      if (type === 'O' || type === 'X') return digits(type === 'O' ? 8 : 16);
      if (type === 'C') return String.fromCharCode(value & 0xff);
      return type === '$' ? '' : String(type === 'U' ? value >>> 0 : value).padStart(width);
    },
  );
  return put(os, file, encodeLatin1(text));
}

export function Flush(os: Os, file: FileHandle | null): boolean {
  return attempt(os, false, () => {
    if (file) flush(os, checked(os, file));
    return true;
  });
}

/** Only the kind of buffering counts: DOS keeps its own buffer. Returns zero for success. */
export function SetVBuf(os: Os, file: FileHandle | null, _buffer: number, type: number): number {
  if (type < BUF.LINE || type > BUF.NONE) return -1;
  return attempt(os, -1, () => {
    checked(os, file).as(BufferedHandle).isUnbuffered = type === BUF.NONE;
    return 0;
  });
}

/** Reads a line with its line feed. Returns null at the end of the file. */
export const readLine = procedure('ReadLine', (file: FileHandle | null) => ({
  file,
  line: '',
  char: 0,
}))
  .while(
    (_, { char }) => char !== LINE_FEED && char !== END_OF_FILE,
    (loop) =>
      loop
        .set('char', (os, { file }) => FGetC(os, file))
        .do((_, own) => {
          own.char |= 0;
          if (own.char >= 0) own.line += String.fromCharCode(own.char);
        }),
  )
  .returns((_, { line }) => line || null);
