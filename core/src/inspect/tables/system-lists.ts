/** These are the lists of Exec, DOS and Intuition, other than the tasks and the libraries. */
import { assignRows } from './assigns';
import { classRows } from './classes';
import { execBaseRows } from './exec-base';
import { fileRows } from './files';
import { fontRows } from './fonts';
import { commodityRows, inputHandlerRows } from './input';
import { handlerRows, interruptRows } from './interrupts';
import { deviceRows, functionRows, resourceRows } from './libraries';
import { moduleRows, symbolRows } from './modules';
import { portRows } from './ports';
import { romTagRows } from './rom-tags';
import { screenRows, windowRows } from './screens';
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

export const INTUITION_LISTS = {
  classes: classRows,
  commodities: commodityRows,
  fonts: fontRows,
  inputHandlers: inputHandlerRows,
  screens: screenRows,
  windows: windowRows,
};
