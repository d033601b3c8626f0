/** Manages the CommandLineInterface of a shell, and the table of shells. */
import { RETURN } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { CommandLineInterface, PathNode, Process } from '../../../../abi/dos/process';
import { chain } from '../../../../abi/guest-error';
import { readBString, writeBString } from '../../../../abi/memory';
import { APTR, fromBptr, toBptr, ULONG } from '../../../../abi/types';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { copyOut, dosBase, succeeds, thisProcess } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { NameFromLock } from '../fs/full-names';
import { copyLock, UnLock } from '../fs/locks';

export const MAX_SHELLS = 255;
const STRING_ROOM = 256;
const STRINGS = ['cli_SetName', 'cli_CommandName', 'cli_Prompt', 'cli_CommandFile'] as const;
const DEFAULT_STACK = 4096;

type CliString = (typeof STRINGS)[number];

export function setCliString(cli: CommandLineInterface, field: CliString, text: string): void {
  writeBString(cli.memory, fromBptr(cli[field]), text, STRING_ROOM);
}

/** Creates a CLI without a path. Its strings follow it in the same block. */
export function newCli(os: Os, parent: CommandLineInterface | null): CommandLineInterface {
  const cli = allocated(newStruct(os, CommandLineInterface, STRINGS.length * STRING_ROOM));
  STRINGS.forEach(
    (field, index) =>
      (cli[field] = toBptr(cli.address + CommandLineInterface.size + index * STRING_ROOM)),
  );
  cli.cli_FailLevel = RETURN.ERROR;
  cli.cli_Background = true;
  cli.cli_DefaultStack = parent?.cli_DefaultStack ?? DEFAULT_STACK / ULONG.size;
  setCliString(cli, 'cli_Prompt', '%N> ');
  if (!parent) return cli;
  for (const field of ['cli_SetName', 'cli_Prompt'] as const)
    setCliString(cli, field, readBString(os.memory, fromBptr(parent[field])));
  return cli;
}

export const copyPath = procedure(
  'CopyPath',
  (from: CommandLineInterface, to: CommandLineInterface) => ({
    from,
    to,
  }),
)
  .each(
    'original',
    (os, { from }) => commandPath(os, from).reverse(),
    (loop) =>
      loop
        .let('node', (os, { to }) => {
          const node = allocated(newStruct(os, PathNode));
          node.path_Next = to.cli_CommandDir;
          to.cli_CommandDir = toBptr(node.address);
          return node;
        })
        .let('lock', (os, { original }) => copyLock(os, original.path_Lock))
        .do((_, { node, lock }) => (node.path_Lock = lock)),
  )
  .returns(() => undefined);

export function commandPath(os: Os, cli: CommandLineInterface): PathNode[] {
  const nodeAt = (link: number): PathNode => new PathNode(os.memory, fromBptr(link));
  const links = chain('The command path', cli.cli_CommandDir, (link) => nodeAt(link).path_Next);
  return Array.from(links, nodeAt);
}

export const freeCli = procedure('FreeCli', (cli: CommandLineInterface) => ({ cli }))
  .each(
    'node',
    (os, { cli }) => commandPath(os, cli),
    (loop) =>
      loop
        .do((os, { node }) => UnLock(os, node.path_Lock))
        .do((os, { node }) => freeSystem(os, node)),
  )
  .returns((os, { cli }) => freeSystem(os, cli));

/** Slot 0 of the task array holds its size, and each other the port of that shell's process. */
function slotOf(os: Os, number: number): number {
  return fromBptr(dosBase(os).dl_Root.rn_TaskArray) + number * APTR.size;
}

export function MaxCli(os: Os): number {
  return Math.min(os.memory.read32(slotOf(os, 0)), MAX_SHELLS);
}

export function FindCliProc(os: Os, number: number): Process | null {
  const port = number >= 1 && number <= MaxCli(os) ? os.memory.read32(slotOf(os, number)) : 0;
  return port ? new Process(os.memory, port - Process.offsets.pr_MsgPort) : null;
}

export function numberShell(os: Os, process: Process): void {
  let number = 1;
  while (FindCliProc(os, number)) number++;
  if (number > MaxCli(os)) throw new DosError(ERROR.TASK_TABLE_FULL);
  os.memory.write32(slotOf(os, number), process.pr_MsgPort.address);
  process.pr_TaskNum = number;
}

export function unnumberShell(os: Os, process: Process): void {
  if (FindCliProc(os, process.pr_TaskNum)?.is(process))
    os.memory.write32(slotOf(os, process.pr_TaskNum), 0);
}

export function Cli(os: Os): CommandLineInterface | null {
  return thisProcess(os).pr_CLI;
}

function getter(field: CliString): (os: Os, buffer: number, size: number) => boolean {
  return (os, buffer, size) =>
    succeeds(os, () => {
      const cli = Cli(os);
      copyOut(os, cli ? readBString(os.memory, fromBptr(cli[field])) : '', buffer, size);
      if (!cli) throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    });
}

function setter(field: CliString): (os: Os, text: string) => boolean {
  return (os, text) => {
    const cli = Cli(os);
    if (!cli || text.length > STRING_ROOM - 2) return false;
    setCliString(cli, field, text);
    return true;
  };
}

/** Unlike GetPrompt and the other getters, this does not fail when it has to cut the name. */
export function GetProgramName(os: Os, buffer: number, size: number): boolean {
  return getter('cli_CommandName')(os, buffer, size) || Cli(os) !== null;
}

export const SetProgramName = setter('cli_CommandName');
export const GetPrompt = getter('cli_Prompt');
export const SetPrompt = setter('cli_Prompt');
export const SetCurrentDirName = setter('cli_SetName');

export function GetCurrentDirName(os: Os, buffer: number, size: number): Outcome<boolean> {
  return Cli(os)
    ? getter('cli_SetName')(os, buffer, size)
    : NameFromLock(os, thisProcess(os).pr_CurrentDir, buffer, size);
}

export function GetProgramDir(os: Os): FileLock | null {
  return thisProcess(os).pr_HomeDir;
}

export function SetProgramDir(os: Os, lock: FileLock | null): FileLock | null {
  const old = GetProgramDir(os);
  thisProcess(os).pr_HomeDir = lock;
  return old;
}
