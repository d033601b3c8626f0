/** These commands decide which line of a script runs next. */
import { RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { leadingNumber, readItem, TextSource } from '../../client/args/items';
import { DosError } from '../../dos-error';
import { foldCase, sameName } from '../../handlers/storage/storage';
import { type Arguments, builtin, type Builtin, Failure } from '../builtin';
import { splitName } from '../command-line';
import { call, ifPossible, type Steps } from '../coroutine';
import { examine, print } from '../dos-calls';
import { nextLine, rewind } from '../reader';
import { changeShell, changeSource, thisCli, thisShell } from '../state';

function* insistOnScript(): Steps {
  if (yield* call((os) => thisCli(os).cli_Interactive))
    throw new Failure(RETURN.ERROR, ERROR.OBJECT_WRONG_TYPE, 'it works only in a script');
}

/**
 * Reads lines up to the one that `isEnd` accepts, and returns that line's command in upper case. A
 * script without such a line ends.
 */
function* skipTo(missing: string, isEnd: (name: string, rest: string) => boolean): Steps<string> {
  for (let line = yield* nextLine(); line !== null; line = yield* nextLine()) {
    const [name, rest] = splitName(line);
    if (isEnd(foldCase(name), rest)) return foldCase(name);
  }
  yield* call((os) => changeSource(os, { end: 'aborted' }));
  throw new Failure(RETURN.ERROR, ERROR.OBJECT_NOT_FOUND, missing);
}

function* skipBranch(ends: readonly string[]): Steps {
  let depth = 0;
  yield* skipTo('its EndIf is missing', (name) => {
    if (depth === 0 && ends.includes(name)) return true;
    depth += Number(name === 'IF') - Number(name === 'ENDIF');
    return false;
  });
}

function* holds(args: Arguments): Steps<boolean> {
  const level = (['WARN', 'ERROR', 'FAIL'] as const).find((each) => args.has(each));
  if (level) return (yield* call((os) => thisCli(os).cli_ReturnCode)) >= RETURN[level];
  const name = args.text('EXISTS');
  if (name !== undefined) return (yield* ifPossible(examine(name))) !== null;
  const operator = (['EQ', 'GT', 'GE'] as const).find((each) => args.has(each));
  if (!operator) return false;
  const valueOf = (word = ''): number | string =>
    args.has('VAL') ? (leadingNumber(word)?.value ?? 0) : foldCase(word);
  const [left, right] = [valueOf(args.list('').at(0)), valueOf(args.text(operator))];
  return { EQ: left === right, GT: left > right, GE: left >= right }[operator];
}

export const If = builtin(
  'If',
  ',NOT/S,WARN/S,ERROR/S,FAIL/S,EQ/K,GT/K,GE/K,VAL/S,EXISTS/K,NOREQ/S',
  function* (args) {
    yield* insistOnScript();
    if ((yield* holds(args)) === args.has('NOT')) yield* skipBranch(['ELSE', 'ENDIF']);
  },
);

export const Else = builtin('Else', '', function* () {
  yield* insistOnScript();
  yield* skipBranch(['ENDIF']);
});

function marker(name: string, template: string): Builtin {
  return builtin(name, template, insistOnScript);
}

export const EndIf = marker('EndIf', '');
export const EndSkip = marker('EndSkip', '');
export const Lab = marker('Lab', 'LABEL');

export const Skip = builtin('Skip', 'LABEL,BACK/S', function* (args) {
  yield* insistOnScript();
  const label = args.text('LABEL');
  if (args.has('BACK')) yield* rewind();
  const isLabel = (rest: string): boolean =>
    label === undefined || sameName(readItem(new TextSource(rest)).text, label);
  const end = yield* skipTo(
    label === undefined ? 'no Lab follows' : `label "${label}" not found`,
    (name, rest) => (name === 'LAB' && isLabel(rest)) || (name === 'ENDSKIP' && !args.has('BACK')),
  );
  return end === 'ENDSKIP' ? RETURN.WARN : RETURN.OK;
});

export const FailAt = builtin('FailAt', 'RCLIM/N', function* (args) {
  const limit = args.number('RCLIM');
  if (limit === undefined)
    return yield* print(`Fail limit: ${yield* call((os) => thisCli(os).cli_FailLevel)}\n`);
  if (limit <= 0) throw new DosError(ERROR.BAD_NUMBER);
  yield* call((os) => (thisCli(os).cli_FailLevel = limit));
});

export const Quit = builtin('Quit', 'RC/N', function* (args) {
  yield* call((os) => changeSource(os, { end: 'finished' }));
  return args.number('RC');
});

function ender(name: string): Builtin {
  return builtin(name, '', () =>
    call((os) => {
      const sources = thisShell(os).sources.map((each) => ({ ...each, end: 'finished' as const }));
      changeShell(os, { sources, hasEnded: true });
    }),
  );
}

export const EndCLI = ender('EndCLI');
export const EndShell = ender('EndShell');

export const Execute = builtin('Execute', 'FILE/A,/F', function* (args, shell) {
  const source = new TextSource(args.line);
  const { text: path } = readItem(source);
  try {
    return yield* shell.runScript(path, source.rest);
  } catch (error) {
    throw error instanceof DosError ? new Failure(RETURN.ERROR, error.code, error.message) : error;
  }
});
