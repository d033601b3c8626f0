/** These are the actions of the console that stands for the host's terminal, but for opening. */
import { ID, InfoData } from '../../../abi/dos/dos';
import { MsgPort } from '../../../abi/exec/tasks';
import type { Os } from '../../kernel/os';
import { dosState } from '../state';
import {
  awaitConsole,
  changeConsole,
  consoleIsReady,
  readConsole,
  setRawMode,
  stopAwaitingConsole,
} from './console';
import { type InputSource, readsFrom } from './console-reads';
import type { Actions } from './registry';

export const HOST_INPUT: InputSource = {
  isReady: consoleIsReady,
  take: (os, _, length) => readConsole(os, length),
  sleep: awaitConsole,
  stopSleeping: stopAwaitingConsole,
};
const { read, waitForInput } = readsFrom('Console', HOST_INPUT);

/** Returns the bytes that it has written. */
export function writeToHost(os: Os, buffer: number, length: number): Uint8Array {
  const bytes = os.memory.readBytes(buffer, Math.max(0, length));
  if (bytes.length > 0) os.events.emit('consoleOutput', { bytes });
  return bytes;
}

/** Returns the address of the task that ACTION_CHANGE_SIGNAL names by its port, or zero. */
export function changeBreakTarget(os: Os, port: number): number {
  const task = port ? new MsgPort(os.memory, port).mp_SigTask : null;
  if (task) changeConsole(os, { breakTarget: task.address });
  return task?.address ?? 0;
}

export function describeConsole(os: Os, info: InfoData, isRaw: boolean): void {
  os.memory.writeBytes(info.address, new Uint8Array(InfoData.size));
  info.id_DiskType = isRaw ? ID.RAWCON : ID.CON;
}

export const HOST_ACTIONS: Actions = {
  END: (os, _, key) => void dosState(os).files.delete(key),
  READ: (os, port, _key, buffer, length) => read(os, port, buffer, length),
  WRITE: (os, _port, _key, buffer, length) => writeToHost(os, buffer, length).length,
  FLUSH: () => undefined,
  IS_FILESYSTEM: () => false,
  SCREEN_MODE: (os, _, mode) => setRawMode(os, mode !== 0),
  WAIT_CHAR: waitForInput,
  CHANGE_SIGNAL: (os, _port, _key, target) => void changeBreakTarget(os, target),
  // This console has no window to give, as on a serial line.
  DISK_INFO: (os, _, info) => describeConsole(os, info, dosState(os).console.value.isRaw),
};
