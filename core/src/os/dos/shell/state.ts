/** Holds what each shell knows besides its CommandLineInterface. */
import type { CommandLineInterface } from '../../../abi/dos/process';
import { GuestError } from '../../../abi/guest-error';
import { Table } from '../../../machine/checkpoint';
import type { Place } from '../../kernel/events';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { Cli } from '../client/process/cli';
import type { Parameters } from './script-parameters';

/** A source describes the file that is, or was, the shell's cli_CurrentInput. */
export interface Source {
  /** A `text` was given to System or Run, or typed in the app. `input` is the standard input. */
  readonly kind: 'script' | 'text' | 'input';
  /** This is the line that was read last. A text stays at the place that it came from, if any. */
  readonly place: Place | null;
  readonly argumentLine?: string;
  readonly parameters?: Parameters | null;
  /** A source that is `aborted` has an error that no FailAt can excuse. */
  readonly end?: 'finished' | 'aborted';
}

export interface Shell {
  /** The innermost source comes last. */
  readonly sources: readonly Source[];
  /** The user's shells run programs that are checked one by one. A program's shells are its own. */
  readonly isUsers: boolean;
  /** This counts the temporary files, to give each a name of its own. */
  readonly temporaries: number;
  /** The last command could not be found or loaded. */
  readonly wasNotRun?: boolean;
  /** The last command was a script, which has said why it failed. */
  readonly hasExplained?: boolean;
  /** A built-in command has taken a Ctrl-C. */
  readonly gotBreak?: boolean;
  /** EndCLI has been given. */
  readonly hasEnded?: boolean;
}

/** The key is the address of the shell's process. */
export const shells = moduleState((os) => {
  const table = new Table<number, Shell>();
  os.events.on('taskRemoved', ({ task }) => table.delete(task.address));
  return table;
});

export function newShell(isUsers: boolean): Shell {
  return { sources: [], isUsers, temporaries: 0 };
}

export function thisCli(os: Os): CommandLineInterface {
  const cli = Cli(os);
  if (!cli) throw new GuestError("A shell's process has lost its CommandLineInterface");
  return cli;
}

export function thisShell(os: Os): Shell {
  const shell = shells(os).get(os.thisTask.address);
  if (!shell) throw new GuestError("A task that is no shell ran a shell's code");
  return shell;
}

export function changeShell(os: Os, change: Partial<Shell>): void {
  shells(os).set(os.thisTask.address, { ...thisShell(os), ...change });
}

export function thisSource(os: Os): Source {
  return thisShell(os).sources.at(-1) ?? { kind: 'text', place: null, end: 'finished' };
}

export function changeSource(os: Os, change: Partial<Source>): void {
  const outer = thisShell(os).sources.slice(0, -1);
  changeShell(os, { sources: [...outer, { ...thisSource(os), ...change }] });
}

export function setResult(os: Os, code: number, error = 0): void {
  Object.assign(thisCli(os), { cli_ReturnCode: code, cli_Result2: error });
}
