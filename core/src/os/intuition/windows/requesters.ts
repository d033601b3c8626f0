/** Requesters are layers inside a window, which take its input while they are up. */
import { Layer, LAYERF, LAYERS_BACKFILL, LAYERS_NOBACKFILL } from '../../../abi/graphics/rastport';
import { IECODE } from '../../../abi/input';
import { gadgetsFrom } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { REQ, Requester, requestersFrom } from '../../../abi/intuition/requesters';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { rectOfSize } from '../../graphics/drawing/rects';
import { SetFont } from '../../graphics/text/fonts';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { createLayer, DeleteLayer } from '../../layers/arrangement';
import { adoptGadgets } from '../gadgets/lists';
import { abortGadget } from '../input/interaction';
import { notify } from '../notify';
import { clamp } from '../numbers';
import { type Box, boxOf, moved } from '../render/box';
import { isUsable, lockIntuition, unlockIntuition } from '../state';
import { drawRequester, windowLayers } from './frame';
import { innerBox } from './geometry';
import { repairScreen } from './refresh';

export function InitRequester(os: Os, requester: Requester): void {
  os.memory.writeBytes(requester.address, new Uint8Array(Requester.size));
}

/** Returns the part of the window that a requester's position is measured in, on the screen. */
function roomIn(window: Window): Box {
  const whole = boxOf(window);
  return window.Flags & WFLG.GIMMEZEROZERO ? moved(innerBox(window), whole.Left, whole.Top) : whole;
}

/** Gives a requester the layer that fits its window as that is now, or none if none of it shows. */
export const showRequester = procedure(
  'ShowRequester',
  (requester: Requester, window: Window, behind: Layer) => ({ requester, window, behind }),
)
  .let('layer', (os, { requester, window, behind }) => {
    const [room, inner] = [
      roomIn(window),
      moved(innerBox(window), window.LeftEdge, window.TopEdge),
    ];
    const { Left, Top, Width, Height } = moved(boxOf(requester), room.Left, room.Top);
    const width = Math.min(Width, inner.Left + inner.Width - Left);
    const height = Math.min(Height, inner.Top + inner.Height - Top);
    const isOff = width <= 0 || height <= 0;
    requester.Flags = isOff
      ? requester.Flags | REQ.REQOFFWINDOW
      : requester.Flags & ~REQ.REQOFFWINDOW;
    if (isOff) return null;
    return createLayer(os, window.WScreen.LayerInfo, {
      bitMap: window.RPort.BitMap,
      bounds: rectOfSize(Left, Top, width, height),
      flags:
        (requester.Flags & REQ.SIMPLEREQ ? LAYERF.SIMPLE : LAYERF.SMART) |
        (behind.Flags & LAYERF.BACKDROP),
      depth: behind,
      hook: requester.Flags & REQ.NOREQBACKFILL ? LAYERS_NOBACKFILL : LAYERS_BACKFILL,
    });
  })
  .returns((os, { requester, window, layer }) => {
    requester.ReqLayer = layer;
    if (!layer) return undefined;
    layer.Window = window.address;
    SetFont(os, layer.rp, window.IFont);
    return drawRequester(os, requester, window);
  });

export function hideRequester(os: Os, requester: Requester): Outcome<unknown> {
  const layer = requester.ReqLayer;
  requester.ReqLayer = null;
  return layer && DeleteLayer(os, layer);
}

/** A requester with POINTREL is centred in the window, or put at the pointer if it is the DMRequest. */
function position(requester: Requester, window: Window): void {
  if (!(requester.Flags & REQ.POINTREL)) return;
  const { Width, Height } = requester;
  const room = moved(roomIn(window), -window.LeftEdge, -window.TopEdge);
  const { x, y } = requester.is(window.DMRequest)
    ? { x: window.MouseX - room.Left, y: window.MouseY - room.Top }
    : { x: (room.Width - Width) >> 1, y: (room.Height - Height) >> 1 };
  const inner = moved(innerBox(window), -room.Left, -room.Top);
  requester.LeftEdge = clamp(x + requester.RelLeft, inner.Left, inner.Left + inner.Width - Width);
  requester.TopEdge = clamp(y + requester.RelTop, inner.Top, inner.Top + inner.Height - Height);
}

export const Request = procedure('Request', (requester: Requester, window: Window) => ({
  requester,
  window,
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .returnIf(
    (os, { window }) => !isUsable(os, window),
    () => false,
  )
  .do((os, { window }) => abortGadget(os, window))
  .let('behind', (_, { window }) => windowLayers(window).at(-1) as Layer)
  .do((os, { requester, window }) => {
    position(requester, window);
    requester.OlderRequest = window.FirstRequest?.address ?? 0;
    requester.RWindow = window.address;
    requester.ReqLayer = null;
    requester.Flags |= REQ.REQACTIVE;
    window.FirstRequest = requester;
    window.ReqCount++;
    window.Flags |= WFLG.INREQUEST;
    return adoptGadgets(os, gadgetsFrom(requester.ReqGadget), window, requester);
  })
  .do((os, { requester, window, behind }) => showRequester(os, requester, window, behind))
  .returns((os, { requester, window }) => {
    notify(os, window, { class: IDCMP.REQSET, code: IECODE.REQSET, address: requester.address });
    return true;
  });

export const EndRequest = procedure('EndRequest', (requester: Requester, window: Window) => ({
  requester,
  window,
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .returnIf(
    (os, { requester, window }) =>
      !isUsable(os, window) ||
      !requestersFrom(window.FirstRequest).some((each) => each.is(requester)),
    () => undefined,
  )
  .do((os, { requester, window }) => requester.is(window.FirstRequest) && abortGadget(os, window))
  .do((os, { requester, window }) => {
    const others = requestersFrom(window.FirstRequest).filter((each) => !each.is(requester));
    others.forEach((each, index) => (each.OlderRequest = others[index + 1]?.address ?? 0));
    window.FirstRequest = others[0] ?? null;
    window.ReqCount = others.length;
    if (others.length === 0) window.Flags &= ~WFLG.INREQUEST;
    requester.Flags &= ~REQ.REQACTIVE;
    return hideRequester(os, requester);
  })
  .do((os, { window }) => repairScreen(os, window.WScreen))
  .returns((os, { requester, window }): undefined => {
    notify(os, window, {
      class: IDCMP.REQCLEAR,
      code: IECODE.REQCLEAR,
      address: requester.address,
    });
  });

export function SetDMRequest(_: Os, window: Window, requester: Requester | null): boolean {
  if (requestersFrom(window.FirstRequest).some((each) => each.is(window.DMRequest))) return false;
  window.DMRequest = requester;
  return true;
}

export function ClearDMRequest(os: Os, window: Window): boolean {
  return SetDMRequest(os, window, null);
}
