/** A window's UserPort. */
import { MsgPort } from '../../../abi/exec/tasks';
import { PrivateWindow } from '../../../abi/intuition/private';
import { Window } from '../../../abi/intuition/windows';
import { Table } from '../../../machine/checkpoint';
import { freeSystem, newLent } from '../../exec/memory/heap';
import { initialisePort } from '../../exec/ports';
import { AllocSignal, FreeSignal } from '../../exec/tasks/signals';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { reclaimMessages } from '../idcmp';
import { allWindows, intuitionBase, isOpenWindow } from '../state';

/** Intuition made these ports. A program may hand one from window to window. */
const madePorts = moduleState(() => new Table<number, true>());

function makePort(os: Os): MsgPort | null {
  const signal = AllocSignal(os, -1);
  const port = signal < 0 ? null : newLent(os, MsgPort, "a window's UserPort");
  if (!port) {
    FreeSignal(os, signal);
    return null;
  }
  initialisePort(port, os.thisTask, signal);
  madePorts(os).set(port.address, true);
  return port;
}

/** A port that is the program's or that is shared stays, where a real system would be damaged. */
export function endMessages(os: Os, window: Window): void {
  const port = window.UserPort;
  Object.assign(window, { IDCMPFlags: 0, UserPort: null, WindowPort: null });
  window.as(PrivateWindow).LastPort = null;
  reclaimMessages(os, window);
  if (
    !port ||
    allWindows(os).some(({ UserPort }) => port.is(UserPort)) ||
    !madePorts(os).delete(port.address)
  )
    return;
  if (os.thisTask.is(port.mp_SigTask)) FreeSignal(os, port.mp_SigBit);
  freeSystem(os, port);
}

export function ModifyIDCMP(os: Os, window: Window, flags: number): boolean {
  if (!flags) {
    if (window.WindowPort) endMessages(os, window);
    return true;
  }
  window.UserPort ??= makePort(os);
  if (!window.UserPort) return false;
  window.WindowPort = intuitionBase(os).ReplyPort;
  window.IDCMPFlags = flags;
  return true;
}

export function SetMouseQueue(os: Os, window: Window, length: number): number {
  if (!isOpenWindow(os, window)) return -1;
  const own = window.as(PrivateWindow);
  const old = own.MouseQueue;
  own.MouseQueue = length;
  return old;
}
