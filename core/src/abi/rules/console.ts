/** These rules are about console units and their windows. */
import { CONU, consoleUnitsIn } from '../console';
import { type IORequest, IOStdReq } from '../exec/io';
import type { Library } from '../exec/libraries';
import type { Window } from '../intuition/windows';
import { hex } from '../memory';
import { openWindows } from '../intuition/open-windows';
import { badArgument, type Breach, type CallSite, freedInUse } from './rule';

export function hasWindow(
  { exec }: CallSite,
  _: Library,
  request: IORequest,
  unit: number,
): Breach | null {
  if (unit > CONU.SNIPMAP) return null;
  const window = request.as(IOStdReq).io_Data;
  return openWindows(exec).some(({ address }) => address === window)
    ? null
    : badArgument(`was given ${hex(window)} in io_Data, where a console needs an open window`);
}

export function hasNoConsole({ exec }: CallSite, window: Window): Breach | null {
  return consoleUnitsIn(exec).some(({ cu_Window }) => cu_Window.is(window))
    ? freedInUse('was given a window on which a console is still open', window.address)
    : null;
}
