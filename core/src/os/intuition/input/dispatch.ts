/** Takes one event of the user's or the timer's to whatever has the input at the moment. */
import { IECLASS, InputEvent } from '../../../abi/input';
import { Gadget } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { stampTime } from '../../devices/input/handlers';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { activeGadget } from '../gadgets/activation';
import { sendIntuiMessage } from '../idcmp';
import { menuInput, menuMessageClass } from '../menus/session';
import type { PlainEvent } from '../notify';
import { borrowStruct, giveBack } from '../render/scratch';
import { endBeeps } from '../screens/beep';
import { intuitionBase } from '../state';
import { notePointerMoved, offerHelp } from './gadget-help';
import { type Fate, feedGadget } from './gadget-input';
import { flipScreens, idleInput, reportMove } from './idle';
import { currentInteraction, interaction } from './interaction';
import { dragOutline } from './outline';
import { type Motion, movePointer } from './pointer';
import { countVerifyTick, reportMenus } from './verify';

/** Every kind of pointer event reaches gadgets and menus as IECLASS_RAWMOUSE with a `motion`. */
export interface Input extends PlainEvent {
  readonly motion: Motion | null;
}

const feedMenus = procedure('FeedMenus', (window: Window, event: InputEvent) => ({ window, event }))
  .let('code', (os, { event }) => menuInput(os, event))
  .returns((os, { window, event, code }): Fate => {
    if (code === null) return 'taken';
    interaction(os).value = null;
    reportMenus(os, window, { class: menuMessageClass(window, event), code });
    return 'taken';
  });

function route(os: Os, event: InputEvent): Outcome<Fate> {
  const current = currentInteraction(os);
  if (!current) return idleInput(os, event);
  const window = new Window(os.memory, current.window);
  switch (current.kind) {
    case 'gadget':
      return feedGadget(os, window, new Gadget(os.memory, current.gadget), event);
    case 'menus':
      return feedMenus(os, window, event);
    case 'verify':
      countVerifyTick(os, current);
      return 'passed';
    default:
      return dragOutline(os, window, current, event);
  }
}

/** The active window hears of the pointer and the time unless menus or an outline are up. */
function listener(os: Os): Window | null {
  const kind = currentInteraction(os)?.kind ?? 'gadget';
  return kind === 'gadget' ? intuitionBase(os).ActiveWindow : null;
}

function tick(os: Os): Outcome<undefined> {
  endBeeps(os);
  const window = listener(os);
  if (!window) return undefined;
  if (
    !(window.Flags & WFLG.WINDOWTICKED) &&
    sendIntuiMessage(os, window, { class: IDCMP.INTUITICKS })
  )
    window.Flags |= WFLG.WINDOWTICKED;
  return currentInteraction(os) ? undefined : offerHelp(os, window);
}

function prepare(os: Os, { motion, ...fields }: Input): InputEvent {
  const event = Object.assign(borrowStruct(os, InputEvent), fields);
  stampTime(os, event.ie_TimeStamp);
  intuitionBase(os).Qualifier = fields.ie_Qualifier;
  if (motion) {
    const { x, y } = movePointer(os, motion);
    Object.assign(event, { ie_X: x, ie_Y: y });
  }
  return event;
}

function noteMove(os: Os, event: InputEvent): void {
  if (event.ie_Class !== IECLASS.RAWMOUSE || (event.ie_X === 0 && event.ie_Y === 0)) return;
  notePointerMoved(os);
  const window = listener(os);
  if (window) reportMove(os, window, event, activeGadget(os));
}

/** Says whether the event goes on down the chain, as the timer's always do. */
export const dispatchInput = procedure('DispatchInput', (input: Input) => ({ input }))
  .let('event', (os, { input }) => prepare(os, input))
  .finally((os, { event }) => giveBack(os, event))
  .do((os, { event }) => noteMove(os, event))
  .let('fate', (os, { event }) =>
    listener(os) === intuitionBase(os).ActiveWindow && flipScreens(os, event)
      ? 'taken'
      : route(os, event),
  )
  .set('fate', (os, { event, fate }) => (fate === 'reused' ? route(os, event) : fate))
  .do((os, { input }) => input.ie_Class === IECLASS.TIMER && tick(os))
  .returns((_, { input, fate }) => fate !== 'taken' || input.ie_Class === IECLASS.TIMER);
