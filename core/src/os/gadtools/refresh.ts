/** Draws the gadgets of a window, for the first time or after damage. */
import { KIND } from '../../abi/gadtools';
import { asGadTools, type GadToolsGadget, ROLE } from '../../abi/gadtools-private';
import { gadgetsFrom } from '../../abi/intuition/gadgets';
import type { Window } from '../../abi/intuition/windows';
import { BeginRefresh, EndRefresh } from '../intuition/windows/refresh';
import { procedure } from '../kernel/calls/procedure';
import { redraw } from './gadgets/changes';

/** The program alone decides how a generic gadget looks. */
function drawnByGadTools(window: Window): GadToolsGadget[] {
  return gadgetsFrom(window.FirstGadget)
    .flatMap((gadget) => asGadTools(gadget) ?? [])
    .filter(({ Role, Kind }) => Role === ROLE.MAIN && Kind !== KIND.GENERIC);
}

export const GT_RefreshWindow = procedure('GT_RefreshWindow', (window: Window) => ({ window }))
  .each(
    'main',
    (_, { window }) => drawnByGadTools(window),
    (loop) => loop.do((os, { main, window }) => redraw(os, main, window)),
  )
  .returns(() => undefined);

// Intuition has repaired the gadgets through their images before a program hears of the damage.
export { BeginRefresh as GT_BeginRefresh, EndRefresh as GT_EndRefresh };
