/** Adds gadgets to the list of a window or a requester, and takes them out again. */
import { GACT, type Gadget, gadgetsFrom, GTYP } from '../../../abi/intuition/gadgets';
import { type Requester, requestersFrom } from '../../../abi/intuition/requesters';
import { WFLG, type Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { lockIntuition, unlockIntuition } from '../state';
import { activeGadget, goInactive } from './activation';
import { gadgetBox } from './domain';
import { layOutNewGadgets } from './refresh';

const NOT_FOUND = -1;

function gadgetsIn(window: Window, requester: Requester | null): Gadget[] {
  return gadgetsFrom(requester ? requester.ReqGadget : window.FirstGadget);
}

function linkAfter(
  previous: Gadget | undefined,
  next: Gadget | undefined,
  window: Window,
  requester: Requester | null,
): void {
  if (previous) previous.NextGadget = next?.address ?? 0;
  else if (requester) requester.ReqGadget = next ?? null;
  else window.FirstGadget = next ?? null;
}

/** A gadget that reaches into the border is drawn with it, even if it does not say that it is there. */
function sniffBorder(gadget: Gadget, window: Window): void {
  if (window.Flags & WFLG.GIMMEZEROZERO && !(gadget.GadgetType & GTYP.GZZGADGET)) return;
  const { Left, Top, Width, Height } = gadgetBox(gadget, window, null);
  const isInside =
    Left >= window.BorderLeft &&
    Top >= window.BorderTop &&
    Left + Width <= window.Width - window.BorderRight &&
    Top + Height <= window.Height - window.BorderBottom;
  if (isInside || Width <= 0 || Height <= 0) gadget.Activation &= ~GACT.BORDERSNIFF;
  else gadget.Activation |= GACT.BORDERSNIFF;
}

/** Prepares gadgets that have become part of a window or a requester. It does not draw them. */
export function adoptGadgets(
  os: Os,
  gadgets: readonly Gadget[],
  window: Window,
  requester: Requester | null,
): Outcome<undefined> {
  for (const gadget of gadgets) {
    if (requester) gadget.GadgetType |= GTYP.REQGADGET;
    else sniffBorder(gadget, window);
  }
  return layOutNewGadgets(os, gadgets, window, requester);
}

export const AddGList = procedure(
  'AddGList',
  (
    window: Window,
    first: Gadget | null,
    wanted: number,
    count: number,
    given: Requester | null,
  ) => ({
    window,
    wanted,
    added: gadgetsFrom(first, count),
    requester: first && first.GadgetType & GTYP.REQGADGET ? given : null,
  }),
)
  .do(lockIntuition)
  .finally(unlockIntuition)
  .let('position', (_, { window, wanted, added, requester }) => {
    const present = gadgetsIn(window, requester);
    const position = Math.min(wanted & 0xffff, present.length);
    if (added.length === 0) return NOT_FOUND;
    linkAfter(added.at(-1), present[position], window, requester);
    linkAfter(present[position - 1], added[0], window, requester);
    return position;
  })
  .do((os, { added, window, requester }) => adoptGadgets(os, added, window, requester))
  .returns((_, { position }) => position);

export function AddGadget(
  os: Os,
  window: Window,
  gadget: Gadget | null,
  position: number,
): Outcome<number> {
  return AddGList(os, window, gadget, position, 1, null);
}

/** Returns the requester that has a gadget in its list, or null for one of the window's own. */
function holderOf(window: Window, gadget: Gadget | null): Requester | null {
  if (!gadget || !(gadget.GadgetType & GTYP.REQGADGET)) return null;
  const requesters = requestersFrom(window.FirstRequest);
  return requesters.find((each) => gadgetsIn(window, each).some((it) => it.is(gadget))) ?? null;
}

export const RemoveGList = procedure(
  'RemoveGList',
  (window: Window, first: Gadget | null, count: number) => ({ window, first, count }),
)
  .do(lockIntuition)
  .finally(unlockIntuition)
  .let('requester', (_, { window, first }) => holderOf(window, first))
  .let('present', (_, { window, requester }) => gadgetsIn(window, requester))
  .let('position', (_, { present, first }) => present.findIndex((each) => each.is(first)))
  .returnIf(
    (_, { position, count }) => position === NOT_FOUND || count === 0,
    (_, { position }) => position,
  )
  .let('removed', (_, { present, position, count }) =>
    present.slice(position, count < 0 ? undefined : position + count),
  )
  .do((os, { window, requester, removed }) => {
    const active = removed.find((each) => each.is(activeGadget(os)));
    return active && goInactive(os, active, window, requester, true);
  })
  .returns((_, { window, requester, present, position, removed }) => {
    linkAfter(present[position - 1], present[position + removed.length], window, requester);
    linkAfter(removed.at(-1), undefined, window, requester);
    return position;
  });

export function RemoveGadget(os: Os, window: Window, gadget: Gadget | null): Outcome<number> {
  return RemoveGList(os, window, gadget, 1);
}
