import { Process } from '../../abi/dos/process';
import { NT } from '../../abi/exec/lists';
import type { Task } from '../../abi/exec/tasks';
import { readBString } from '../../abi/memory';
import { fromBptr } from '../../abi/types';

/** Returns the name to show for a task. A shell that runs a command goes by the command's name. */
export function taskName(task: Task): string {
  return commandName(task) || task.tc_Node.name;
}

function commandName(task: Task): string {
  const cli = task.tc_Node.ln_Type === NT.PROCESS ? task.as(Process).pr_CLI : null;
  return cli?.cli_Module ? readBString(task.memory, fromBptr(cli.cli_CommandName)) : '';
}
