/** Gives input to the active gadget, and acts on what it answers. */
import { EITHER_SHIFT, InputEvent } from '../../../abi/input';
import { GMR } from '../../../abi/intuition/gadgetclass';
import { GACT, Gadget, gadgetsFrom, GFLG, GMORE, GTYP } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import {
  activeGadget,
  type GadgetAnswer,
  goActive,
  goInactive,
  handleInput,
} from '../gadgets/activation';
import { moreFlagsOf, requesterOf } from '../gadgets/domain';
import { notify } from '../notify';
import { ScreenToBack } from '../screens/arrange';
import { intuitionBase, isUsable, lockIntuition, unlockIntuition } from '../state';
import { isCovered } from '../windows/arrange';
import { WindowToBack, WindowToFront, ZipWindow } from '../windows/deferred';
import { repairWindow } from '../windows/refresh';
import { EndRequest } from '../windows/requesters';
import { systemTypeOf } from '../windows/system-gadgets';
import { currentInteraction, interaction } from './interaction';

/** This says what became of an event. One that is to be reused is looked at again, with no gadget active. */
export type Fate = 'taken' | 'passed' | 'reused';

function actOnSystemGadget(os: Os, window: Window, type: number): void {
  const isShifted = (intuitionBase(os).Qualifier & EITHER_SHIFT) !== 0;
  if (type === GTYP.CLOSE) notify(os, window, { class: IDCMP.CLOSEWINDOW });
  if (type === GTYP.WZOOM) ZipWindow(os, window);
  if (type === GTYP.WDEPTH)
    (isCovered(window) && !isShifted ? WindowToFront : WindowToBack)(os, window);
  if (type === GTYP.SDEPTH) ScreenToBack(os, window.WScreen);
}

function release(os: Os, window: Window, gadget: Gadget, code: number): Outcome<unknown> {
  const { Activation, GadgetType } = gadget;
  if (systemTypeOf(gadget)) return actOnSystemGadget(os, window, systemTypeOf(gadget));
  if (Activation & GACT.RELVERIFY)
    notify(os, window, { class: IDCMP.GADGETUP, code, address: gadget.address });
  const requester =
    Activation & GACT.ENDGADGET && GadgetType & GTYP.REQGADGET ? window.FirstRequest : null;
  return requester && EndRequest(os, requester, window);
}

/** Returns the gadget that Tab or Shift-Tab leads to. */
function nextInCycle(window: Window, from: Gadget, result: number): Gadget | undefined {
  if (!(result & (GMR.NEXTACTIVE | GMR.PREVACTIVE))) return undefined;
  const list = gadgetsFrom(requesterOf(from, window.FirstRequest)?.ReqGadget ?? window.FirstGadget);
  if (result & GMR.PREVACTIVE) list.reverse();
  const after = list.findIndex((each) => each.is(from)) + 1;
  return [...list.slice(after), ...list.slice(0, after)].find(
    ({ Flags }) => Flags & GFLG.TABCYCLE && !(Flags & GFLG.DISABLED),
  );
}

/** Gadgets that all pass the focus on must not keep the input task busy for ever. */
const MAX_HOPS = 256;

/** Acts on a gadget's answer. One that declines to become active is not told to go inactive. */
const settle = procedure(
  'SettleGadget',
  (window: Window, gadget: Gadget, answer: GadgetAnswer) => ({
    window,
    gadget,
    answer,
    fate: answer.result & GMR.REUSE ? 'reused' : 'taken',
    hops: 0,
  }),
)
  .while(
    (_, { answer }) => answer.result !== GMR.MEACTIVE,
    (loop) =>
      loop
        .do((os, { window, gadget }) => {
          interaction(os).value = null;
          return (
            gadget.is(activeGadget(os)) &&
            goInactive(os, gadget, window, window.FirstRequest, false)
          );
        })
        .let('next', (_, { window, gadget, answer, hops }) =>
          hops < MAX_HOPS ? nextInCycle(window, gadget, answer.result) : undefined,
        )
        .do(
          (os, { window, gadget, answer }) =>
            answer.result & GMR.VERIFY && release(os, window, gadget, answer.code),
        )
        .returnIf(
          (_, { next }) => !next,
          (_, { fate }) => fate as Fate,
        )
        .set('hops', (_, { hops }) => hops + 1)
        .set('gadget', (_, { next }) => next as Gadget)
        .set('answer', (os, { window, gadget }) => {
          announce(os, window, gadget);
          return goActive(os, gadget, window, window.FirstRequest, null);
        }),
  )
  .returns((os, { window, gadget }): Fate => {
    interaction(os).value = { kind: 'gadget', window: window.address, gadget: gadget.address };
    return 'taken';
  });

function announce(os: Os, window: Window, gadget: Gadget): void {
  if (gadget.Activation & GACT.IMMEDIATE && !systemTypeOf(gadget))
    notify(os, window, { class: IDCMP.GADGETDOWN, address: gadget.address });
}

/** There is no event if a program activates the gadget. */
export const startGadget = procedure(
  'StartGadget',
  (window: Window, gadget: Gadget, event: InputEvent | null) => ({ window, gadget, event }),
)
  .do((os, { window, gadget, event }) => event && announce(os, window, gadget))
  .let('answer', (os, { window, gadget, event }) =>
    goActive(os, gadget, window, window.FirstRequest, event),
  )
  .returns((os, { window, gadget, answer }) =>
    settle(os, window, gadget, {
      ...answer,
      result: answer.result === GMR.REUSE ? GMR.NOREUSE : answer.result & ~GMR.REUSE,
    }),
  );

export const feedGadget = procedure(
  'FeedGadget',
  (window: Window, gadget: Gadget, event: InputEvent) => ({ window, gadget, event }),
)
  .let('answer', (os, { window, gadget, event }) =>
    handleInput(os, gadget, window, window.FirstRequest, event),
  )
  .do(
    (os, { window, gadget }) =>
      moreFlagsOf(gadget) & GMORE.SCROLLRASTER && repairWindow(os, window),
  )
  .returns((os, { window, gadget, answer }) => settle(os, window, gadget, answer));

/** A member of a toolkit's group is on no list of Intuition's, and can be activated all the same. */
function isWithinReach(gadget: Gadget, { FirstGadget, FirstRequest }: Window): boolean {
  const { GadgetType } = gadget;
  if (!FirstRequest && (GadgetType & GTYP.GTYPEMASK) === GTYP.CUSTOMGADGET)
    return !(GadgetType & GTYP.REQGADGET);
  const list = gadgetsFrom(FirstRequest ? FirstRequest.ReqGadget : FirstGadget);
  return list.some((each) => each.is(gadget));
}

function mayActivate(os: Os, gadget: Gadget, window: Window): boolean {
  const type = gadget.GadgetType & GTYP.GTYPEMASK;
  return (
    (type === GTYP.STRGADGET || type === GTYP.CUSTOMGADGET) &&
    window.is(intuitionBase(os).ActiveWindow) &&
    currentInteraction(os) === null &&
    !(gadget.Flags & GFLG.DISABLED) &&
    isWithinReach(gadget, window)
  );
}

export const ActivateGadget = procedure(
  'ActivateGadget',
  (gadget: Gadget | null, window: Window) => ({
    gadget,
    window,
  }),
)
  .do(lockIntuition)
  .finally(unlockIntuition)
  .returnIf(
    (os, { gadget, window }) =>
      !gadget || !isUsable(os, window) || !mayActivate(os, gadget, window),
    () => false,
  )
  .do((os, { gadget, window }) => gadget && startGadget(os, window, gadget, null))
  .returns(() => true);
