/** All that a front end can ask of the engine. */
import { CONTROL_COMMANDS, CONTROL_PANELS } from './control';
import { DEBUGGER_COMMANDS, DEBUGGER_PANELS } from './debugger';
import { LEAK_COMMANDS, LEAK_PANELS } from './leaks';
import { LIST_COMMANDS, LIST_PANELS } from './lists';
import { PROGRAM_COMMANDS, PROGRAM_PANELS } from './programs';
import { TABLE_COMMANDS, TABLE_PANELS } from './tables';
import { VIEW_COMMANDS, VIEW_PANELS } from './views';

/** Carried out once, and answered. They may throw a Refusal or a StartError. */
export const COMMANDS = {
  ...CONTROL_COMMANDS,
  ...DEBUGGER_COMMANDS,
  ...LEAK_COMMANDS,
  ...LIST_COMMANDS,
  ...PROGRAM_COMMANDS,
  ...TABLE_COMMANDS,
  ...VIEW_COMMANDS,
};

/** Read again for each update while they are watched. They change nothing. */
export const PANELS = {
  ...CONTROL_PANELS,
  ...DEBUGGER_PANELS,
  ...LEAK_PANELS,
  ...LIST_PANELS,
  ...PROGRAM_PANELS,
  ...TABLE_PANELS,
  ...VIEW_PANELS,
};
