/** Draws the gadgets of a window, for the first time or after damage. */
import { asGadTools, type GadToolsGadget, ROLE } from '../../abi/gadtools-private';
import { gadgetsFrom } from '../../abi/intuition/gadgets';
import type { Window } from '../../abi/intuition/windows';
import { procedure } from '../kernel/calls/procedure';
import { redraw } from './gadgets/changes';
import { KINDS } from './kinds/all';

/** Intuition has drawn all gadgets by now, but it cannot run code that needs the program's task. */
function unfinishedIn(window: Window): GadToolsGadget[] {
  return gadgetsFrom(window.FirstGadget)
    .flatMap((gadget) => asGadTools(gadget) ?? [])
    .filter(({ Role, Kind }) => Role === ROLE.MAIN && KINDS[Kind]?.draw);
}

export const GT_RefreshWindow = procedure('GT_RefreshWindow', (window: Window) => ({ window }))
  .each(
    'main',
    (_, { window }) => unfinishedIn(window),
    (loop) => loop.do((os, { main, window }) => redraw(os, main, window)),
  )
  .returns(() => undefined);
