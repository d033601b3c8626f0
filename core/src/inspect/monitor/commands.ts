/** Lists every monitor command, in the order in which `help` shows them. */
import { SAVING_MODES } from '../../os/devices/disk/state';
import { atactl } from '../atactl';
import { type MonitorCommand, tabulate } from './command';
import { EXEC_LIST_COMMANDS } from './exec-lists';
import { findaddr } from './find-address';
import { MEMORY_COMMANDS } from './memory';
import { MODULE_COMMANDS } from './modules';
import { usageOf } from './parse';
import { print } from './print';
import { printtaglist } from './tag-list';

const ataControl: MonitorCommand = {
  name: 'atactl',
  parameter: {
    kind: 'keywords',
    words: ['dh0', 'cd0', 'identify', 'checkpower', 'smart', ...SAVING_MODES],
    aliases: ['dh0:', 'cd0:', 'power', ...SAVING_MODES.map((mode) => `set${mode}`)],
    takesNumbers: true,
  },
  summary:
    "An ATA drive's identity, power mode and SMART status; setidle, setstandby and setsleep N set its timers",
  run: ({ system, setPower }, words) => atactl(system.os, words, setPower).split('\n'),
};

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
  print,
  ...EXEC_LIST_COMMANDS,
  ...MODULE_COMMANDS,
  printtaglist,
  ...MEMORY_COMMANDS,
  ataControl,
  help,
];
