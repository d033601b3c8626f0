import { CommandLineInterface, Process } from '../abi/dos/process';
import { Node, NT } from '../abi/exec/lists';
import type { Task } from '../abi/exec/tasks';
import { type Memory, readBString } from '../abi/memory';
import { fromBptr } from '../abi/types';
import type { PagedMemory } from '../machine/paged-memory';

// Each allocation asks for its task's name, so no views are made.
const { ln_Type, ln_Name } = Node.offsets;
const { pr_CLI } = Process.offsets;
const { cli_Module, cli_CommandName } = CommandLineInterface.offsets;

/** What people call a task. A shell that runs a command goes by the command's name. */
export function taskName(task: Task): string {
  const command = commandNameOf(task.memory, task.address);
  return (command !== null && readBString(task.memory, command)) || task.tc_Node.name;
}

/** True only if `taskName` would give this name, which it had given before. It makes no string. */
export function isStillNamed(memory: PagedMemory, task: number, name: string): boolean {
  const command = commandNameOf(memory, task);
  const length = command === null ? 0 : memory.read8(command);
  if (command !== null && length > 0)
    return length === name.length && memory.holdsText(command + 1, name);
  const at = memory.read32(task + ln_Name);
  return at !== 0 && memory.holdsText(at, name) && memory.read8(at + name.length) === 0;
}

/** Where the name of the command is that a task runs. Null if it runs none. */
function commandNameOf(memory: Memory, task: number): number | null {
  if (memory.read8(task + ln_Type) !== NT.PROCESS) return null;
  const cli = fromBptr(memory.read32(task + pr_CLI));
  return cli && memory.read32(cli + cli_Module)
    ? fromBptr(memory.read32(cli + cli_CommandName))
    : null;
}
