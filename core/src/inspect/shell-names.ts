/** Lists the names that the user's shell knows without looking for a file. */
import { LocalVar, LV } from '../abi/dos/arguments';
import { Segment } from '../abi/dos/dos-list';
import { Process } from '../abi/dos/process';
import { chain, unlessCorrupt } from '../abi/guest-error';
import { readBString } from '../abi/memory';
import { fromBptr } from '../abi/types';
import { observedDosInfo } from '../os/dos/client/fs/dos-list';
import { ALL_BUILTINS } from '../os/dos/shell/commands/all';
import { dosState } from '../os/dos/state';
import type { Os } from '../os/kernel/os';

function shellOf(os: Os): Process | null {
  const { process } = dosState(os).shell.value;
  return process ? new Process(os.memory.raw, process) : null;
}

function aliases(os: Os): string[] {
  return [...(shellOf(os)?.pr_LocalVars.members(LocalVar) ?? [])]
    .filter(({ lv_Node }) => lv_Node.ln_Type === LV.ALIAS)
    .map(({ lv_Node }) => lv_Node.name);
}

function residentCommands(os: Os): string[] {
  const { raw } = os.memory;
  const next = (link: number): number => new Segment(raw, fromBptr(link)).seg_Next;
  const links = chain('The list of resident commands', observedDosInfo(os)?.di_NetHand ?? 0, next);
  return Array.from(links, (link) => readBString(raw, fromBptr(link) + Segment.size));
}

export function commandNames(os: Os): string[] {
  return [
    ...(unlessCorrupt(() => aliases(os)) ?? []),
    ...(unlessCorrupt(() => residentCommands(os)) ?? []),
    ...ALL_BUILTINS.map(({ name }) => name),
  ];
}

/** Returns the shell's current directory, or an empty string if there is no shell. */
export function shellDirectory(os: Os): string {
  const read = (): string => {
    const cli = shellOf(os)?.pr_CLI;
    return cli ? readBString(os.memory.raw, fromBptr(cli.cli_SetName)) : '';
  };
  return unlessCorrupt(read) ?? '';
}
