/** Every monitor command, in the order in which `help` lists them. */
import { type MonitorCommand, tabulate } from './command';
import { EXEC_LIST_COMMANDS } from './exec-lists';
import { findaddr } from './find-address';
import { MEMORY_COMMANDS } from './memory';
import { MODULE_COMMANDS } from './modules';
import { usageOf } from './parse';
import { printtaglist } from './tag-list';

const help: MonitorCommand = {
  name: 'help',
  parameter: { kind: 'command' },
  summary: 'This list, or one line of it',
  run: (_, [wanted]) => {
    const rows = MONITOR_COMMANDS.filter(({ name }) => name === (wanted ?? name));
    return tabulate({ rows, problem: null }, { Command: usageOf, Shows: ({ summary }) => summary });
  },
};

export const MONITOR_COMMANDS: readonly MonitorCommand[] = [
  findaddr,
  ...EXEC_LIST_COMMANDS,
  ...MODULE_COMMANDS,
  printtaglist,
  ...MEMORY_COMMANDS,
  help,
];
