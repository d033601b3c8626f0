/** These commands change the shell's own settings. */
import { RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import { ULONG } from '../../../../abi/types';
import { CurrentDir } from '../../client/fs/locks';
import { SetCurrentDirName, SetPrompt } from '../../client/process/cli';
import { thisProcess } from '../../context';
import { DosError } from '../../dos-error';
import { builtin, Failure } from '../builtin';
import { call, ifPossible } from '../coroutine';
import { lockAt, lockDirectory, nameOf, print, unlock } from '../dos-calls';
import { thisCli } from '../state';

const MIN_STACK = 1024;

export const CD = builtin('CD', 'DIR', function* (args) {
  const name = args.text('DIR');
  if (name === undefined) {
    const current = yield* call((os) => thisProcess(os).pr_CurrentDir);
    return yield* print(`${yield* nameOf(current)}\n`);
  }
  const held = yield* lockDirectory(name);
  const fullName = (yield* ifPossible(nameOf(held))) ?? name;
  yield* unlock(yield* call((os) => CurrentDir(os, lockAt(os, held))));
  yield* call((os) => SetCurrentDirName(os, fullName));
});

export const Prompt = builtin('Prompt', 'PROMPT', function* (args) {
  const isSet = yield* call((os) => SetPrompt(os, args.text('PROMPT') ?? '%N> '));
  if (!isSet) throw new DosError(ERROR.LINE_TOO_LONG);
});

export const Stack = builtin('Stack', 'SIZE/N', function* (args) {
  const size = args.number('SIZE');
  if (size === undefined) {
    const longs = yield* call((os) => thisCli(os).cli_DefaultStack);
    return yield* print(`Current stack size is ${longs * ULONG.size} bytes\n`);
  }
  if (size < MIN_STACK)
    throw new Failure(RETURN.ERROR, ERROR.BAD_NUMBER, `a stack needs at least ${MIN_STACK} bytes`);
  yield* call((os) => (thisCli(os).cli_DefaultStack = Math.ceil(size / ULONG.size)));
});
