/** Carries out one command line, with its aliases, pipes and redirections. */
import { LV } from '../../../abi/dos/arguments';
import { FIBF, RETURN } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { Os } from '../../kernel/os';
import { DosError } from '../dos-error';
import { foldCase } from '../handlers/storage/storage';
import { type Interpreter, runBuiltin } from './builtin';
import {
  type CommandLine,
  expandAlias,
  parseCommandLine,
  quotedIfNeeded,
  splitName,
  splitPipeline,
} from './command-line';
import { BUILTINS } from './commands/all';
import { CD } from './commands/settings';
import { call, type Steps } from './coroutine';
import { variable } from './dos-calls';
import { findCommands, type Found } from './find-command';
import { runProgram } from './run-program';
import { changeShell, setResult, thisCli, thisShell, thisSource } from './state';
import { complain, redirected, withTemporary } from './streams';
import { substitute } from './substitution';

/** This bounds the stages of a pipeline, and the aliases and backticks within each other. */
const MAX_DEPTH = 32;
const NOT_A_PROGRAM: readonly number[] = [ERROR.FILE_NOT_OBJECT, ERROR.NOT_EXECUTABLE];

interface Context {
  readonly shell: Interpreter;
  /** These aliases are being expanded, and cannot be used again. */
  readonly aliases: readonly string[];
  readonly depth: number;
}

/** This is the name of the command whose result the line has, or null if it had no command. */
type Ran = string | null;

function* start({ name, args }: CommandLine, found: Found, shell: Interpreter): Steps {
  if (found.kind === 'builtin') yield* runBuiltin(found.command, args, shell);
  else if (found.kind === 'directory') yield* runBuiltin(CD, quotedIfNeeded(found.path), shell);
  else if (found.kind === 'file' && found.protection & FIBF.SCRIPT)
    yield* shell.runScript(found.path, args);
  else yield* runProgram(name, found, args, (yield* call(thisShell)).isUsers);
}

function* findAndStart(command: CommandLine, shell: Interpreter): Steps {
  const [first, ...others] = yield* findCommands(command.name, BUILTINS);
  try {
    if (!first) throw new DosError(ERROR.OBJECT_NOT_FOUND, 'Unknown command');
    yield* start(command, first, shell);
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    // A text file called VERSION, which many projects have, must not hide the command.
    const fallback = others.find(({ kind }) => kind === 'builtin');
    if (fallback && NOT_A_PROGRAM.includes(error.code))
      return yield* start(command, fallback, shell);
    yield* call((os) => changeShell(os, { wasNotRun: true }));
    throw error;
  }
}

function announce(os: Os, { name, args }: CommandLine): void {
  changeShell(os, { wasNotRun: false, hasExplained: false });
  if (!thisShell(os).isUsers) return;
  const text = `${quotedIfNeeded(name)} ${args}`.trimEnd();
  os.events.emit('shellCommand', { text, ...thisSource(os).place });
}

function* runCommand(text: string, { shell, aliases, depth }: Context): Steps<Ran> {
  const [word, rest] = splitName(text);
  const key = foldCase(word);
  const alias = aliases.includes(key) ? null : yield* variable(word, LV.ALIAS);
  if (alias !== null)
    return yield* runPipeline(expandAlias(alias, rest), {
      shell,
      aliases: [...aliases, key],
      depth,
    });
  const inBackticks = (line: string): Steps<Ran> => runPipeline(line, { shell, aliases, depth });
  const command = parseCommandLine(yield* substitute(text, inBackticks));
  if (!command.name) return null;
  yield* call((os) => announce(os, command));
  return yield* reporting(command.name, redirected(command, findAndStart(command, shell)));
}

/** Turns an error of the shell's own into a message and a return code. */
function* reporting(name: string, steps: Steps<unknown>): Steps<string> {
  try {
    yield* steps;
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    yield* complain(`${name}: ${error.message}`);
    yield* call((os) => setResult(os, RETURN.ERROR, error.code));
  }
  return name;
}

/** Each command runs to its end, and the next reads what it wrote. The first failure counts. */
function* runStages([first = '', ...rest]: readonly string[], context: Context): Steps<Ran> {
  if (rest.length === 0) return yield* runCommand(first, context);
  return yield* withTemporary(function* (pipe) {
    const writer = yield* redirected({ output: pipe }, runCommand(first, context));
    const failure = yield* call((os) => {
      const { cli_ReturnCode: code, cli_Result2: error, cli_FailLevel } = thisCli(os);
      return code >= cli_FailLevel ? { code, error } : null;
    });
    const reader = yield* redirected({ input: pipe }, runStages(rest, context));
    if (failure) yield* call((os) => setResult(os, failure.code, failure.error));
    return failure ? writer : reader;
  });
}

function* runPipeline(line: string, context: Context): Steps<Ran> {
  const stages = splitPipeline(line);
  const depth = context.depth + stages.length;
  if (depth > MAX_DEPTH) throw new DosError(ERROR.TOO_MANY_LEVELS);
  if (stages.length > 1 && stages.includes(''))
    throw new DosError(ERROR.REQUIRED_ARG_MISSING, 'A pipe needs a command on each side');
  return stages[0] ? yield* runStages(stages, { ...context, depth }) : null;
}

/** Leaves the line's result in the CommandLineInterface. */
export function* runLine(line: string, shell: Interpreter): Steps<Ran> {
  let ran: Ran = splitName(line)[0];
  function* steps(): Steps {
    ran = yield* runPipeline(line, { shell, aliases: [], depth: 0 });
  }
  yield* reporting(ran, steps());
  return ran;
}
