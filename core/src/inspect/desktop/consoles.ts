/** Finds the consoles at which a program waits for keys. */
import { consoleUnitsIn } from '../../abi/console';
import { IORequest } from '../../abi/exec/io';
import { TS } from '../../abi/exec/tasks';
import { unlessCorrupt } from '../../abi/guest-error';
import type { Window } from '../../abi/intuition/windows';
import { usesHost } from '../../os/dos/handlers/windows/input';
import { portOfUnit, windowAt } from '../../os/dos/handlers/windows/state';
import type { Os } from '../../os/kernel/os';

function isAwaited({ io_Message: { mn_ReplyPort: port } }: IORequest): boolean {
  const task = port?.mp_SigTask;
  return Boolean(task?.tc_State === TS.WAIT && port && task.tc_SigWait & (1 << port.mp_SigBit));
}

/** A task sleeps in a read of each of these, through CON: or through console.device itself. */
export function windowsBeingRead(os: Os): Window[] {
  const search = (): Window[] =>
    consoleUnitsIn(os.observed).flatMap((unit) => {
      const port = portOfUnit(os, unit);
      const hasReader = Boolean(windowAt(os, port)?.readers.length) && !usesHost(os, port);
      return hasReader || unit.cu_MP.mp_MsgList.find(IORequest, isAwaited) ? unit.cu_Window : [];
    });
  return unlessCorrupt(search) ?? [];
}
