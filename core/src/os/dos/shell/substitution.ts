/** Puts the values of variables, and the output of commands in backticks, into a command. */
import { LV } from '../../../abi/dos/arguments';
import { ERROR } from '../../../abi/dos/errors';
import type { Os } from '../../kernel/os';
import { thisProcess } from '../context';
import { DosError } from '../dos-error';
import { foldCase } from '../handlers/storage/storage';
import { endsInQuotes, escaped } from './command-line';
import { call, type Steps } from './coroutine';
import { variable } from './dos-calls';
import { thisCli } from './state';
import { outputOf } from './streams';

/** A loop that doubles a variable must not fill the host's memory. */
const MAX_GROWTH = 64 * 1024;
const REFERENCE = /\*([$`])|\$(\?)?(?:\{([^}]*)\}|(\w+))|`([^`]*)`/g;

const SHELL_VARIABLES = new Map<string, (os: Os) => number>([
  ['RC', (os) => thisCli(os).cli_ReturnCode],
  ['RESULT2', (os) => thisCli(os).cli_Result2],
  ['PROCESS', (os) => thisProcess(os).pr_TaskNum],
]);

export function* valueOf(name: string, flags: number = LV.VAR): Steps<string | null> {
  const own = SHELL_VARIABLES.get(foldCase(name));
  return own ? String(yield* call(own)) : yield* variable(name, flags);
}

/** What has been put in is not looked at again. The name of an unknown variable stays as it is. */
export function* substitute(text: string, run: (line: string) => Steps<unknown>): Steps<string> {
  let [done, at, isInQuotes] = ['', 0, false];
  for (const match of text.matchAll(REFERENCE)) {
    const [all, literal, asksIfSet, braced, plain, command] = match;
    let value: string | null | undefined = literal;
    if (command !== undefined)
      value = (yield* outputOf(run(command))).replace(/\n+$/, '').replaceAll('\n', ' ');
    value ??= yield* valueOf(braced ?? plain ?? '');
    if (asksIfSet) value = value === null ? '0' : '1';
    const before = text.slice(at, match.index);
    isInQuotes = endsInQuotes((isInQuotes ? '"' : '') + before);
    done += before + (value === null ? all : isInQuotes ? escaped(value) : value);
    at = match.index + all.length;
    if (done.length > text.length + MAX_GROWTH) throw new DosError(ERROR.LINE_TOO_LONG);
  }
  return done + text.slice(at);
}
