/** Changes which window gets the user's input. */
import { IDCMP } from '../../../abi/intuition/idcmp';
import { WFLG, Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { abortGadget } from '../input/interaction';
import { notify } from '../notify';
import { updateScreenTitle } from '../screens/title-bar';
import { allScreens, intuitionBase } from '../state';
import { drawFrame } from './frame';

function setActive(os: Os, window: Window, isActive: boolean): Outcome<undefined> {
  window.Flags = isActive ? window.Flags | WFLG.WINDOWACTIVE : window.Flags & ~WFLG.WINDOWACTIVE;
  notify(os, window, { class: isActive ? IDCMP.ACTIVEWINDOW : IDCMP.INACTIVEWINDOW });
  return drawFrame(os, window);
}

/** The caller holds Intuition's lock. A window that has just been closed is not the active one any more. */
export const activate = procedure('ActivateWindow', (window: Window | null) => ({ window }))
  .let('old', (os) => intuitionBase(os).ActiveWindow)
  .returnIf(
    (_, { window, old }) => window?.is(old) ?? false,
    () => undefined,
  )
  .do((os) => abortGadget(os))
  .do((os, { window, old }) => {
    const base = intuitionBase(os);
    base.ActiveWindow = window;
    if (window) base.ActiveScreen = window.WScreen;
    if (window && old) window.Parent = old.address;
    return old && setActive(os, old, false);
  })
  .do((os, { window }) => window && setActive(os, window, true))
  .each(
    'screen',
    (os, { window }) =>
      allScreens(os).filter(
        (each) =>
          each.Title !==
          (window && each.is(window.WScreen) ? window.ScreenTitle : each.DefaultTitle),
      ),
    (loop) => loop.do((os, { screen }) => updateScreenTitle(os, screen)),
  )
  .returns(() => undefined);
