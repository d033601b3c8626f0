/** Draws gadgets, lays them out, and changes them while they are on show. */
import { GM, GREDRAW } from '../../../abi/intuition/gadgetclass';
import { type Gadget, gadgetsFrom, GFLG, GTYP, PROP } from '../../../abi/intuition/gadgets';
import type { Requester } from '../../../abi/intuition/requesters';
import type { Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { eraseBox } from '../render/images';
import { isCustom, sendToGadget } from './dispatch';
import { boundsInDomain } from './domain';
import { withGadgetInfo, withRastPort } from './gadget-info';
import { propInfoOf } from './knob';

export const TO_THE_END = -1;
/** This count also stands for all the other gadgets of a requester. */
const WHOLE_REQUESTER = -2;

const RELATIVE = GFLG.RELRIGHT | GFLG.RELBOTTOM | GFLG.RELWIDTH | GFLG.RELHEIGHT | GFLG.RELSPECIAL;

export function isRelative({ Flags }: Gadget): boolean {
  return (Flags & RELATIVE) !== 0;
}

type ForGadgets = (
  os: Os,
  gadgets: readonly Gadget[],
  window: Window,
  requester: Requester | null,
) => Outcome<undefined>;

function forEach<Data>(
  name: string,
  work: (
    os: Os,
    gadget: Gadget,
    window: Window,
    requester: Requester | null,
    data: Data,
  ) => unknown,
  data: Data,
): ForGadgets {
  return procedure(
    name,
    (gadgets: readonly Gadget[], window: Window, requester: Requester | null) => ({
      gadgets,
      window,
      requester,
    }),
  )
    .each(
      'gadget',
      (_, { gadgets }) => gadgets,
      (loop) =>
        loop.do((os, { gadget, window, requester }) => work(os, gadget, window, requester, data)),
    )
    .returns(() => undefined);
}

/** Sends GM_RENDER, with one of `GREDRAW`, if there is a GadgetInfo to draw with. */
export const renderGadget = withRastPort('RenderGadget', (os, gadget, info, rp, redraw: number) =>
  sendToGadget(os, gadget, [GM.RENDER, info, rp, redraw]),
);

const drawInOrder = forEach(
  'DrawGadgets',
  withGadgetInfo('DrawGadget', renderGadget),
  GREDRAW.REDRAW,
);

/** The first gadget of a list is the first to be hit, so it is drawn last. */
export const drawGadgets: ForGadgets = (os, gadgets, window, requester) =>
  drawInOrder(os, [...gadgets].reverse(), window, requester);

const layOut = withGadgetInfo('LayOutGadget', (os, gadget, info, isInitial: boolean) =>
  isCustom(gadget) && gadget.Flags & RELATIVE
    ? sendToGadget(os, gadget, [GM.LAYOUT, info, Number(isInitial)])
    : 0,
);

export const layOutNewGadgets = forEach('LayOutNewGadgets', layOut, true);
/** This is for after a window has changed its size. */
export const layOutGadgets = forEach('LayOutGadgets', layOut, false);

const erase = withRastPort<null>('EraseGadget', (os, gadget, info, rp) =>
  gadget.Flags & RELATIVE ? eraseBox(os, rp, boundsInDomain(gadget, info.gi_Domain)) : undefined,
);

/** This is for before a window changes its size. */
export const eraseRelativeGadgets = forEach(
  'EraseRelativeGadgets',
  withGadgetInfo('EraseRelativeGadget', erase),
  null,
);

export function RefreshGList(
  os: Os,
  first: Gadget | null,
  window: Window | null,
  requester: Requester | null,
  count: number,
): Outcome<undefined> {
  if (!first || !window) return undefined;
  const isWhole = count === WHOLE_REQUESTER && first.GadgetType & GTYP.REQGADGET && requester;
  const gadgets = gadgetsFrom(isWhole ? requester.ReqGadget : first, count);
  return drawGadgets(os, gadgets, window, requester);
}

export function RefreshGadgets(
  os: Os,
  first: Gadget | null,
  window: Window | null,
  requester: Requester | null,
): Outcome<undefined> {
  return RefreshGList(os, first, window, requester, WHOLE_REQUESTER);
}

export const OnGadget: typeof RefreshGadgets = (os, gadget, window, requester) => {
  if (gadget) gadget.Flags &= ~GFLG.DISABLED;
  return RefreshGadgets(os, gadget, window, requester);
};

export const OffGadget: typeof RefreshGadgets = (os, gadget, window, requester) => {
  if (gadget) gadget.Flags |= GFLG.DISABLED;
  return RefreshGadgets(os, gadget, window, requester);
};

type PropValues = [flags: number, hPot: number, vPot: number, hBody: number, vBody: number];

export function NewModifyProp(
  os: Os,
  gadget: Gadget,
  window: Window | null,
  requester: Requester | null,
  ...[flags, HorizPot, VertPot, HorizBody, VertBody, count]: [...PropValues, count: number]
): Outcome<undefined> {
  const prop = propInfoOf(gadget);
  // The user may be holding the knob, which is not the program's to change.
  const Flags = (flags & ~PROP.KNOBHIT) | (prop.Flags & PROP.KNOBHIT);
  Object.assign(prop, { Flags, HorizPot, VertPot, HorizBody, VertBody });
  return RefreshGList(os, gadget, window, requester, count);
}

export function ModifyProp(
  os: Os,
  gadget: Gadget,
  window: Window | null,
  requester: Requester | null,
  ...values: PropValues
): Outcome<undefined> {
  return NewModifyProp(os, gadget, window, requester, ...values, TO_THE_END);
}
