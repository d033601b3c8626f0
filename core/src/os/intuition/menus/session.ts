/** Follows the user through the menus, from the press of the menu button to its release. */
import { IECLASS, IECODE, IEQUALIFIER, type InputEvent, RAWKEY } from '../../../abi/input';
import { BUTTON, IDCMP } from '../../../abi/intuition/idcmp';
import { MENUNULL } from '../../../abi/intuition/menus';
import { PrivateWindow } from '../../../abi/intuition/private';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { Cell } from '../../../machine/checkpoint';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { LockLayers, UnlockLayers } from '../../layers/locks';
import { decodeStroke } from '../../libraries/keymap/decode';
import { AskKeyMapDefault } from '../../libraries/keymap/keymap';
import { isButton } from '../gadgets/kind';
import { isOpenWindow, lockIntuition, unlockIntuition } from '../state';
import { drawMenus } from './drawing';
import { menuNumberAt } from './geometry';
import { removeOverlays } from './overlays';
import { applyCheckMark, chainPicks, findCommand, isPickable } from './picking';

interface Session {
  readonly window: number;
  /** This is the menu number of what the pointer is on. */
  readonly at: number;
  readonly picks: readonly number[];
  /** The select button is down, so each item that the pointer reaches is chosen. */
  readonly isSelecting: boolean;
  /** These have been chosen since the select button last went down, and do not toggle again. */
  readonly toggled: readonly number[];
}

const current = moduleState(() => new Cell<Session | null>(null));

/** Returns the window whose menus appear when the user asks for those of this one. */
export function menuWindowOf(os: Os, window: Window): Window {
  const lender = new Window(window.memory, window.as(PrivateWindow).MenuLender);
  return lender.address && isOpenWindow(os, lender) ? lender : window;
}

function pointedAt(window: Window, before: number): number {
  return menuNumberAt(window, before, { x: window.WScreen.MouseX, y: window.WScreen.MouseY });
}

/**
 * Shows a window's menu bar. The caller keeps the screen's layers locked until the menus are gone.
 * It keeps Intuition's lock too, so that no program waits for a layer while holding that.
 */
export const beginMenus = procedure('BeginMenus', (window: Window) => ({ window }))
  .do(lockIntuition)
  .do((os, { window }) => LockLayers(os, window.WScreen.LayerInfo))
  .returns((os, { window }) => {
    const at = pointedAt(window, MENUNULL);
    current(os).value = { window: window.address, at, picks: [], isSelecting: false, toggled: [] };
    window.Flags |= WFLG.MENUSTATE;
    return drawMenus(os, window, at);
  });

function choose(window: Window, session: Session): Session {
  const { at, picks, toggled } = session;
  if (toggled.includes(at) || !isPickable(window.MenuStrip, at)) return session;
  applyCheckMark(window.MenuStrip, at);
  return {
    ...session,
    toggled: [...toggled, at],
    picks: picks.includes(at) ? picks : [...picks, at],
  };
}

/** Returns the class of the message that goes with the code which `menuInput` gave for an event. */
export function menuMessageClass(window: Window, event: InputEvent): number {
  const isHelp = event.ie_Class === IECLASS.RAWKEY && event.ie_Code === RAWKEY.HELP;
  return isHelp && window.as(PrivateWindow).WantsMenuHelp ? IDCMP.MENUHELP : IDCMP.MENUPICK;
}

function advance(window: Window, before: Session, event: InputEvent): Session {
  let session = { ...before, at: pointedAt(window, before.at) };
  if (isButton(event, BUTTON.SELECTDOWN)) session = { ...session, isSelecting: true, toggled: [] };
  if (session.isSelecting || isButton(event, BUTTON.MENUUP)) session = choose(window, session);
  return isButton(event, BUTTON.SELECTUP) ? { ...session, isSelecting: false } : session;
}

function endMenus(os: Os, window: Window): void {
  current(os).value = null;
  window.Flags &= ~WFLG.MENUSTATE;
  removeOverlays(os);
  UnlockLayers(os, window.WScreen.LayerInfo);
  unlockIntuition(os);
}

const thenStayUp = followUp('MenusDrawn', (): number | null => null);

/** Returns null while the menus stay up, and then the code for the window's message. */
export function menuInput(os: Os, event: InputEvent): Outcome<number | null> {
  const before = current(os).value;
  if (!before) return MENUNULL;
  const window = new Window(os.memory, before.window);
  const session = advance(window, before, event);
  current(os).value = session;
  const isHelp = menuMessageClass(window, event) === IDCMP.MENUHELP;
  if (isHelp || isButton(event, BUTTON.MENUUP)) {
    endMenus(os, window);
    return isHelp ? session.at : chainPicks(window.MenuStrip, session.picks);
  }
  const isSame = session.at === before.at && session.toggled === before.toggled;
  return isSame ? null : thenStayUp(os, drawMenus(os, window, session.at), null);
}

/** Chooses the item whose command key an event is, and returns its code, or null if there is none. */
export function menuShortcut(os: Os, window: Window, event: InputEvent): number | null {
  const { ie_Class, ie_Code: code, ie_Qualifier } = event;
  const isCommand = ie_Class === IECLASS.RAWKEY && (ie_Qualifier & IEQUALIFIER.RCOMMAND) !== 0;
  if (!isCommand || code & IECODE.UP_PREFIX) return null;
  const key = decodeStroke(AskKeyMapDefault(os), { code, qualifier: ie_Qualifier }).toUpperCase();
  const strip = window.MenuStrip;
  const found = findCommand(strip, (command) => String.fromCharCode(command).toUpperCase() === key);
  if (found === null) return null;
  applyCheckMark(strip, found);
  return chainPicks(strip, [found]);
}
