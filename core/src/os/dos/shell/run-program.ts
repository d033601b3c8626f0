/** Loads a program and runs it in the shell's process. */
import { FIBF } from '../../../abi/dos/dos';
import { Segment } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { decodeLatin1, encodeLatin1 } from '../../../abi/memory';
import { ULONG } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { ParentDir } from '../client/fs/locks';
import { lastName } from '../client/fs/path-strings';
import { setCliString, SetProgramDir } from '../client/process/cli';
import { LoadSeg, readProgram } from '../client/process/load-seg';
import { freeArgumentLine, newArgumentLine, runOnNewStack } from '../client/process/run-command';
import { loadExecutable, UnLoadSeg } from '../client/process/segments';
import { IoErr, SetIoErr } from '../context';
import { allocated, DosError } from '../dos-error';
import { call, ifPossible, type Steps } from './coroutine';
import { lastError, lock, lockAt, unlock, withLock } from './dos-calls';
import type { Program } from './find-command';
import { setResult, thisCli } from './state';

const COOKIE = encodeLatin1('$STACK:');
const COOKIE_DIGITS = 16;

/** A program can ask for a larger stack by holding the text `$STACK:` and a number. */
export function stackCookie(os: Os, segList: number): number {
  const module = os.state.modules.value.find((each) => each.segList === segList);
  const [dollar = 0] = COOKIE;
  for (const { address, size } of module?.segments ?? []) {
    const data = os.memory.raw.readBytes(address, size);
    for (let at = data.indexOf(dollar); at >= 0; at = data.indexOf(dollar, at + 1)) {
      if (!COOKIE.every((byte, offset) => data[at + offset] === byte)) continue;
      const digits = data.subarray(at + COOKIE.length).subarray(0, COOKIE_DIGITS);
      const wanted = parseInt(decodeLatin1(digits), 10);
      if (wanted > 0) return wanted;
    }
  }
  return 0;
}

/** Works like LoadSeg, but throws a DosError that says in full what is wrong with the file. */
export function* loadFile(path: string): Steps<number> {
  const segList = yield* call((os) => LoadSeg(os, path));
  if (segList) return segList;
  const error = yield* lastError();
  yield* call((os) => readProgram(os, path));
  throw error;
}

export function* load(name: string, program: Program): Steps<number> {
  if (program.kind === 'resident')
    return yield* call((os) => new Segment(os.memory, program.segment).seg_Seg);
  if (program.kind === 'host')
    return allocated(yield* call((os) => loadExecutable(os, lastName(name), program.executable)));
  if (program.protection & FIBF.EXECUTE) throw new DosError(ERROR.FILE_NOT_OBJECT);
  return yield* loadFile(program.path);
}

export function* lockHome(program: Program): Steps<number | null> {
  if (program.kind === 'host') return program.home === null ? null : yield* lock(program.home);
  if (program.kind === 'resident') return null;
  return yield* withLock(program.path, (held) => call((os) => ParentDir(os, lockAt(os, held))));
}

/** A resident command cannot be removed while it runs. */
function countUse(os: Os, program: Program, change: number): void {
  if (program.kind === 'resident') new Segment(os.memory, program.segment).seg_UC += change;
}

/** Fills in the CommandLineInterface, and returns the size of the program's stack. */
function describeToCli(os: Os, name: string, segList: number): number {
  const cli = thisCli(os);
  const stackSize = Math.max(cli.cli_DefaultStack * ULONG.size, stackCookie(os, segList));
  setCliString(cli, 'cli_CommandName', name);
  cli.cli_Module = segList;
  // Startup code works out the bounds of its stack from this.
  cli.cli_DefaultStack = Math.ceil(stackSize / ULONG.size);
  SetIoErr(os, 0);
  return stackSize;
}

/** Clears the CommandLineInterface, and returns the segments that the program has left in it. */
function clearCli(os: Os, defaultStack: number): number {
  const cli = thisCli(os);
  const segList = cli.cli_Module;
  Object.assign(cli, { cli_Module: 0, cli_DefaultStack: defaultStack });
  setCliString(cli, 'cli_CommandName', '');
  return segList;
}

/**
 * Leaves the program's result in the CommandLineInterface, or throws a DosError if it cannot be
 * started. `isUsers` is true for a program that the checks are to judge by itself.
 */
export function* runProgram(name: string, program: Program, args: string, isUsers: boolean): Steps {
  yield* call((os) => os.events.emit('commandLoading', null));
  const defaultStack = yield* call((os) => thisCli(os).cli_DefaultStack);
  const line = allocated(yield* call((os) => newArgumentLine(os, `${args}\n`)));
  const home = yield* ifPossible(lockHome(program));
  const oldHome = yield* call((os) => SetProgramDir(os, lockAt(os, home)));
  yield* call((os) => countUse(os, program, 1));
  try {
    const segList = yield* load(name, program);
    const stack = yield* call((os) => describeToCli(os, name, segList));
    const code = yield* call((os) =>
      runOnNewStack(os, segList, stack, line, args.length + 1, isUsers),
    );
    yield* call((os) => setResult(os, code | 0, code ? IoErr(os) : 0));
  } finally {
    yield* call((os) => countUse(os, program, -1));
    // A program that detaches itself has taken its segments out of cli_Module.
    const left = yield* call((os) => clearCli(os, defaultStack));
    if (program.kind !== 'resident') yield* call((os) => UnLoadSeg(os, left));
    yield* unlock(yield* call((os) => SetProgramDir(os, lockAt(os, oldHome))));
    yield* call((os) => freeArgumentLine(os, line));
  }
}
