/** Repairs what Intuition drew in a damaged layer, and has the window's program repair the rest. */
import { Layer, LAYERF } from '../../../abi/graphics/rastport';
import { IECLASS, IECODE } from '../../../abi/input';
import { gadgetsFrom } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { PrivateWindow } from '../../../abi/intuition/private';
import { requestersFrom } from '../../../abi/intuition/requesters';
import { SCREEN, Screen } from '../../../abi/intuition/screens';
import { WFLG, Window, windowsOf } from '../../../abi/intuition/windows';
import { rectOfSize } from '../../graphics/drawing/rects';
import { ClearRegion, OrRectRegion } from '../../graphics/regions/regions';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { BehindLayer, UpfrontLayer } from '../../layers/arrangement';
import { BeginUpdate, EndUpdate } from '../../layers/clipping';
import { ScrollRasterBF } from '../../layers/erase';
import { layerOf } from '../gadgets/domain';
import { drawGadgets } from '../gadgets/refresh';
import { notify, passDown } from '../notify';
import type { Box } from '../render/box';
import { drawTitleBar } from '../screens/title-bar';
import { isOpenWindow, isUsable, lockIntuition, unlockIntuition } from '../state';
import {
  borderLayerOf,
  drawingIn,
  drawRequester,
  lockWindow,
  paintFrame,
  unlockWindow,
  windowLayers,
} from './frame';

/** Intuition has yet to hear of some of this layer's damage. */
function isNewlyDamaged(layer: Layer): boolean {
  return (layer.Flags & LAYERF.IREFRESH) !== 0;
}

function forgetDamage(os: Os, layer: Layer): void {
  if (layer.DamageList) ClearRegion(os, layer.DamageList);
  layer.Flags &= ~(LAYERF.REFRESH | LAYERF.IREFRESH);
}

export function addDamage(os: Os, layer: Layer, { Left, Top, Width, Height }: Box): void {
  if (Width <= 0 || Height <= 0 || !layer.DamageList || layer.SuperBitMap) return;
  OrRectRegion(os, layer.DamageList, rectOfSize(Left, Top, Width, Height));
  layer.Flags |= LAYERF.REFRESH | LAYERF.IREFRESH;
}

function redraw(os: Os, window: Window, layer: Layer): Outcome<undefined> {
  const requester = requestersFrom(window.FirstRequest).find(({ ReqLayer }) => layer.is(ReqLayer));
  if (requester) return drawRequester(os, requester, window);
  const gadgets = gadgetsFrom(window.FirstGadget).filter((gadget) =>
    layer.is(layerOf(gadget, window, null)),
  );
  return layer.is(borderLayerOf(window))
    ? paintFrame(os, window, gadgets)
    : drawGadgets(os, gadgets, window, null);
}

const repairLayer = drawingIn(
  'RepairLayer',
  procedure('RepairLockedLayer', (window: Window, layer: Layer) => ({ window, layer }))
    .do((os, { layer }) => {
      layer.Flags &= ~LAYERF.IREFRESH;
      return BeginUpdate(os, layer);
    })
    .do((os, { window, layer }) => redraw(os, window, layer))
    .returns((os, { window, layer }) => {
      EndUpdate(os, layer, false);
      const isProgramsOwn = layer.is(window.WLayer);
      if (!isProgramsOwn || window.Flags & WFLG.NOCAREREFRESH) forgetDamage(os, layer);
      else notify(os, window, { class: IDCMP.REFRESHWINDOW });
      // A console repairs its window even if the program has said that it does not care.
      if (isProgramsOwn && window.Flags & WFLG.NOCAREREFRESH)
        passDown(os, IECLASS.EVENT, IECODE.REFRESH, window.address);
    }),
);

export const repairWindow = procedure('RepairWindow', (window: Window) => ({ window }))
  .each(
    'layer',
    (_, { window }) => windowLayers(window).filter(isNewlyDamaged),
    (loop) => loop.do((os, { window, layer }) => repairLayer(os, window, layer)),
  )
  .returns(() => undefined);

/** This follows every change to the layers of a screen. The caller holds Intuition's lock. */
export const repairScreen = procedure('RepairScreen', (screen: Screen) => ({ screen }))
  .do((os, { screen }) => {
    if (!screen.BarLayer || !isNewlyDamaged(screen.BarLayer)) return undefined;
    forgetDamage(os, screen.BarLayer);
    return drawTitleBar(os, screen);
  })
  .each(
    'window',
    (_, { screen }) => windowsOf(screen),
    (loop) => loop.do((os, { window }) => isOpenWindow(os, window) && repairWindow(os, window)),
  )
  .returns(() => undefined);

export const BeginRefresh = procedure('BeginRefresh', (window: Window) => ({ window }))
  .returnIf(
    (os, { window }) => !isUsable(os, window),
    () => undefined,
  )
  .do((os, { window }) => lockWindow(os, window))
  .do(
    (os, { window }) =>
      window.as(PrivateWindow).RefreshNesting++ === 0 && BeginUpdate(os, window.WLayer),
  )
  .returns((_, { window }): undefined => {
    window.Flags |= WFLG.WINDOWREFRESH;
  });

export function EndRefresh(os: Os, window: Window, isComplete: boolean): void {
  const own = window.as(PrivateWindow);
  if (!isUsable(os, window) || own.RefreshNesting === 0) return;
  if (--own.RefreshNesting === 0) {
    EndUpdate(os, window.WLayer, isComplete);
    if (isComplete) forgetDamage(os, window.WLayer);
    window.Flags &= ~WFLG.WINDOWREFRESH;
  }
  unlockWindow(os, window);
}

type Scroll = [dx: number, dy: number, xMin: number, yMin: number, xMax: number, yMax: number];

export const ScrollWindowRaster = procedure(
  'ScrollWindowRaster',
  (window: Window, ...scroll: Scroll) => ({ window, scroll }),
)
  .returnIf(
    (os, { window }) => !isUsable(os, window),
    () => undefined,
  )
  .do((os, { window, scroll }) => ScrollRasterBF(os, window.RPort, ...scroll))
  .returns((os, { window }) => repairWindow(os, window));

/** The bar lies in front of the backdrop windows or behind them, and always behind all others. */
export const ShowTitle = procedure('ShowTitle', (screen: Screen, isShown: boolean) => ({
  screen,
  isShown,
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .do((os, { screen, isShown }) => {
    screen.Flags = isShown ? screen.Flags | SCREEN.SHOWTITLE : screen.Flags & ~SCREEN.SHOWTITLE;
    return screen.BarLayer && (isShown ? UpfrontLayer : BehindLayer)(os, screen.BarLayer);
  })
  .returns((os, { screen }) => repairScreen(os, screen));
