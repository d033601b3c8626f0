/** Sends IDCMP_GADGETHELP when the pointer has come to rest on something new. */
import { IDCMP } from '../../../abi/intuition/idcmp';
import { PrivateWindow } from '../../../abi/intuition/private';
import { Window } from '../../../abi/intuition/windows';
import { Cell } from '../../../machine/checkpoint';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { findHelpAt } from '../gadgets/activation';
import { sendIntuiMessage } from '../idcmp';
import { helpGroupOf } from '../windows/attributes';
import { windowUnderPointer } from './pointer';

const NO_CODE = 0xffff;

const help = moduleState(() => ({
  hasMoved: new Cell(false),
  /** This describes the last message, so that it is not sent twice. */
  last: new Cell(''),
}));

export function notePointerMoved(os: Os): void {
  help(os).hasMoved.value = true;
}

export const offerHelp = procedure('OfferGadgetHelp', (active: Window) => ({ active }))
  .returnIf(
    (os, { active }) => !active.as(PrivateWindow).WantsGadgetHelp || !help(os).hasMoved.value,
    () => undefined,
  )
  .let('window', (os, { active }) =>
    helpGroupOf(os, active).find((each) => each.is(windowUnderPointer(os))),
  )
  .let('hit', (os, { window }) =>
    window ? findHelpAt(os, window, window.MouseX, window.MouseY) : null,
  )
  .returns((os, { active, window, hit }): undefined => {
    const { hasMoved, last } = help(os);
    const address = (hit?.gadget ?? window)?.address ?? 0;
    const code = hit?.code ?? NO_CODE;
    hasMoved.value = false;
    if (last.value !== `${address} ${code}`)
      sendIntuiMessage(os, window ?? active, { class: IDCMP.GADGETHELP, code, address });
    last.value = `${address} ${code}`;
  });
