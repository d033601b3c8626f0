/** System and Execute run command lines in a shell process of their own. */
import { LV } from '../../../abi/dos/arguments';
import { DOSFALSE, DOSTRUE, MODE, OFFSET, RETURN } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import { FILE, type FileHandle } from '../../../abi/dos/files';
import { NP, SYS } from '../../../abi/dos/tags';
import { SIGF_DOS } from '../../../abi/exec/tasks';
import { decodeLatin1 } from '../../../abi/memory';
import { APTR, ULONG } from '../../../abi/types';
import { Wait } from '../../exec/tasks/signals';
import { Forbid } from '../../exec/tasks/tasks';
import {
  andThen,
  continuation,
  later,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { readTags } from '../../libraries/utility/tag-list';
import { checked, getChar } from '../client/io/buffer';
import { Flush, FPuts } from '../client/io/buffered-io';
import {
  Close,
  Input,
  openByName,
  Output,
  Seek,
  SelectInput,
  SelectOutput,
} from '../client/io/files';
import { createProcess, type Tags } from '../client/process/processes';
import { getVariable } from '../client/variables';
import { attempt, SetIoErr, thisProcess } from '../context';
import { DosError, orNull, orUndo } from '../dos-error';
import { changeConsole, signalIfAlive } from '../handlers/console';
import { foldCase } from '../handlers/storage/storage';
import { dosState } from '../state';
import { runBuiltin } from './builtins';
import { type CommandLine, expandAlias, parseCommandLine } from './command-line';
import { findCommand, startCommand, thisCli } from './commands';

/** System returns this when it could not start a shell. */
const NOT_RUN = -1;
const SHELL_STACK = 4096;
/** System sets these itself, whatever the caller says. */
const RESERVED_TAGS = [
  NP.Seglist,
  NP.FreeSeglist,
  NP.Arguments,
  NP.HomeDir,
  NP.ExitCode,
  NP.CommandName,
];

export function SystemTagList(os: Os, commands: string, tagList: number): Outcome<number> {
  return attempt(os, NOT_RUN, () => runScript(os, commands, readTags(os, tagList)));
}

/**
 * After its commands, the shell reads more from `input`. The result says only whether it started.
 */
export function Execute(
  os: Os,
  commands: string,
  input: FileHandle | null,
  output: FileHandle | null,
): Outcome<number> {
  return attempt(os, DOSFALSE, () => {
    let script = `${commands}\n`;
    for (
      let char = input ? getChar(os, checked(os, input)) : -1;
      input && char >= 0;
      char = getChar(os, input)
    ) {
      script += String.fromCharCode(char);
    }
    const tags = new Map([[SYS.Output, FILE.encode(output)]]);
    return andThen(os, runScript(os, script, tags), executed());
  });
}

const executed = continuation('Executed', [], () => DOSTRUE);

function runScript(os: Os, script: string, given: Tags): Outcome<number> {
  const isAsynchronous = Number(Boolean(given.get(SYS.Asynch)));
  const tags = new Map(given);
  for (const tag of RESERVED_TAGS) tags.delete(tag);
  const opened: FileHandle[] = [];
  const connect = (from: number, to: number, closes: number, own: FileHandle | null): void => {
    // The shell of an asynchronous command closes its files, so it cannot borrow the caller's.
    const file = given.get(from) ?? (isAsynchronous ? 0 : FILE.encode(own));
    const console = file ? null : openByName(os, '*', MODE.OLDFILE);
    if (console) opened.push(console);
    tags.set(to, file || FILE.encode(console)).set(closes, console ? 1 : isAsynchronous);
  };
  tags.set(NP.Cli, 1).set(NP.StackSize, SHELL_STACK).set(NP.Entry, os.rom.addressOf(scriptMain));
  const shell = orUndo(
    () => {
      connect(SYS.Input, NP.Input, NP.CloseInput, Input(os));
      connect(SYS.Output, NP.Output, NP.CloseOutput, Output(os));
      return createProcess(os, 'Background CLI', tags);
    },
    () => opened.forEach((file) => Close(os, file)),
  );
  const stackSize = given.get(NP.StackSize);
  if (stackSize && shell.pr_CLI) shell.pr_CLI.cli_DefaultStack = Math.ceil(stackSize / ULONG.size);
  const parent = isAsynchronous ? 0 : os.thisTask.address;
  dosState(os).scripts.set(shell.address, { lines: script.split('\n'), parent });
  if (isAsynchronous) return 0;
  passBreaks(os, parent, shell.address);
  return awaitScript(shell.address).resume(os, 0);
}

/** Ctrl-C goes to the command in the foreground. */
function passBreaks(os: Os, from: number, to: number): void {
  if (dosState(os).console.value.breakTarget === from) changeConsole(os, { breakTarget: to });
}

const awaitScript = continuation('AwaitScript', [APTR], (os, shell): Outcome<number> => {
  const parent = os.thisTask.address;
  const result = dosState(os).scriptResults.get(parent);
  if (!result) return andThen(os, Wait(os, SIGF_DOS), awaitScript(shell));
  dosState(os).scriptResults.delete(parent);
  passBreaks(os, shell, parent);
  SetIoErr(os, result.error);
  return result.code;
});

const scriptMain = hostRoutine('Script', (os) => proceed(os, nextLine(os)));
const scriptGoesOn = continuation('ScriptGoesOn', [], nextLine);

function nextLine(os: Os): Outcome<number> {
  const cli = thisCli(os);
  const shell = thisProcess(os).address;
  const {
    lines: [line, ...lines] = [],
    parent = 0,
    wasNotRun,
  } = dosState(os).scripts.get(shell) ?? {};
  const code = cli.cli_ReturnCode;
  if (line !== undefined && code < cli.cli_FailLevel) {
    dosState(os).scripts.set(shell, { lines, parent });
    const valueOf = (name: string, type: number): string | null =>
      orNull(() => decodeLatin1(getVariable(os, name, type)));
    const results = new Map([
      ['RC', code],
      ['RESULT2', cli.cli_Result2],
    ]);
    const command = parseCommandLine(
      expandAlias(line, (name) => valueOf(name, LV.ALIAS)),
      (name) => results.get(foldCase(name))?.toString() ?? valueOf(name, LV.VAR),
    );
    return andThen(os, command.name ? runLine(os, command) : 0, lineEnded());
  }
  dosState(os).scripts.delete(shell);
  Flush(os, cli.cli_StandardOutput);
  // The parent must not run before this process has let go of everything.
  Forbid(os);
  if (parent)
    dosState(os).scriptResults.set(parent, {
      code: wasNotRun ? NOT_RUN : code,
      error: cli.cli_Result2,
    });
  signalIfAlive(os, parent, SIGF_DOS);
  return code;
}

function runLine(os: Os, { name, args, input, output, appends }: CommandLine): Outcome<number> {
  const cli = thisCli(os);
  let failure = {
    header: `${name}: unable to open redirection file`,
    code: RETURN.ERROR as number,
  };
  let isProgram = false;
  try {
    if (input !== null) SelectInput(os, openByName(os, input, MODE.OLDFILE));
    if (output !== null)
      SelectOutput(os, openByName(os, output, appends ? MODE.READWRITE : MODE.NEWFILE));
    if (appends) Seek(os, Output(os), 0, OFFSET.END);
    failure = { header: name, code: RETURN.FAIL };
    cli.cli_ReturnCode = cli.cli_Result2 = 0;
    if (runBuiltin(os, name, args)) return 0;
    failure = { header: name, code: RETURN.ERROR };
    isProgram = true;
    return startCommand(os, name, findCommand(os, name), args, false);
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    const isUnknown = isProgram && error.code === ERROR.OBJECT_NOT_FOUND;
    FPuts(
      os,
      cli.cli_StandardOutput,
      `${failure.header}: ${isUnknown ? 'Unknown command' : error.message}\n`,
    );
    cli.cli_Result2 = error.code;
    const script = dosState(os).scripts.get(os.thisTask.address);
    if (script) dosState(os).scripts.set(os.thisTask.address, { ...script, wasNotRun: isProgram });
    return (cli.cli_ReturnCode = failure.code);
  }
}

const lineEnded = continuation('LineEnded', [], (os): Outcome<number> => {
  const { cli_StandardInput: input, cli_StandardOutput: output } = thisCli(os);
  const [usedInput, usedOutput] = [SelectInput(os, input), SelectOutput(os, output)];
  if (!usedInput?.is(input)) Close(os, usedInput);
  if (!usedOutput?.is(output)) Close(os, usedOutput);
  return later(scriptGoesOn());
});
