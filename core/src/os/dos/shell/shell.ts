/** This is the shell process that runs the program which the user asked for. */
import { ERROR } from '../../../abi/dos/errors';
import type { FileHandle } from '../../../abi/dos/files';
import { SIGF_DOS } from '../../../abi/exec/tasks';
import { ULONG } from '../../../abi/types';
import { waitsFor } from '../../../abi/vectors/facts';
import { Wait } from '../../exec/tasks/signals';
import { SetTaskPri } from '../../exec/tasks/tasks';
import { andThen, continuation, type Outcome, proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { afterDos } from '../after-dos';
import { newLock } from '../client/fs/locks';
import { newHandle, reserveBuffer } from '../client/io/buffer';
import { newCli, numberShell, setCliString } from '../client/process/cli';
import { newProcess, startProcess } from '../client/process/processes';
import { presetVariable } from '../client/variables';
import { DosError, orNull } from '../dos-error';
import { changeConsole, signalIfAlive } from '../handlers/console';
import { fullName, pathOfLock } from '../handlers/volume-paths';
import { resolve } from '../handlers/resolve';
import { attachConsole } from '../handlers/streams';
import { type Command, dosState } from '../state';
import { findCommand, startCommand, thisCli } from './commands';

export const SHELL_NAME = 'shell';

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
  const root = pathOfLock(os, null);
  process.pr_CurrentDir = newLock(os, root);
  setCliString(cli, 'cli_SetName', fullName(os, root));
  changeConsole(os, { breakTarget: process.address });
  dosState(os).shell.value = { ...dosState(os).shell.value, process: process.address };
  startProcess(os, process, os.rom.addressOf(shellMain));
}

function run(
  os: Os,
  { name, executable, home, argumentLine, stackSize, priority = 0, variables = [] }: Command,
): Outcome<number> {
  // A Ctrl-C that came too late for the last program is not meant for this one.
  os.thisTask.tc_SigRecvd = 0;
  if (os.thisTask.tc_Node.ln_Pri !== priority) SetTaskPri(os, os.thisTask, priority);
  try {
    for (const variable of variables) presetVariable(os, variable);
    thisCli(os).cli_DefaultStack = Math.min(Math.ceil(stackSize / ULONG.size), 2 ** 29);
    const directory = home === null ? null : orNull(() => resolve(os, home));
    const found = executable ? { code: executable, home: directory } : findCommand(os, name);
    return startCommand(os, name, found, argumentLine, true);
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    const reason =
      error.code === ERROR.NO_FREE_STORE ? 'there is not enough memory to load it' : error.message;
    os.events.emit('programRefused', { reason });
    return 0;
  }
}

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
