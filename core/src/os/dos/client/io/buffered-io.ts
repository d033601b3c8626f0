import { BUF, DOSFALSE, DOSTRUE } from '../../../../abi/dos/dos';
import type { FileHandle } from '../../../../abi/dos/files';
import { encodeLatin1, readString } from '../../../../abi/memory';
import { APTR, LONG, ULONG } from '../../../../abi/types';
import { format } from '../../../exec/format';
import { activation, followUp } from '../../../kernel/calls/activation';
import {
  andThen,
  continuation,
  type Outcome,
  Suspension,
} from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, noteFailure, SetIoErr } from '../../context';
import { END_OF_FILE, flush, getChar, putBytes, ungetChar } from './buffer';
import { Output } from './files';
import { BufferedHandle, checked } from './handle';

const LINE_FEED = 10;

const clearAtEnd = followUp('ClearAtEnd', (os, char: number, _: null) => {
  if (char === END_OF_FILE) SetIoErr(os, 0);
  return char;
});

export function FGetC(os: Os, file: FileHandle | null): Outcome<number> {
  return attempt(os, END_OF_FILE, () => clearAtEnd(os, getChar(os, checked(os, file)), null));
}

/** Returns the character, or DOSTRUE if that is zero, since zero stands for failure. */
export function UnGetC(os: Os, file: FileHandle | null, char: number): number {
  return attempt(os, 0, () => (ungetChar(checked(os, file), char) ? char || DOSTRUE : DOSFALSE));
}

/** Reading goes on until `length` bytes are in the buffer, the file ends or `stop` is read. */
interface Gathering {
  readonly file: FileHandle | null;
  readonly buffer: number;
  readonly length: number;
  readonly stop: number;
  readonly count: number;
}

/** Returns how many bytes there are. `first` is a character that had to be waited for. */
function gather(os: Os, gathering: Gathering, first?: number): Outcome<number> {
  const { file, buffer, length, stop } = gathering;
  let { count } = gathering;
  const waiting = attempt(os, null, () => {
    const handle = checked(os, file);
    for (let waited = first; count < length; waited = undefined) {
      const char = waited ?? getChar(os, handle);
      if (char instanceof Suspension) return { char };
      if (char === END_OF_FILE) break;
      os.memory.write8(buffer + count++, char);
      if (char === stop) break;
    }
    SetIoErr(os, 0);
    return null;
  });
  return waiting ? gatherMore(waiting.char, { ...gathering, count }) : count;
}

const gatherMore = activation<Gathering, number>(
  'GatherMore',
  (os, gathering, { value, error }) => {
    if (!error) return gather(os, gathering, value);
    noteFailure(os, error);
    return gathering.count;
  },
);

/** Returns the number of whole blocks that were read. */
export function FRead(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
  count: number,
): Outcome<number> {
  const length = Math.min(size * count, os.memory.size);
  const gathering = { file, buffer, length, stop: END_OF_FILE, count: 0 };
  return andThen(os, gather(os, gathering), countBlocks(size));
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
  const gathering = { file, buffer, length: size - 1, stop: LINE_FEED, count: 0 };
  if (size > 1) return andThen(os, gather(os, gathering), endLine(buffer));
  if (size) os.memory.write8(buffer, 0);
  return size && buffer;
}

const endLine = continuation('EndLine', [APTR], (os, buffer, length) => {
  if (length) os.memory.write8(buffer + length, 0);
  return length && buffer;
});

const giving = followUp('PutDone', (_os, _: unknown, result: number) => result);

/** Returns `done`, or else `failure`. A process without an output discards the bytes. */
function put(
  os: Os,
  file: FileHandle | null,
  bytes: Uint8Array,
  done = bytes.length,
  failure = -1,
): Outcome<number> {
  return attempt(os, failure, () =>
    giving(os, file && putBytes(os, checked(os, file), bytes), done),
  );
}

export function FPutC(os: Os, file: FileHandle | null, char: number): Outcome<number> {
  return put(os, file, Uint8Array.of(char), char & 0xff, END_OF_FILE);
}

export function FWrite(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
  count: number,
): Outcome<number> {
  return put(os, file, os.memory.readBytes(buffer, size * count), size && count, 0);
}

export function WriteChars(os: Os, buffer: number, length: number): Outcome<number> {
  return put(os, Output(os), os.memory.readBytes(buffer, length));
}

/** Returns zero for success. */
export function FPuts(os: Os, file: FileHandle | null, text: string): Outcome<number> {
  return put(os, file, encodeLatin1(text), 0);
}

export function PutStr(os: Os, text: string): Outcome<number> {
  return FPuts(os, Output(os), text);
}

export function VFPrintf(
  os: Os,
  file: FileHandle | null,
  template: string,
  args: number,
): Outcome<number> {
  return put(os, file, encodeLatin1(format(os.memory, template, args).text));
}

export function VPrintf(os: Os, template: string, args: number): Outcome<number> {
  return VFPrintf(os, Output(os), template, args);
}

/** Uses BCPL's formats, in which a width is one digit of base 36 after the letter. */
export function VFWritef(
  os: Os,
  file: FileHandle | null,
  template: string,
  args: number,
): Outcome<number> {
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

/** The result is always true. Only IoErr tells of a failure. */
export function Flush(os: Os, file: FileHandle | null): Outcome<number> {
  return attempt(os, DOSTRUE, () => giving(os, file && flush(os, checked(os, file)), DOSTRUE));
}

/** Only the kind of buffering counts: DOS keeps its own buffer. Returns zero for success. */
export function SetVBuf(os: Os, file: FileHandle | null, _buffer: number, type: number): number {
  if (type < BUF.LINE || type > BUF.NONE) return -1;
  return attempt(os, -1, () => {
    checked(os, file).as(BufferedHandle).buffering = type;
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
        .set('char', (os, { file }) => (file ? getChar(os, checked(os, file)) : END_OF_FILE))
        .do((_, own) => {
          if (own.char >= 0) own.line += String.fromCharCode(own.char);
        }),
  )
  .returns((_, { line }) => line || null);
