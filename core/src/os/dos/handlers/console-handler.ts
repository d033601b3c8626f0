/** This handler is the host's terminal, and hands each CON: or RAW: name to a window's own handler. */
import { parseConsoleName } from '../../../formats/console-name';
import { HOST_ACTIONS } from './host-console';
import { type Actions, defineHandler } from './registry';
import { attachConsole } from './streams';
import { openWindowFile } from './windows/handler';

const open: Actions['FINDINPUT'] = (os, _port, file, _lock, name) => {
  const plan = parseConsoleName(name);
  return plan ? openWindowFile(os, file, plan) : attachConsole(os, file, true);
};

export const CONSOLE = defineHandler('console', {
  isDirect: true,
  actions: { ...HOST_ACTIONS, FINDINPUT: open, FINDOUTPUT: open, FINDUPDATE: open },
});
