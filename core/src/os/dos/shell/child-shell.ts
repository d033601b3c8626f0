/** Starts a shell in a process of its own, and gets its result. */
import { MODE } from '../../../abi/dos/dos';
import { FILE } from '../../../abi/dos/files';
import { NP, SYS } from '../../../abi/dos/tags';
import { SIGF_DOS } from '../../../abi/exec/tasks';
import { toBptr, ULONG } from '../../../abi/types';
import { Table } from '../../../machine/checkpoint';
import { Wait } from '../../exec/tasks/signals';
import { Forbid } from '../../exec/tasks/tasks';
import { procedure } from '../../kernel/calls/procedure';
import type { Place } from '../../kernel/events';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import type { HostRoutine } from '../../kernel/rom/routine';
import { Flush } from '../client/io/buffered-io';
import { Input, Output } from '../client/io/files';
import { createProcess, releaseObjects, type Tags } from '../client/process/processes';
import { SetIoErr, thisProcess } from '../context';
import { changeConsole, signalIfAlive } from '../handlers/console';
import { dosState } from '../state';
import { call, type Steps } from './coroutine';
import { close, open } from './dos-calls';
import { newShell, shells, thisCli, thisShell, thisSource } from './state';

/** System returns this when it could not start a shell, or its last command. */
export const NOT_RUN = -1;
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

export interface Job {
  readonly text: string;
  readonly place?: Place | null;
  /** After the text, the shell goes on with its standard input. */
  readonly readsInput?: boolean;
  readonly isUsers?: boolean;
  /** This is the task that waits for the shell, or zero. */
  readonly parent: number;
}

const children = moduleState(() => ({
  /** These are the jobs of shells that have yet to run, by the address of their process. */
  jobs: new Table<number, Job>(),
  /** These are the results of shells that have ended, by the address of the task that waits. */
  results: new Table<number, { readonly code: number; readonly error: number }>(),
}));

/** The process must have its job before the instruction ends, as it may run from then on. */
const createShell = procedure('CreateShell', (job: Job, tags: Tags, stack: number) => ({
  job,
  tags,
  stack,
}))
  .let('shell', (os, { tags }) => createProcess(os, 'Background CLI', tags))
  .returns((os, { shell, job, stack }) => {
    if (stack && shell.pr_CLI) shell.pr_CLI.cli_DefaultStack = Math.ceil(stack / ULONG.size);
    children(os).jobs.set(shell.address, job);
    shells(os).set(shell.address, newShell(job.isUsers ?? false));
    return { address: shell.address, number: shell.pr_TaskNum };
  });

/** The tags are those that System takes. */
export function* startChild(
  main: HostRoutine,
  job: Job,
  given: Tags,
): Steps<{ address: number; number: number }> {
  const isAsynchronous = Number(Boolean(given.get(SYS.Asynch)));
  const tags = new Map(given);
  for (const tag of RESERVED_TAGS) tags.delete(tag);
  const opened: number[] = [];
  function* connect(from: number, to: number, closes: number, own: typeof Input): Steps {
    // The shell of an asynchronous command closes its files, so it cannot borrow the caller's.
    const file =
      given.get(from) ?? (isAsynchronous ? 0 : yield* call((os) => FILE.encode(own(os))));
    const console = file ? 0 : yield* open('*', MODE.OLDFILE);
    if (console) opened.push(console);
    tags.set(to, file || toBptr(console)).set(closes, console ? 1 : isAsynchronous);
  }
  const entry = yield* call((os) => os.rom.addressOf(main));
  tags.set(NP.Cli, 1).set(NP.StackSize, SHELL_STACK).set(NP.Entry, entry);
  try {
    yield* connect(SYS.Input, NP.Input, NP.CloseInput, Input);
    yield* connect(SYS.Output, NP.Output, NP.CloseOutput, Output);
    return yield* call((os) => createShell(os, job, tags, given.get(NP.StackSize) ?? 0));
  } catch (error) {
    for (const file of opened) yield* close(file);
    throw error;
  }
}

/** Returns the number of the new shell, which closes both files. */
export function* runInBackground(
  main: HostRoutine,
  text: string,
  input: number,
  output: number,
): Steps<number> {
  const [{ isUsers }, { place }] = [yield* call(thisShell), yield* call(thisSource)];
  const tags = new Map([
    [SYS.Asynch, 1],
    [SYS.Input, toBptr(input)],
    [SYS.Output, toBptr(output)],
  ]);
  return (yield* startChild(main, { text, place, isUsers, parent: 0 }, tags)).number;
}

/** Ctrl-C goes to the command in the foreground. */
function passBreaks(os: Os, from: number, to: number): void {
  if (dosState(os).console.value.breakTarget === from) changeConsole(os, { breakTarget: to });
}

/** Returns the shell's return code, and leaves its last error in IoErr. */
export function* awaitChild(shell: number, parent: number): Steps<number> {
  yield* call((os) => passBreaks(os, parent, shell));
  for (;;) {
    const result = yield* call((os) => children(os).results.get(parent));
    if (!result) {
      yield* call((os) => Wait(os, SIGF_DOS));
      continue;
    }
    yield* call((os) => {
      children(os).results.delete(parent);
      passBreaks(os, shell, parent);
      SetIoErr(os, result.error);
    });
    return result.code;
  }
}

export function takeJob(os: Os): Job {
  const { address } = os.thisTask;
  const job = children(os).jobs.get(address) ?? { text: '', parent: 0 };
  children(os).jobs.delete(address);
  return job;
}

/** Tells the task that waits for this shell of its result, and returns that. */
export function* endChild({ parent }: Job): Steps<number> {
  yield* call((os) => Flush(os, thisCli(os).cli_StandardOutput));
  const { code, error } = yield* call((os) => {
    const { cli_ReturnCode, cli_Result2 } = thisCli(os);
    return { code: cli_ReturnCode, error: cli_Result2 };
  });
  yield* call((os) => releaseObjects(os, thisProcess(os)));
  return yield* call((os) => {
    // The parent must not run before this process has let go of everything.
    Forbid(os);
    if (parent)
      children(os).results.set(parent, { code: thisShell(os).wasNotRun ? NOT_RUN : code, error });
    signalIfAlive(os, parent, SIGF_DOS);
    return code;
  });
}
