/** This is the shell process that runs the program or script which the user asked for. */
import { DOS_TICKS_PER_SECOND, MODE } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileHandle } from '../../../abi/dos/files';
import { SIGF_DOS } from '../../../abi/exec/tasks';
import { ULONG } from '../../../abi/types';
import { waitsFor } from '../../../abi/vectors/facts';
import { Wait } from '../../exec/tasks/signals';
import { SetTaskPri } from '../../exec/tasks/tasks';
import { atOnce } from '../../kernel/calls/activation';
import { andThen, continuation, type Outcome, proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { startFromWorkbench } from '../../libraries/workbench/start';
import { afterDos } from '../after-dos';
import { Delay } from '../client/delay';
import { lockObject } from '../client/fs/locks';
import { reserveBuffer } from '../client/io/buffer';
import { newHandle } from '../client/io/handle';
import { newCli, numberShell, setCliString, SetPrompt } from '../client/process/cli';
import { newProcess, startProcess } from '../client/process/processes';
import { presetVariable } from '../client/variables';
import { DosError } from '../dos-error';
import { changeConsole, signalIfAlive } from '../handlers/console';
import { attachConsole } from '../handlers/streams';
import { windDown } from '../mount/ending';
import { type Command, dosState, type Script } from '../state';
import { call, coroutine, type Steps } from './coroutine';
import { open } from './dos-calls';
import { findProgram } from './find-command';
import { runOpenScript, runStandardInput, runText } from './interpreter';
import { runProgram } from './run-program';
import { changeShell, newShell, shells, thisCli } from './state';

export const SHELL_NAME = 'shell';
const BACKGROUND_TICKS = 2 * DOS_TICKS_PER_SECOND;

function consoleHandle(os: Os, isInteractive = false): FileHandle {
  const file = newHandle(os);
  attachConsole(os, file, isInteractive);
  reserveBuffer(os, file);
  return file;
}

function start(os: Os): void {
  const { interactive } = dosState(os).options;
  const process = newProcess(os, { name: 'Shell Process', priority: 0, stackSize: 4096 });
  const cli = (process.pr_CLI = newCli(os, null));
  numberShell(os, process);
  cli.cli_StandardInput =
    cli.cli_CurrentInput =
    process.pr_CIS =
      consoleHandle(os, interactive?.input);
  cli.cli_StandardOutput =
    cli.cli_CurrentOutput =
    process.pr_COS =
      consoleHandle(os, interactive?.output);
  cli.cli_Background = false;
  cli.cli_Interactive = true;
  const root = `${dosState(os).volumes[0]?.name ?? 'SYS'}:`;
  process.pr_CurrentDir = atOnce(lockObject(os, root));
  setCliString(cli, 'cli_SetName', root);
  shells(os).set(process.address, newShell(true));
  changeConsole(os, { breakTarget: process.address });
  dosState(os).shell.value = { ...dosState(os).shell.value, process: process.address };
  startProcess(os, process, os.rom.addressOf(shellMain));
}

function prepare(os: Os, { stackSize, priority = 0 }: Command): void {
  // A Ctrl-C that came too late for the last program is not meant for this one.
  os.thisTask.tc_SigRecvd = 0;
  if (os.thisTask.tc_Node.ln_Pri !== priority) SetTaskPri(os, os.thisTask, priority);
  thisCli(os).cli_DefaultStack = Math.min(Math.ceil(stackSize / ULONG.size), 2 ** 29);
  changeShell(os, { gotBreak: false });
}

/** Gives what was started with Run a little time to end, since the machine stops with the script. */
function* awaitBackground(): Steps {
  const isBusy = (os: Os): boolean =>
    [...shells(os).values()].filter(({ isUsers }) => isUsers).length > 1;
  for (let ticks = 0; ticks < BACKGROUND_TICKS && (yield* call(isBusy)); ticks++)
    yield* call((os) => Delay(os, 1));
}

function* runScript({ name, argumentLine }: Command, script: Script): Steps {
  const file = script.kind === 'file' ? yield* open(script.path, MODE.OLDFILE) : 0;
  yield* call((os) => os.events.emit('scriptStarted', { task: os.thisTask }));
  if (script.kind === 'file') yield* runOpenScript(file, name, argumentLine);
  else if (script.kind === 'line') yield* runText(script.text);
  else {
    yield* call((os) => SetPrompt(os, '%N.%S> '));
    yield* runStandardInput();
  }
  if (script.kind !== 'line') yield* awaitBackground();
  yield* call((os) => windDown(os, true));
  yield* call((os) => os.events.emit('scriptEnded', { returnCode: thisCli(os).cli_ReturnCode }));
}

const run = coroutine('ShellRuns', function* (command: Command) {
  const { name, executable, home, argumentLine, script, variables = [] } = command;
  yield* call((os) => prepare(os, command));
  try {
    for (const variable of variables) yield* call((os) => presetVariable(os, variable));
    if (script) return yield* runScript(command, script);
    const program = executable
      ? { kind: 'host' as const, name, executable, home }
      : yield* findProgram(name);
    if (command.workbench) yield* startFromWorkbench(command, program);
    else yield* runProgram(name, program, argumentLine, true);
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    const reason =
      error.code === ERROR.NO_FREE_STORE ? 'there is not enough memory to load it' : error.message;
    yield* call((os) => os.events.emit('programRefused', { reason }));
  }
});

/** Gives the shell a command to run next. It may be called between two instructions. */
export function submitCommand(os: Os, command: Command): void {
  const { process } = dosState(os).shell.value;
  dosState(os).shell.value = { process, command, isCommandDue: true };
  changeConsole(os, { pending: new Uint8Array(), hasEnded: false });
  for (const { storage } of dosState(os).volumes) storage.refresh?.(command);
  if (process) signalIfAlive(os, process, SIGF_DOS);
}

function serve(os: Os): Outcome<number> {
  const { process, command, isCommandDue } = dosState(os).shell.value;
  dosState(os).shell.value = { process, command, isCommandDue: false };
  if (command && isCommandDue) return andThen(os, run(os, command), serveAgain());
  os.events.emit('shellIdle', null);
  return andThen(os, Wait(os, SIGF_DOS), serveAgain());
}

const serveAgain = continuation('ShellServes', [], serve, waitsFor('a command to run'));
const shellMain = hostRoutine('Shell', (os) => proceed(os, serve(os)));

export const shell = afterDos({
  name: SHELL_NAME,
  purpose: 'Starts the process that loads and runs your program.',
  priority: -122,
  needs: ['filesystem', 'con-handler'],
  start,
});
