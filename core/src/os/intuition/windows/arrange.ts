/** Moves, sizes and reorders windows. Only the input task does this, with Intuition's lock held. */
import { intersection } from '../../graphics/regions/shape';
import { Layer } from '../../../abi/graphics/rastport';
import { Gadget, gadgetsFrom } from '../../../abi/intuition/gadgets';
import { CWCODE, IDCMP } from '../../../abi/intuition/idcmp';
import { PrivateWindow } from '../../../abi/intuition/private';
import { requestersFrom } from '../../../abi/intuition/requesters';
import { WFLG, Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import {
  BehindLayer,
  MoveLayerInFrontOf,
  MoveSizeLayer,
  UpfrontLayer,
} from '../../layers/arrangement';
import { LockLayers, UnlockLayers } from '../../layers/locks';
import { layersOf } from '../../layers/stack';
import { boundsInDomain, domainOf, isInBorder } from '../gadgets/domain';
import { eraseRelativeGadgets, isRelative, layOutGadgets } from '../gadgets/refresh';
import { updateMouseFields } from '../input/pointer';
import { notify } from '../notify';
import { type Box, box, boxOf } from '../render/box';
import { eraseBox } from '../render/images';
import { borderLayerOf, drawingIn, RefreshWindowFrame, drawFrame, windowLayers } from './frame';
import { legalBox, setBox } from './geometry';
import { addDamage, repairScreen } from './refresh';
import { hideRequester, showRequester } from './requesters';

function inLayerOf(window: Window, gadget: Gadget): Box {
  return boundsInDomain(gadget, domainOf(gadget, window, null));
}

/** What a change of size takes out of its place is erased, and counts as damage. */
const eraseMovingParts = drawingIn(
  'EraseMovingParts',
  procedure('EraseLockedParts', (window: Window, target: Box) => ({ window, target }))
    .do((os, { window }) => {
      damageRelativeGadgets(os, window);
      return eraseRelativeGadgets(os, gadgetsFrom(window.FirstGadget), window, null);
    })
    .each(
      'strip',
      (_, { window, target }) => {
        const { Width, Height, BorderRight, BorderBottom } = window;
        if (window.Flags & WFLG.GIMMEZEROZERO) return [];
        return [
          ...(target.Width > Width ? [box(Width - BorderRight, 0, BorderRight, Height)] : []),
          ...(target.Height > Height ? [box(0, Height - BorderBottom, Width, BorderBottom)] : []),
        ];
      },
      (loop) =>
        loop.do((os, { window, strip }) => {
          addDamage(os, window.WLayer, strip);
          return eraseBox(os, window.RPort, strip);
        }),
    )
    .returns(() => undefined),
);

function damageRelativeGadgets(os: Os, window: Window): void {
  for (const gadget of gadgetsFrom(window.FirstGadget))
    if (isRelative(gadget) && !isInBorder(gadget))
      addDamage(os, window.WLayer, inLayerOf(window, gadget));
}

/** A SuperBitMap has no damage, so its gadgets are drawn at once. */
function redrawSized(os: Os, window: Window): Outcome<undefined> {
  damageRelativeGadgets(os, window);
  return (window.WLayer.SuperBitMap ? RefreshWindowFrame : drawFrame)(os, window);
}

export const changeBox = procedure('ChangeWindowBox', (window: Window, wanted: Box) => {
  const [old, target] = [boxOf(window), legalBox(window, wanted)];
  const [dw, dh] = [target.Width - old.Width, target.Height - old.Height];
  return {
    window,
    target,
    dx: target.Left - old.Left,
    dy: target.Top - old.Top,
    dw,
    dh,
    isSized: dw !== 0 || dh !== 0,
  };
})
  .do((os, { window }) => LockLayers(os, window.WScreen.LayerInfo))
  .finally((os, { window }) => UnlockLayers(os, window.WScreen.LayerInfo))
  .let('requesters', (_, { window, isSized }) =>
    isSized ? requestersFrom(window.FirstRequest).reverse() : [],
  )
  .each(
    'requester',
    (_, { requesters }) => requesters,
    (loop) => loop.do((os, { requester }) => hideRequester(os, requester)),
  )
  .do((os, { window, target, isSized }) => isSized && eraseMovingParts(os, window, target))
  // A backfill hook may look at the window, and must find the size that its layer has.
  .do((os, { window, target }) => {
    setBox(window, target);
    updateMouseFields(os);
  })
  .each(
    'layer',
    (_, { window, dx, dy, isSized }) => (dx || dy || isSized ? windowLayers(window).reverse() : []),
    (loop) => loop.do((os, { layer, dx, dy, dw, dh }) => MoveSizeLayer(os, layer, dx, dy, dw, dh)),
  )
  .if(
    (_, { isSized }) => isSized,
    (sized) =>
      sized
        .do((os, { window }) => layOutGadgets(os, gadgetsFrom(window.FirstGadget), window, null))
        .do((os, { window }) => redrawSized(os, window))
        .do((os, { window }) => notify(os, window, { class: IDCMP.NEWSIZE })),
  )
  .each(
    'requester',
    (_, { requesters }) => requesters,
    (loop) =>
      loop.do((os, { requester, window }) =>
        showRequester(os, requester, window, windowLayers(window).at(-1) as Layer),
      ),
  )
  .do((os, { window }) => notify(os, window, { class: IDCMP.CHANGEWINDOW, code: CWCODE.MOVESIZE }))
  .returns((os, { window }) => repairScreen(os, window.WScreen));

/** A zoom box at -1, -1 changes only the window's size. */
export function zoom(os: Os, window: Window): Outcome<undefined> {
  const { ZoomBox: other } = window.as(PrivateWindow);
  const now = boxOf(window);
  const staysPut = other.Left === -1 && other.Top === -1;
  const target = box(
    staysPut ? now.Left : other.Left,
    staysPut ? now.Top : other.Top,
    other.Width,
    other.Height,
  );
  Object.assign(other, staysPut ? { ...now, Left: -1, Top: -1 } : now);
  window.Flags ^= WFLG.ZOOMED;
  return changeBox(os, window, target);
}

/** The window goes to the front, to the back, or just in front of another. */
export const changeDepth = procedure(
  'ChangeWindowDepth',
  (window: Window, place: 'front' | 'back' | Window) => ({ window, place }),
)
  .returnIf(
    (_, { window }) => (window.Flags & WFLG.BACKDROP) !== 0,
    () => undefined,
  )
  .do((os, { window }) => LockLayers(os, window.WScreen.LayerInfo))
  .finally((os, { window }) => UnlockLayers(os, window.WScreen.LayerInfo))
  .each(
    'layer',
    (_, { window, place }) =>
      place === 'front' ? windowLayers(window) : windowLayers(window).reverse(),
    (loop) =>
      loop.do((os, { layer, place }) => {
        if (typeof place === 'string')
          return (place === 'front' ? UpfrontLayer : BehindLayer)(os, layer);
        return MoveLayerInFrontOf(os, layer, windowLayers(place).at(-1) as Layer);
      }),
  )
  .do(
    (os, { window }) =>
      window.as(PrivateWindow).WantsDepthChanges &&
      notify(os, window, { class: IDCMP.CHANGEWINDOW, code: CWCODE.DEPTH }),
  )
  .returns((os, { window }) => repairScreen(os, window.WScreen));

export function isCovered(window: Window): boolean {
  const layers = layersOf(window.WScreen.LayerInfo);
  const own = borderLayerOf(window);
  const inFront = layers.slice(
    0,
    layers.findIndex((each) => each.is(own)),
  );
  return inFront.some(
    (each) =>
      each.Window !== window.address &&
      intersection([each.bounds.get()], [own.bounds.get()]).length > 0,
  );
}
