/** This is the loop of every shell: it reads cli_CurrentInput, and runs one line after another. */
import { MODE, RETURN, SIGBREAKF } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { readBString } from '../../../abi/memory';
import { fromBptr } from '../../../abi/types';
import { later, proceed } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Place } from '../../kernel/events';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { DeleteFile } from '../client/fs/objects';
import { Flush } from '../client/io/buffered-io';
import { IsInteractive } from '../client/io/files';
import { setCliString } from '../client/process/cli';
import { CheckSignal, thisProcess } from '../context';
import { DosError } from '../dos-error';
import { endChild, runInBackground, takeJob } from './child-shell';
import type { Interpreter } from './builtin';
import { splitName } from './command-line';
import { ALL_BUILTINS, BUILTINS } from './commands/all';
import { call, coroutine, ifPossible, type Steps } from './coroutine';
import { close, concerning, fileAt, open, write } from './dos-calls';
import { findCommands } from './find-command';
import { currentInput, nextLine, openText } from './reader';
import { runLine } from './run-line';
import {
  changeShell,
  changeSource,
  setResult,
  type Source,
  thisCli,
  thisShell,
  thisSource,
} from './state';
import { complain } from './streams';

const MAX_SOURCES = 64;

function cliString(os: Os, field: 'cli_Prompt' | 'cli_SetName' | 'cli_CommandFile'): string {
  return readBString(os.memory, fromBptr(thisCli(os)[field]));
}

function* prompt(): Steps {
  const [text, output] = yield* call((os) => {
    const { cli_ReturnCode, cli_StandardOutput } = thisCli(os);
    const fields = {
      N: thisProcess(os).pr_TaskNum,
      S: cliString(os, 'cli_SetName'),
      R: cli_ReturnCode,
    };
    const fill = (_: string, letter: string): string =>
      String(fields[letter.toUpperCase() as keyof typeof fields]);
    os.events.emit('shellPrompts', null);
    const shown = cliString(os, 'cli_Prompt').replace(/%([NSR])/gi, fill);
    return [shown, cli_StandardOutput?.address ?? 0] as const;
  });
  yield* ifPossible(write(output, text));
}

/** Ctrl-D stops any script. Ctrl-C stops the user's, since a terminal has no other key for that. */
function takeBreak(os: Os): boolean {
  const { isUsers, gotBreak = false } = thisShell(os);
  const signals = CheckSignal(os, SIGBREAKF.CTRL_D | (isUsers ? SIGBREAKF.CTRL_C : 0));
  changeShell(os, { gotBreak: false });
  return signals !== 0 || (isUsers && gotBreak);
}

function* stop(place: Place | null, reason: string): Steps {
  yield* call((os) => {
    changeSource(os, { end: 'aborted' });
    if (!place) return;
    const text = `${place.script}, line ${place.line}: ${reason}\n`;
    os.events.emit('scriptStopped', { text });
    os.events.emit('debugOutput', { text });
  });
}

function* stopForBreak(place: Place | null): Steps {
  yield* complain('***Break');
  yield* stop(place, 'stopped by a break');
  yield* call((os) => {
    const sources = thisShell(os).sources.map((source): Source => {
      const isAtPrompt =
        source.kind === 'input' && IsInteractive(os, thisCli(os).cli_StandardInput);
      return isAtPrompt ? source : { ...source, end: 'aborted' };
    });
    changeShell(os, { sources, hasExplained: true });
    setResult(os, RETURN.ERROR, ERROR.BREAK);
  });
}

/** Stops a script whose last command, which was read at `place`, has failed. */
function* stopIfFailed(name: string, place: Place | null): Steps {
  const { kind, end } = yield* call(thisSource);
  const [code, limit] = yield* call(
    (os) => [thisCli(os).cli_ReturnCode, thisCli(os).cli_FailLevel] as const,
  );
  if (end === 'finished' || (code < limit && !end)) return;
  const reason = `${name} failed returncode ${code}`;
  const { hasExplained } = yield* call(thisShell);
  if (kind !== 'text' && !hasExplained) yield* complain(reason);
  yield* stop(place, hasExplained ? 'called from here' : reason);
  yield* call((os) => changeShell(os, { hasExplained: true }));
}

/** A line that starts a background shell goes on in the next one if it ends in a plus. */
function* nextCommandLine(): Steps<string | null> {
  let line = yield* nextLine();
  while (line && /^run$/i.test(splitName(line)[0]) && /\s\+\s*$/.test(line))
    line = `${line.replace(/\s*\+\s*$/, '')}\n${(yield* nextLine()) ?? ''}`;
  return line;
}

/** A program, such as Commodore's Execute, may give the shell a script by replacing its input. */
function* runScriptOfProgram(): Steps {
  const [file, standard] = [
    yield* call(currentInput),
    yield* call((os) => thisCli(os).cli_StandardInput),
  ];
  if (file === standard || !file) return;
  const script = yield* call((os) => {
    thisCli(os).cli_CurrentInput = thisCli(os).cli_StandardInput;
    return cliString(os, 'cli_CommandFile');
  });
  yield* interpret({ kind: 'script', place: { script: script || 'a script', line: 0 } }, file);
  yield* call((os) => setCliString(thisCli(os), 'cli_CommandFile', ''));
  if (script) yield* call((os) => DeleteFile(os, script));
}

function* readAndRun(isInteractive: boolean): Steps {
  if (isInteractive) yield* prompt();
  const line = yield* nextCommandLine();
  if (line === null && isInteractive) yield* complain('');
  if (line === null) return yield* call((os) => changeSource(os, { end: 'finished' }));
  const { place, kind } = yield* call(thisSource);
  if ((yield* call(takeBreak)) && !isInteractive) return yield* stopForBreak(place);
  const name = yield* runLine(line, INTERPRETER);
  if (name === null) return;
  if (kind === 'input') yield* runScriptOfProgram();
  if (!isInteractive) yield* stopIfFailed(name, place);
}

/** Each line is a coroutine of its own, so that a script which loops keeps no long journal. */
const runNextLine = coroutine('ShellLine', function* () {
  try {
    yield* readAndRun(yield* call((os) => thisCli(os).cli_Interactive));
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    yield* complain(error.message);
    yield* stop((yield* call(thisSource)).place, error.message);
    yield* call((os) => {
      changeShell(os, { hasExplained: true });
      setResult(os, RETURN.ERROR, error.code);
    });
  }
});

const runLines = procedure('ShellLines', () => ({}))
  .while(
    (os) => !thisSource(os).end,
    (loop) => loop.do((os) => runNextLine(os)).do(() => later()),
  )
  .returns(() => undefined);

/** Runs the lines of a file, and closes it unless it is the standard input. */
function* interpret(source: Source, file: number): Steps {
  const outer = yield* call((os) => {
    const cli = thisCli(os);
    const saved = { input: currentInput(os), isInteractive: cli.cli_Interactive };
    changeShell(os, { sources: [...thisShell(os).sources, source] });
    cli.cli_CurrentInput = fileAt(os, file);
    cli.cli_Interactive = source.kind === 'input' && IsInteractive(os, cli.cli_CurrentInput);
    return saved;
  });
  yield* call((os) => runLines(os));
  const last = yield* call(currentInput);
  if (last && last !== (yield* call((os) => thisCli(os).cli_StandardInput))) yield* close(last);
  yield* call((os) => {
    const cli = thisCli(os);
    const sources = thisShell(os).sources.slice(0, -1);
    changeShell(os, { sources });
    cli.cli_CurrentInput = outer.input ? fileAt(os, outer.input) : null;
    cli.cli_Interactive = outer.isInteractive;
    // FailAt lasts until the outermost script ends.
    if (source.kind === 'script' && !sources.some(({ kind }) => kind === 'script'))
      cli.cli_FailLevel = RETURN.ERROR;
  });
}

export function* runText(text: string, place: Place | null = null): Steps {
  yield* interpret({ kind: 'text', place }, yield* openText(text));
}

export function* runStandardInput(): Steps {
  const input = yield* call((os) => thisCli(os).cli_StandardInput);
  if (!input) return;
  const isTyped = yield* call((os) => IsInteractive(os, fileAt(os, input)));
  yield* call((os) => Flush(os, fileAt(os, input)));
  yield* interpret(
    { kind: 'input', place: isTyped ? null : { script: 'standard input', line: 0 } },
    input,
  );
}

/** Messages call the script by the name `script`. */
export function* runOpenScript(file: number, script: string, argumentLine: string): Steps {
  yield* call((os) => setResult(os, RETURN.OK));
  yield* interpret({ kind: 'script', place: { script, line: 0 }, argumentLine }, file);
}

const INTERPRETER: Interpreter = {
  *runScript(path, argumentLine) {
    if ((yield* call(thisShell)).sources.length >= MAX_SOURCES)
      throw new DosError(ERROR.TOO_MANY_LEVELS);
    yield* runOpenScript(yield* concerning(path, open(path, MODE.OLDFILE)), path, argumentLine);
    return yield* call((os) => thisCli(os).cli_ReturnCode);
  },
  runInBackground: (text, input, output) => runInBackground(childMain, text, input, output),
  findAll: (name) => findCommands(name, BUILTINS, true),
  builtins: () => ALL_BUILTINS,
};

const runChild = coroutine('ChildShell', function* () {
  const job = yield* call(takeJob);
  try {
    yield* runText(job.text, job.place);
    const hasFailed = yield* call((os) => thisCli(os).cli_ReturnCode >= thisCli(os).cli_FailLevel);
    if (job.readsInput && !hasFailed && !(yield* call(thisShell)).hasEnded)
      yield* runStandardInput();
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    yield* call((os) => {
      changeShell(os, { wasNotRun: true });
      setResult(os, RETURN.FAIL, error.code);
    });
  }
  return yield* endChild(job);
});

/** The process of a shell that System, Execute or Run has started begins here. */
export const childMain = hostRoutine('Script', (os) => proceed(os, runChild(os)));
