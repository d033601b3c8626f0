/** Reads a shell's lines from cli_CurrentInput. */
import { MODE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { encodeLatin1 } from '../../../abi/memory';
import type { Os } from '../../kernel/os';
import { injectArguments } from '../client/io/buffer';
import { thisProcess } from '../context';
import { DosError } from '../dos-error';
import { call, type Steps } from './coroutine';
import { close, fileAt, lineFrom, open, seek } from './dos-calls';
import { applyDirective, FIRST_PARAMETERS, substituteParameters } from './script-parameters';
import { changeSource, thisCli, thisSource } from './state';

/** Some editors begin a file with this, which is the byte order mark in UTF-8. */
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const MAX_SCRIPT_LINE = 4096;

export function currentInput(os: Os): number {
  return thisCli(os).cli_CurrentInput?.address ?? 0;
}

/** Makes a file of a text as AmigaDOS does: a handle on NIL:, with the text in its buffer. */
export function* openText(text: string): Steps<number> {
  const file = yield* open('NIL:', MODE.OLDFILE);
  try {
    yield* call((os) => injectArguments(os, fileAt(os, file), encodeLatin1(`${text}\n`)));
    return file;
  } catch (error) {
    yield* close(file);
    throw error;
  }
}

/** Counts a line, and deals with it if it is a script's. A dot command leaves an empty line. */
function prepare(os: Os, line: string): string {
  const { kind, place, argumentLine = '', parameters: old } = thisSource(os);
  if (kind === 'text' || !place) return line;
  changeSource(os, { place: { ...place, line: place.line + 1 } });
  if (kind !== 'script') return line;
  if (line.includes('\0')) throw new DosError(ERROR.OBJECT_WRONG_TYPE, 'A script must be text');
  if (line.includes('\r'))
    throw new DosError(ERROR.OBJECT_WRONG_TYPE, "A script's lines must end in LF or CR LF");
  if (line.length > MAX_SCRIPT_LINE) throw new DosError(ERROR.LINE_TOO_LONG);
  const text = place.line === 0 ? line.replace(BYTE_ORDER_MARK, '') : line;
  const parameters = place.line === 0 && text.startsWith('.') ? FIRST_PARAMETERS : old;
  if (!parameters) return text;
  if (!text.startsWith(parameters.dot))
    return substituteParameters(parameters, text, thisProcess(os).pr_TaskNum);
  changeSource(os, { parameters: applyDirective(parameters, text, argumentLine) });
  return '';
}

/** Returns the next line, or null at the end. */
export function* nextLine(): Steps<string | null> {
  const file = yield* call(currentInput);
  const line = file ? yield* lineFrom(file) : null;
  return line === null ? null : yield* call((os) => prepare(os, line));
}

/** Goes back to the first line of the script. */
export function* rewind(): Steps {
  const { kind, place } = yield* call(thisSource);
  if (kind !== 'script' || !place)
    throw new DosError(ERROR.SEEK_ERROR, 'BACK works only in a script file');
  yield* seek(yield* call(currentInput), 'BEGINNING');
  yield* call((os) => changeSource(os, { place: { ...place, line: 0 }, parameters: null }));
}
