/** Answers the packets of CON: and RAW:. There are no windows, so both are the one console. */
import { ID, InfoData } from '../../../abi/dos/dos';
import { MsgPort } from '../../../abi/exec/tasks';
import { APTR, LONG } from '../../../abi/types';
import { AbortIO, CheckIO, SendIO } from '../../exec/libraries/devices';
import { freeSystem } from '../../exec/memory/heap';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { newAlarm } from '../client/delay';
import { dosState } from '../state';
import {
  awaitConsole,
  changeConsole,
  consoleIsReady,
  readConsole,
  setRawMode,
  stopAwaitingConsole,
} from './console';
import { type Actions, defineHandler } from './registry';
import { attachConsole } from './streams';

/** Sleeps first if there is no input. */
function read(os: Os, buffer: number, length: number): Outcome<number> {
  const bytes = readConsole(os, Math.max(0, length));
  if (!bytes) return andThen(os, awaitConsole(os), readAgain(buffer, length));
  os.memory.writeBytes(buffer, bytes);
  return bytes.length;
}

const readAgain = continuation('ReadConsoleAgain', [APTR, LONG], read);

const waitForInput = procedure('WaitForInput', (micros: number) => ({ micros }))
  .returnIf(consoleIsReady, () => true)
  .let('alarm', (os, { micros }) => newAlarm(os, Math.max(0, micros)))
  .finally((os, { alarm }) => freeSystem(os, alarm))
  .do((os, { alarm }) => SendIO(os, alarm.request.tr_node))
  .while(
    (os, { alarm }) => !consoleIsReady(os) && !CheckIO(os, alarm.request.tr_node),
    (loop) => loop.do(awaitConsole),
  )
  .do(stopAwaitingConsole)
  .do((os, { alarm }) => AbortIO(os, alarm.request.tr_node))
  .returns(consoleIsReady);

const open: Actions['FINDINPUT'] = (os, _port, file, _lock, name) => {
  attachConsole(os, file, true);
  if (/^RAW:/i.test(name)) setRawMode(os, true);
};

export const CONSOLE = defineHandler('console', {
  isDirect: true,
  actions: {
    FINDINPUT: open,
    FINDOUTPUT: open,
    FINDUPDATE: open,
    END: (os, _, key) => void dosState(os).files.delete(key),
    READ: (os, _port, _key, buffer, length) => read(os, buffer, length),
    WRITE: (os, _port, _key, buffer, length) => {
      const bytes = os.memory.readBytes(buffer, Math.max(0, length));
      if (bytes.length > 0) os.events.emit('consoleOutput', { bytes });
      return bytes.length;
    },
    FLUSH: () => undefined,
    IS_FILESYSTEM: () => false,
    SCREEN_MODE: (os, _, mode) => setRawMode(os, mode !== 0),
    WAIT_CHAR: (os, _, micros) => waitForInput(os, micros),
    CHANGE_SIGNAL: (os, _port, _key, target) => {
      const task = target ? new MsgPort(os.memory, target).mp_SigTask : null;
      if (task) changeConsole(os, { breakTarget: task.address });
    },
    // A real console gives its window here. This one has none, as on a serial line.
    DISK_INFO: (os, _, info) => {
      os.memory.writeBytes(info.address, new Uint8Array(InfoData.size));
      info.id_DiskType = dosState(os).console.value.isRaw ? ID.RAWCON : ID.CON;
    },
  },
});
