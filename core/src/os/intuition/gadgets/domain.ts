/** Works out where a gadget is. Its domain is the window, the inside of one, or a requester. */
import type { Layer } from '../../../abi/graphics/rastport';
import { ExtGadget, GACT, type Gadget, GFLG, GMORE, GTYP } from '../../../abi/intuition/gadgets';
import type { Requester } from '../../../abi/intuition/requesters';
import { WFLG, type Window } from '../../../abi/intuition/windows';
import { type Box, box, boxOf, moved, type Position } from '../render/box';

const IN_BORDER =
  GACT.LEFTBORDER | GACT.RIGHTBORDER | GACT.TOPBORDER | GACT.BOTTOMBORDER | GACT.BORDERSNIFF;

export function isInBorder(gadget: Gadget): boolean {
  return (gadget.Activation & IN_BORDER) !== 0 || (gadget.GadgetType & GTYP.SYSGADGET) !== 0;
}

/** A requester counts only for a gadget that says that it is in one. */
export function requesterOf(gadget: Gadget, requester: Requester | null): Requester | null {
  return gadget.GadgetType & GTYP.REQGADGET ? requester : null;
}

function isInOuterLayer(gadget: Gadget, window: Window): boolean {
  const isOuter = (gadget.GadgetType & (GTYP.GZZGADGET | GTYP.SYSGADGET)) !== 0;
  return isOuter && (window.Flags & WFLG.GIMMEZEROZERO) !== 0;
}

/** Returns the domain in the window's coordinates. */
export function domainOf(gadget: Gadget, window: Window, requester: Requester | null): Box {
  const { Width, Height, BorderLeft, BorderTop, BorderRight, BorderBottom } = window;
  const isInset = window.Flags & WFLG.GIMMEZEROZERO && !isInOuterLayer(gadget, window);
  const inner = isInset
    ? box(
        BorderLeft,
        BorderTop,
        Width - BorderLeft - BorderRight,
        Height - BorderTop - BorderBottom,
      )
    : box(0, 0, Width, Height);
  const own = requesterOf(gadget, requester);
  return own ? moved(boxOf(own), inner.Left, inner.Top) : inner;
}

/** A requester that is not on show has no layer. */
export function layerOf(gadget: Gadget, window: Window, requester: Requester | null): Layer | null {
  if (gadget.GadgetType & GTYP.REQGADGET) return requester?.ReqLayer ?? null;
  return ((isInOuterLayer(gadget, window) && window.BorderRPort) || window.RPort).Layer;
}

function resolved({ Left, Top, Width, Height }: Box, flags: number, domain: Box): Box {
  return box(
    flags & GFLG.RELRIGHT ? Left + domain.Width - 1 : Left,
    flags & GFLG.RELBOTTOM ? Top + domain.Height - 1 : Top,
    flags & GFLG.RELWIDTH ? Width + domain.Width : Width,
    flags & GFLG.RELHEIGHT ? Height + domain.Height : Height,
  );
}

/** Returns a gadget's box in the coordinates that it draws in. */
export function boxInDomain(gadget: Gadget, domain: Box): Box {
  return resolved(boxOf(gadget), gadget.Flags, domain);
}

export function moreFlagsOf(gadget: Gadget): number {
  return gadget.Flags & GFLG.EXTENDED ? gadget.as(ExtGadget).MoreFlags : 0;
}

/** Returns the box around all of a gadget's imagery, as far as the gadget says what that is. */
export function boundsInDomain(gadget: Gadget, domain: Box): Box {
  if (!(moreFlagsOf(gadget) & GMORE.BOUNDS)) return boxInDomain(gadget, domain);
  const { BoundsLeftEdge, BoundsTopEdge, BoundsWidth, BoundsHeight } = gadget.as(ExtGadget);
  const bounds = box(BoundsLeftEdge, BoundsTopEdge, BoundsWidth, BoundsHeight);
  return resolved(bounds, gadget.Flags, domain);
}

/** Returns the position in the window of the point that a gadget draws at as 0, 0. */
export function originOf(gadget: Gadget, window: Window, requester: Requester | null): Position {
  const { Left, Top } = domainOf(gadget, window, requester);
  const layer = window.Flags & WFLG.SUPER_BITMAP ? layerOf(gadget, window, requester) : null;
  return { x: Left - (layer?.Scroll_X ?? 0), y: Top - (layer?.Scroll_Y ?? 0) };
}

/** Returns a gadget's select box in the window's coordinates. */
export function gadgetBox(gadget: Gadget, window: Window, requester: Requester | null): Box {
  const { x, y } = originOf(gadget, window, requester);
  return moved(boxInDomain(gadget, domainOf(gadget, window, requester)), x, y);
}

/** Returns a gadget's bounding box in the window's coordinates. */
export function gadgetBounds(gadget: Gadget, window: Window, requester: Requester | null): Box {
  const { x, y } = originOf(gadget, window, requester);
  return moved(boundsInDomain(gadget, domainOf(gadget, window, requester)), x, y);
}
