/** What the mouse and the keys do while no gadget, menu or outline has them. */
import { IECLASS, IECODE, IEQUALIFIER, InputEvent } from '../../../abi/input';
import { GACT, Gadget, GTYP } from '../../../abi/intuition/gadgets';
import { BUTTON, IDCMP } from '../../../abi/intuition/idcmp';
import { REQ } from '../../../abi/intuition/requesters';
import { SCREEN, Screen } from '../../../abi/intuition/screens';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { Cell } from '../../../machine/checkpoint';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { textOfKey } from '../../libraries/keymap/keymap';
import { findGadgetAt } from '../gadgets/activation';
import { DoubleClick } from '../general';
import { type IntuiEvent, sendIntuiMessage, wantsMessage } from '../idcmp';
import { menuShortcut, menuWindowOf } from '../menus/session';
import { contains } from '../render/box';
import { ScreenToBack, ScreenToFront, WBenchToFront } from '../screens/arrange';
import { depthGadgetBox } from '../screens/title-bar';
import { intuitionBase } from '../state';
import { activate } from '../windows/activation';
import { systemTypeOf } from '../windows/system-gadgets';
import { type Fate, startGadget } from './gadget-input';
import { startOutline } from './outline';
import { layerUnderPointer, pointerOn, screenUnderPointer, windowUnderPointer } from './pointer';
import { startVerify } from './verify';

const KEYCODE_N = 0x36;
const KEYCODE_M = 0x37;

/** A requester keeps the mouse and the keys from its window, unless it is noisy. */
function isBlocked({ FirstRequest }: Window): boolean {
  return FirstRequest !== null && !(FirstRequest.Flags & REQ.NOISYREQ);
}

function offer(os: Os, window: Window | null, message: IntuiEvent): Fate {
  if (window && isBlocked(window)) return 'taken';
  if (!window || !wantsMessage(window, message.class)) return 'passed';
  sendIntuiMessage(os, window, message);
  return 'taken';
}

function mouseMessage(
  window: Window | null,
  messageClass: number,
  { ie_Code, ie_X, ie_Y }: InputEvent,
): IntuiEvent {
  const wantsDeltas = window && window.IDCMPFlags & IDCMP.DELTAMOVE;
  const isMove = messageClass === IDCMP.MOUSEMOVE;
  return {
    class: messageClass,
    code: isMove ? IECODE.NOBUTTON : ie_Code,
    mouse: wantsDeltas ? { x: ie_X, y: ie_Y } : undefined,
    queue: isMove ? 'Mouse' : undefined,
  };
}

export function reportMove(
  os: Os,
  window: Window,
  event: InputEvent,
  follower: Gadget | null,
): void {
  const isWanted =
    (window.Flags & WFLG.REPORTMOUSE && !isBlocked(window)) ||
    (follower?.Activation ?? 0) & GACT.FOLLOWMOUSE;
  if (isWanted) sendIntuiMessage(os, window, mouseMessage(window, IDCMP.MOUSEMOVE, event));
}

function offerButton(os: Os, event: InputEvent): Fate {
  const window = intuitionBase(os).ActiveWindow;
  return offer(os, window, mouseMessage(window, IDCMP.MOUSEBUTTONS, event));
}

function pressTitleBar(os: Os, screen: Screen): Fate {
  const isOnGadget =
    !(screen.Flags & SCREEN.SCREENQUIET) && contains(depthGadgetBox(screen), pointerOn(screen));
  if (isOnGadget)
    (screen.is(intuitionBase(os).FirstScreen) ? ScreenToBack : ScreenToFront)(os, screen);
  return 'taken';
}

const pressWindow = procedure('PressWindow', (window: Window, event: InputEvent) => ({
  window,
  event,
}))
  .do((os, { window }) => activate(os, window))
  .let('gadget', (os, { window }) => findGadgetAt(os, window, window.MouseX, window.MouseY))
  .returns((os, { window, gadget, event }): Outcome<Fate> => {
    if (!gadget) return offerButton(os, event);
    const type = systemTypeOf(gadget);
    if (type === GTYP.WDRAGGING) return startOutline(os, window, 'move');
    return type === GTYP.SIZING
      ? startVerify(os, window, 'size')
      : startGadget(os, window, gadget, event);
  });

function pressSelect(os: Os, event: InputEvent): Outcome<Fate> {
  const [screen, window] = [screenUnderPointer(os), windowUnderPointer(os)];
  if (window) return pressWindow(os, window, event);
  return screen?.BarLayer?.is(layerUnderPointer(os)) ? pressTitleBar(os, screen) : 'passed';
}

const lastMenuPress = moduleState(
  () => new Cell<readonly [seconds: number, micros: number]>([0, 0]),
);

function pressMenu(os: Os, event: InputEvent): Fate {
  const { ActiveWindow: window, Seconds, Micros } = intuitionBase(os);
  if (!window || window.Flags & WFLG.RMBTRAP) return offerButton(os, event);
  if (window.FirstRequest) return 'taken';
  const isDouble =
    window.DMRequest !== null && DoubleClick(os, ...lastMenuPress(os).value, Seconds, Micros);
  lastMenuPress(os).value = isDouble ? [0, 0] : [Seconds, Micros];
  return isDouble
    ? startVerify(os, window, 'request')
    : startVerify(os, menuWindowOf(os, window), 'menus');
}

function mouseInput(os: Os, event: InputEvent): Outcome<Fate> {
  if (event.ie_Code === BUTTON.SELECTDOWN) return pressSelect(os, event);
  if (event.ie_Code === BUTTON.MENUDOWN) return pressMenu(os, event);
  return Object.values<number>(BUTTON).includes(event.ie_Code) ? offerButton(os, event) : 'passed';
}

/** Left Amiga with N brings the Workbench to the front, and with M sends the front screen back. */
export function flipScreens(os: Os, { ie_Class, ie_Code, ie_Qualifier }: InputEvent): boolean {
  const front = intuitionBase(os).FirstScreen;
  if (!front || ie_Class !== IECLASS.RAWKEY || !(ie_Qualifier & IEQUALIFIER.LCOMMAND)) return false;
  if (ie_Code === KEYCODE_N) WBenchToFront(os);
  if (ie_Code === KEYCODE_M) ScreenToBack(os, front);
  return ie_Code === KEYCODE_N || ie_Code === KEYCODE_M;
}

function keyInput(os: Os, event: InputEvent): Fate {
  const window = intuitionBase(os).ActiveWindow;
  if (!window) return 'passed';
  const { ie_Code: code, ie_Qualifier, ie_EventAddress: deadKeys } = event;
  const menus = menuWindowOf(os, window);
  const pick = window.FirstRequest ? null : menuShortcut(os, menus, event);
  if (pick !== null) return startVerify(os, menus, 'shortcut', pick);
  const queue = ie_Qualifier & IEQUALIFIER.REPEAT ? 'Repeat' : undefined;
  if (wantsMessage(window, IDCMP.VANILLAKEY)) {
    if (code & IECODE.UP_PREFIX) return 'taken';
    const text = textOfKey(os, event);
    if (text.length === 1)
      return offer(os, window, {
        class: IDCMP.VANILLAKEY,
        code: text.charCodeAt(0),
        address: deadKeys,
        queue,
      });
  }
  return offer(os, window, { class: IDCMP.RAWKEY, code, deadKeys, queue });
}

export function idleInput(os: Os, event: InputEvent): Outcome<Fate> {
  if (event.ie_Class === IECLASS.RAWMOUSE) return mouseInput(os, event);
  return event.ie_Class === IECLASS.RAWKEY ? keyInput(os, event) : 'passed';
}
