/** These two tables list everything that a front end can ask of the engine. */
import { CONSOLE_COMMANDS, CONSOLE_PANELS } from './console';
import { CALL_COMMANDS, CALL_PANELS } from './calls';
import { CONTROL_COMMANDS, CONTROL_PANELS } from './control';
import { DEBUGGER_COMMANDS, DEBUGGER_PANELS } from './debugger';
import { DISK_COMMANDS } from './disks';
import { LEAK_COMMANDS, LEAK_PANELS } from './leaks';
import { LIST_COMMANDS, LIST_PANELS } from './lists';
import { MEMORY_COMMANDS, MEMORY_PANELS } from './memory';
import { PROGRAM_COMMANDS, PROGRAM_PANELS } from './programs';
import { PROJECT_COMMANDS } from './projects';
import { RUN_COMMANDS, RUN_PANELS } from './runs';
import { SCREEN_COMMANDS, SCREEN_PANELS } from './screen';
import { TABLE_COMMANDS, TABLE_PANELS } from './tables';
import { VARIABLE_PANELS, WATCH_LIST_COMMANDS } from './variable-panels';
import { VARIABLE_COMMANDS } from './variables';
import { VIEW_COMMANDS, VIEW_PANELS } from './views';

/** A command runs once and is answered. It may throw a Refusal or a StartError. */
export const COMMANDS = {
  ...CALL_COMMANDS,
  ...CONTROL_COMMANDS,
  ...DEBUGGER_COMMANDS,
  ...DISK_COMMANDS,
  ...LEAK_COMMANDS,
  ...LIST_COMMANDS,
  ...MEMORY_COMMANDS,
  ...PROGRAM_COMMANDS,
  ...PROJECT_COMMANDS,
  ...RUN_COMMANDS,
  ...SCREEN_COMMANDS,
  ...CONSOLE_COMMANDS,
  ...TABLE_COMMANDS,
  ...VARIABLE_COMMANDS,
  ...VIEW_COMMANDS,
  ...WATCH_LIST_COMMANDS,
};

/** A panel is a query that runs again for each update while it is watched. It changes nothing. */
export const PANELS = {
  ...CALL_PANELS,
  ...CONTROL_PANELS,
  ...DEBUGGER_PANELS,
  ...LEAK_PANELS,
  ...LIST_PANELS,
  ...MEMORY_PANELS,
  ...PROGRAM_PANELS,
  ...RUN_PANELS,
  ...SCREEN_PANELS,
  ...CONSOLE_PANELS,
  ...TABLE_PANELS,
  ...VARIABLE_PANELS,
  ...VIEW_PANELS,
};
