import { Process } from '../abi/dos/process';
import { NT } from '../abi/exec/lists';
import type { Task } from '../abi/exec/tasks';
import { type Memory, readBString } from '../abi/memory';
import { fromBptr } from '../abi/types';

/**
 * What people call a task. A shell that runs a command goes by the command's name. If the caller
 * has a `likely` answer and it is right, no new string is made.
 */
export function taskName(task: Task, likely = ''): string {
  const { memory, tc_Node } = task;
  const cli = tc_Node.ln_Type === NT.PROCESS ? new Process(memory, task.address).pr_CLI : null;
  if (cli?.cli_Module) {
    const at = fromBptr(cli.cli_CommandName);
    const isLikely = memory.read8(at) === likely.length && startsWith(memory, at + 1, likely);
    const command = isLikely ? likely : readBString(memory, at);
    if (command) return command;
  }
  const at = tc_Node.ln_Name;
  const isLikely = at && startsWith(memory, at, likely) && memory.read8(at + likely.length) === 0;
  return isLikely ? likely : tc_Node.name;
}

function startsWith(memory: Memory, address: number, text: string): boolean {
  for (let n = 0; n < text.length; n++) {
    if (memory.read8(address + n) !== text.charCodeAt(n)) return false;
  }
  return true;
}
