/** Creates, starts and ends processes. */
import { ERROR } from '../../../../abi/dos/errors';
import { FILE, type FileHandle, type FileLock, LOCK } from '../../../../abi/dos/files';
import { type CommandLineInterface, PRF, Process } from '../../../../abi/dos/process';
import { NP } from '../../../../abi/dos/tags';
import { NT } from '../../../../abi/exec/lists';
import { MemList } from '../../../../abi/exec/memory';
import { SIGB_DOS } from '../../../../abi/exec/tasks';
import { longAligned, readString } from '../../../../abi/memory';
import { embedded, struct } from '../../../../abi/struct';
import { APTR, BPTR, BYTE, fromBptr, LONG, toBptr } from '../../../../abi/types';
import { FreeEntry } from '../../../exec/memory/mem-lists';
import { initialisePort } from '../../../exec/ports';
import { AddTask, newTask, type TaskPlan } from '../../../exec/tasks/tasks';
import { followUp } from '../../../kernel/calls/activation';
import {
  andThen,
  callGuest,
  continuation,
  type Outcome,
  proceed,
} from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { hostRoutine } from '../../../kernel/rom/routine';
import { readTags } from '../../../libraries/utility/tag-list';
import { callingProcess, thisProcess, transact } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { dosState } from '../../state';
import { copyLock, UnLock } from '../fs/locks';
import { Close } from '../io/files';
import { newHandle } from '../io/handle';
import { portOfLock } from '../places';
import { copyVariables, freeVariables } from '../variables';
import { copyPath, freeCli, newCli, numberShell, setCliString, unnumberShell } from './cli';
import {
  enterProgram,
  ENTRY_STACK_BYTES,
  flushInput,
  freeArgumentLine,
  newArgumentLine,
} from './run-command';
import { segmentStart, UnLoadSeg } from './segments';

const DEFAULT_STACK = 4000;
const MIN_STACK = 1024;

/** pr_SegList points to this array. Only the third list, the program's own, is ever there. */
class SegmentArray extends struct('SegmentArray', {
  count: LONG,
  system1: BPTR,
  system2: BPTR,
  program: BPTR,
}) {}

/** This lies at the top of a process's stack, where the process itself never sees it. */
class StackTop extends struct('StackTop', { entry: APTR, segments: embedded(SegmentArray) }) {}
const RESERVED_STACK = StackTop.size + ENTRY_STACK_BYTES;

function stackTopOf(process: Process): StackTop {
  return new StackTop(process.memory, fromBptr(process.pr_SegList) - StackTop.offsets.segments);
}

/** Creates a process with nothing but its port. `startProcess` sets it going. */
export function newProcess(os: Os, plan: TaskPlan): Process {
  const stackSize = longAligned(Math.max(MIN_STACK, plan.stackSize));
  const process = allocated(
    newTask(os, Process, { ...plan, stackSize: stackSize + RESERVED_STACK }),
  );
  const task = process.pr_Task;
  task.tc_Node.ln_Type = NT.PROCESS;
  task.tc_SPReg -= StackTop.size;
  initialisePort(process.pr_MsgPort, task, SIGB_DOS);
  process.pr_LocalVars.initialise();
  process.pr_StackSize = stackSize;
  process.pr_StackBase = toBptr(task.tc_SPLower + stackSize) - 1;
  process.pr_SegList = toBptr(task.tc_SPReg + StackTop.offsets.segments);
  Object.assign(stackTopOf(process).segments, { count: 3, system1: 0, system2: 0, program: 0 });
  process.pr_ConsoleTask = dosState(os).console.value.port;
  process.pr_FileSystemTask = portOfLock(os, null);
  return process;
}

export function startProcess(os: Os, process: Process, entry: number, segList = 0): void {
  stackTopOf(process).segments.program = segList;
  stackTopOf(process).entry = entry;
  AddTask(os, process.pr_Task, os.rom.addressOf(processMain), 0);
}

const processMain = hostRoutine('ProcessMain', (os) =>
  proceed(os, andThen(os, thisProcess(os).pr_Arguments ? flushInput(os) : 0, enterProcess())),
);

const enterProcess = continuation('EnterProcess', [], (os) => {
  const process = thisProcess(os);
  const { pr_Arguments: line, pr_StackSize: size } = process;
  const length = line && readString(os.memory, line).length;
  const top = process.pr_Task.tc_SPLower + size;
  const program = enterProgram(os, stackTopOf(process).entry, top, size, line, length);
  return andThen(os, program, callExitCode());
});

const callExitCode = continuation('ProcessExitCode', [], (os, returnCode) => {
  const { pr_ExitCode, pr_ExitData } = thisProcess(os);
  return andThen(
    os,
    pr_ExitCode && callGuest(pr_ExitCode, { d0: returnCode, d1: pr_ExitData }),
    processEnds(),
  );
});

/** Returning from here removes the task. */
const processEnds = continuation('ProcessEnds', [], (os) => release(os, thisProcess(os)));

function owns({ pr_Flags }: Process, flag: number): boolean {
  return (pr_Flags & flag) !== 0;
}

/** Takes from a process what only a handler can free, so that it is never seen to have that. */
function takeObjects(process: Process): {
  files: FileHandle[];
  locks: (FileLock | null)[];
  cli: CommandLineInterface | null;
} {
  const { pr_CIS, pr_COS, pr_CurrentDir, pr_HomeDir, pr_CLI } = process;
  const input = owns(process, PRF.CLOSEINPUT) ? pr_CIS : null;
  const output = owns(process, PRF.CLOSEOUTPUT) && !pr_COS?.is(input) ? pr_COS : null;
  const cli = owns(process, PRF.FREECLI) ? pr_CLI : null;
  process.pr_CIS = process.pr_COS = process.pr_CurrentDir = process.pr_HomeDir = null;
  if (cli) process.pr_CLI = null;
  return {
    files: [input, output].filter((file) => file !== null),
    locks: [owns(process, PRF.FREECURRDIR) ? pr_CurrentDir : null, pr_HomeDir],
    cli,
  };
}

/** This may wait, so a process that must end inside Forbid calls it before that. */
export const releaseObjects = procedure('ReleaseObjects', takeObjects)
  .each(
    'file',
    (_, { files }) => files,
    (loop) => loop.do((os, { file }) => Close(os, file)),
  )
  .each(
    'lock',
    (_, { locks }) => locks,
    (loop) => loop.do((os, { lock }) => UnLock(os, lock)),
  )
  .returns((os, { cli }) => (cli ? freeCli(os, cli) : undefined));

const release = procedure('ReleaseProcess', (process: Process) => ({ process }))
  .do((os, { process }) => releaseObjects(os, process))
  .returns((os, { process }) => {
    if (owns(process, PRF.FREEARGS)) freeArgumentLine(os, process.pr_Arguments);
    if (owns(process, PRF.FREESEGLIST)) UnLoadSeg(os, stackTopOf(process).segments.program);
    unnumberShell(os, process);
    freeVariables(os, process);
  });

export type Tags = ReadonlyMap<number, number>;

/** Gives a new process what it makes or copies for itself, which it must free if a step fails. */
function allocateOwnResources(os: Os, process: Process, tags: Tags): void {
  const parent = callingProcess(os);
  const nil = (flag: number): FileHandle => {
    const file = newHandle(os);
    process.pr_Flags |= flag;
    return file;
  };
  if (!tags.has(NP.Input)) process.pr_CIS = nil(PRF.CLOSEINPUT);
  if (!tags.has(NP.Output)) process.pr_COS = nil(PRF.CLOSEOUTPUT);
  process.pr_Flags |= PRF.FREECURRDIR | PRF.FREECLI;
  if (parent && tags.get(NP.CopyVars) !== 0) copyVariables(os, parent, process);
  const line = tags.get(NP.Arguments);
  if (line) {
    process.pr_Arguments = allocated(newArgumentLine(os, readString(os.memory, line)));
    process.pr_Flags |= PRF.FREEARGS;
  }
  if (tags.get(NP.Cli)) {
    process.pr_CLI = newCli(os, parent?.pr_CLI ?? null);
    numberShell(os, process);
  }
}

/** Hands over what the caller gave. Nothing here can fail, so a failure leaves it the caller's. */
function adoptGivenResources(os: Os, process: Process, tags: Tags): void {
  const parent = callingProcess(os);
  const given = (tag: number, take: (value: number) => unknown): void => {
    const value = tags.get(tag);
    if (value !== undefined) take(value);
  };
  const closes = (what: number, tag: number, flag: number): number =>
    tags.has(what) && tags.get(tag) !== 0 ? flag : 0;
  process.pr_Flags |=
    closes(NP.Input, NP.CloseInput, PRF.CLOSEINPUT) |
    closes(NP.Output, NP.CloseOutput, PRF.CLOSEOUTPUT) |
    (tags.get(NP.FreeSeglist) ? PRF.FREESEGLIST : 0);
  given(NP.Input, (file) => (process.pr_CIS = FILE.decode(os.memory, file)));
  given(NP.Output, (file) => (process.pr_COS = FILE.decode(os.memory, file)));
  given(NP.Error, (file) => (process.pr_CES = FILE.decode(os.memory, file)));
  given(NP.CurrentDir, (lock) => (process.pr_CurrentDir = LOCK.decode(os.memory, lock)));
  given(NP.HomeDir, (lock) => (process.pr_HomeDir = LOCK.decode(os.memory, lock)));
  process.pr_ConsoleTask = tags.get(NP.ConsoleTask) ?? parent?.pr_ConsoleTask ?? 0;
  process.pr_WindowPtr = tags.get(NP.WindowPtr) ?? parent?.pr_WindowPtr ?? 0;
  process.pr_ExitCode = tags.get(NP.ExitCode) ?? 0;
  process.pr_ExitData = tags.get(NP.ExitData) ?? 0;

  const cli = process.pr_CLI;
  if (!cli) return;
  cli.cli_StandardInput = cli.cli_CurrentInput = process.pr_CIS;
  cli.cli_StandardOutput = cli.cli_CurrentOutput = process.pr_COS;
  cli.cli_Module = tags.get(NP.Seglist) ?? 0;
  given(NP.Path, (path) => (cli.cli_CommandDir = path));
  given(NP.CommandName, (name) =>
    setCliString(cli, 'cli_CommandName', readString(os.memory, name)),
  );
}

/** Returns the caller's directory, unless the tags name another. */
function inherited(
  os: Os,
  tags: Tags,
  tag: number,
  field: 'pr_CurrentDir' | 'pr_HomeDir',
): FileLock | null {
  return tags.has(tag) ? null : (callingProcess(os)?.[field] ?? null);
}

export const createProcess = procedure('CreateProcess', (name: string, tags: Tags) => ({
  name,
  tags,
  segList: tags.get(NP.Seglist) ?? 0,
}))
  .let('entry', (_, { tags, segList }) => {
    const entry = tags.get(NP.Entry) ?? (segList && segmentStart(segList));
    if (!entry) throw new DosError(ERROR.REQUIRED_ARG_MISSING);
    return entry;
  })
  .let('process', (os, { name, tags }) => {
    const priority = BYTE.decode(os.memory, tags.get(NP.Priority) ?? os.thisTask.tc_Node.ln_Pri);
    return newProcess(os, { name, priority, stackSize: tags.get(NP.StackSize) ?? DEFAULT_STACK });
  })
  .onError((os, { process }) => {
    for (const list of [...process.pr_Task.tc_MemEntry.members(MemList)]) FreeEntry(os, list);
  })
  .onError((os, { process }) => release(os, process))
  .do((os, { process, tags }) => allocateOwnResources(os, process, tags))
  .let('lock', (os, { tags }) => copyLock(os, inherited(os, tags, NP.CurrentDir, 'pr_CurrentDir')))
  .do((_, { process, lock }) => (process.pr_CurrentDir = lock))
  .set('lock', (os, { tags }) => copyLock(os, inherited(os, tags, NP.HomeDir, 'pr_HomeDir')))
  .do((_, { process, lock }) => (process.pr_HomeDir = lock))
  .do((os, { process: { pr_CLI }, tags }) => {
    const parent = tags.has(NP.Path) ? null : callingProcess(os)?.pr_CLI;
    return parent && pr_CLI && copyPath(os, parent, pr_CLI);
  })
  .returns((os, { process, tags, entry, segList }) => {
    adoptGivenResources(os, process, tags);
    startProcess(os, process, entry, segList);
    return process;
  });

const portOf = followUp(
  'ProcessPort',
  (_os, process: Process, _: null) => process.pr_MsgPort.address,
);

export function CreateNewProc(os: Os, tagList: number): Outcome<Process | null> {
  const tags = readTags(os, tagList);
  const name = tags.get(NP.Name);
  return transact(os, null, () =>
    createProcess(os, name ? readString(os.memory, name) : 'New Process', tags),
  );
}

/** Returns the port of a process that has no files, directory or variables. */
export function CreateProc(
  os: Os,
  name: string,
  priority: number,
  segList: number,
  stackSize: number,
): Outcome<number> {
  const none = [NP.Input, NP.Output, NP.CurrentDir, NP.HomeDir, NP.CopyVars].map(
    (tag) => [tag, 0] as const,
  );
  const tags = new Map([
    ...none,
    [NP.Seglist, segList],
    [NP.Priority, priority],
    [NP.StackSize, stackSize],
  ]);
  return transact(os, 0, () => portOf(os, createProcess(os, name, tags), null));
}

function portField(
  field: 'pr_ConsoleTask' | 'pr_FileSystemTask',
): [get: (os: Os) => number, set: (os: Os, port: number) => number] {
  const get = (os: Os): number => thisProcess(os)[field];
  const set = (os: Os, port: number): number => {
    const old = get(os);
    thisProcess(os)[field] = port;
    return old;
  };
  return [get, set];
}

export const [GetConsoleTask, SetConsoleTask] = portField('pr_ConsoleTask');
export const [GetFileSysTask, SetFileSysTask] = portField('pr_FileSystemTask');
