/** These commands print text. */
import { MODE, RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { faultText } from '../../client/faults';
import { Input, IsInteractive, Output } from '../../client/io/files';
import { DosError } from '../../dos-error';
import { type Arguments, ask, builtin, Failure, printingTo } from '../builtin';
import { call, type Steps } from '../coroutine';
import { copyStream, fileAt, print, printLines, withFile } from '../dos-calls';
import { filesNamed } from '../file-patterns';
import { thisCli } from '../state';
import { textOf, withTemporary } from '../streams';

const BYTES_IN_A_ROW = 16;
const HEX_WIDTH = 39;

function positive(value: number | undefined): number | undefined {
  if (value !== undefined && value <= 0) throw new DosError(ERROR.BAD_NUMBER);
  return value;
}

/** LEN without FIRST counts from the end. */
export const Echo = builtin('Echo', '/M,NOLINE/S,FIRST/K/N,LEN/K/N,TO/K', (args) => {
  const text = args.list('').join(' ');
  const count = positive(args.number('LEN')) ?? text.length;
  const start = (positive(args.number('FIRST')) ?? Math.max(0, text.length - count) + 1) - 1;
  const end = args.has('NOLINE') ? '' : '\n';
  return printingTo(args.text('TO'), print(text.slice(start, start + count) + end));
});

export const Ask = builtin('Ask', 'PROMPT/A', function* (args) {
  const answer = yield* ask(`${args.required('PROMPT')} `);
  return /^\s*y(es)?\s*$/i.test(answer ?? '') ? RETURN.WARN : RETURN.OK;
});

export const Fault = builtin('Fault', '/N/M', (args) =>
  printLines(args.list('').map((code) => faultText(Number(code), `Fault ${code}`))),
);

export const Why = builtin('Why', '', function* () {
  const error = yield* call((os) => thisCli(os).cli_Result2);
  const reason = `Last command failed because ${faultText(error, null)}`;
  yield* printLines([error ? reason : 'The last command did not set a return code']);
});

function hexRows(text: string): string[] {
  const hex = (value: number, digits: number): string =>
    value.toString(16).toUpperCase().padStart(digits, '0');
  return Array.from({ length: Math.ceil(text.length / BYTES_IN_A_ROW) }, (_, index) => {
    const start = index * BYTES_IN_A_ROW;
    const row = text.slice(start, start + BYTES_IN_A_ROW);
    const longs = row.replace(/./gs, (char) => hex(char.charCodeAt(0), 2)).replace(/.{8}/g, '$& ');
    return `${hex(start, 4)}: ${longs.padEnd(HEX_WIDTH)}${row.replace(/[^ -~\xa0-\xff]/g, '.')}`;
  });
}

function numberedRows(text: string): string[] {
  const lines = text ? text.replace(/\n$/, '').split('\n') : [];
  return lines.map((line, index) => `${String(index + 1).padStart(5)} ${line}`);
}

function* copyTo(from: number, to: number | null): Steps {
  if (to) yield* call((os) => copyStream(os, from, to));
}

function* typeFile(path: string, args: Arguments): Steps {
  const option = args.text('OPT')?.toUpperCase();
  if (args.has('HEX') || option === 'H') return yield* printLines(hexRows(yield* textOf(path)));
  if (args.has('NUMBER') || option === 'N')
    return yield* printLines(numberedRows(yield* textOf(path)));
  const output = yield* call(Output);
  yield* withFile(path, MODE.OLDFILE, (file) => copyTo(file, output));
}

/** Without a file, Type prints its input, so that it can end a pipe. */
function* typeInput(args: Arguments): Steps {
  const input = yield* call(Input);
  if (!input || (yield* call((os) => IsInteractive(os, fileAt(os, input)))))
    throw new DosError(ERROR.REQUIRED_ARG_MISSING);
  yield* withTemporary(function* (path) {
    yield* withFile(path, MODE.NEWFILE, (file) => copyTo(input, file));
    yield* typeFile(path, args);
  });
}

function* typeAll(args: Arguments): Steps {
  if (!args.has('FROM')) return yield* typeInput(args);
  try {
    for (const pattern of args.list('FROM'))
      for (const path of yield* filesNamed(pattern)) yield* typeFile(path, args);
  } catch (error) {
    throw error instanceof DosError && error.code !== ERROR.BREAK
      ? new Failure(RETURN.ERROR, error.code, error.message)
      : error;
  }
}

export const Type = builtin('Type', 'FROM/M,TO/K,OPT/K,HEX/S,NUMBER/S', (args) =>
  printingTo(args.text('TO'), typeAll(args)),
);
