/** These are the lists of Exec and DOS, other than the tasks and the libraries. */
import { assignRows } from './assigns';
import { execBaseRows } from './exec-base';
import { fileRows } from './files';
import { handlerRows, interruptRows } from './interrupts';
import { deviceRows, functionRows, resourceRows } from './libraries';
import { moduleRows, symbolRows } from './modules';
import { portRows } from './ports';
import { romTagRows } from './rom-tags';
import { semaphoreRows } from './semaphores';
import { timerRows } from './timers';

export const SYSTEM_LISTS = {
  assigns: assignRows,
  devices: deviceRows,
  execBase: execBaseRows,
  files: fileRows,
  functions: functionRows,
  handlers: handlerRows,
  interrupts: interruptRows,
  modules: moduleRows,
  ports: portRows,
  resources: resourceRows,
  romTags: romTagRows,
  semaphores: semaphoreRows,
  symbols: symbolRows,
  timers: timerRows,
};
