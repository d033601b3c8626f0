/** Lists the built-in commands. */
import type { Builtin } from '../builtin';
import type { Builtins } from '../find-command';
import { Assign } from './assign';
import * as control from './control';
import { Copy } from './copy';
import { Dir } from './dir';
import { Eval } from './eval';
import * as files from './files';
import { List } from './list';
import * as machine from './machine';
import * as mounting from './mounting';
import { Path, Resident, Which } from './paths';
import { Break, Run, Status, Wait } from './processes';
import * as settings from './settings';
import { Ask, Echo, Fault, Type, Why } from './text';
import * as variables from './variables';
import { Version } from './version';

const INTERNAL_COMMANDS: readonly Builtin[] = [
  ...Object.values(control),
  ...Object.values(settings),
  ...Object.values(variables),
  ...[Ask, Echo, Fault, Path, Resident, Run, Why],
];

const DISK_COMMANDS: readonly Builtin[] = [
  ...Object.values(files),
  ...Object.values(machine),
  ...Object.values(mounting),
  ...[Assign, Break, Copy, Dir, Eval, List, Status, Type, Version, Wait, Which],
];

export const BUILTINS: Builtins = { internal: INTERNAL_COMMANDS, disk: DISK_COMMANDS };

export const ALL_BUILTINS = [...INTERNAL_COMMANDS, ...DISK_COMMANDS].sort((a, b) =>
  a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1,
);
