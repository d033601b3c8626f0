/** Draws a window's border, its title and its gadgets, and its requesters. */
import { MINTERM } from '../../../abi/graphics/gfx';
import { Layer } from '../../../abi/graphics/rastport';
import { Gadget, gadgetsFrom } from '../../../abi/intuition/gadgets';
import { IDS } from '../../../abi/intuition/imageclass';
import { PrivateWindow } from '../../../abi/intuition/private';
import { REQ, Requester, requestersFrom } from '../../../abi/intuition/requesters';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { BltBitMapRastPort } from '../../graphics/drawing/blits';
import { SetFont } from '../../graphics/text/fonts';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { InstallClipRegion } from '../../layers/clipping';
import { LockLayer, LockLayerInfo, UnlockLayer, UnlockLayerInfo } from '../../layers/locks';
import { gadgetBox, isInBorder } from '../gadgets/domain';
import { drawGadgets } from '../gadgets/refresh';
import { DrawBorder } from '../render/borders';
import { around, type Box, box, inset } from '../render/box';
import { Canvas, paint } from '../render/canvas';
import { DrawImageState } from '../render/images';
import { pensOf } from '../render/pens';
import { PrintIText } from '../render/texts';
import { drawTitle, updateScreenTitle } from '../screens/title-bar';
import { drawInfoOf, isUsable } from '../state';
import { innerBox, titleBarHeight } from './geometry';
import { systemTypeOf, titleBox } from './system-gadgets';

export function borderLayerOf(window: Window): Layer {
  return window.as(PrivateWindow).BorderLayer ?? window.WLayer;
}

/** Returns the window's own layers from back to front. Those of its requesters are not among them. */
export function ownLayers(window: Window): Layer[] {
  const { BorderLayer, WLayer } = window.as(PrivateWindow);
  return [...(BorderLayer ? [BorderLayer] : []), ...(WLayer.address ? [WLayer] : [])];
}

/** Returns all of a window's layers from back to front. */
export function windowLayers(window: Window): Layer[] {
  return [
    ...ownLayers(window),
    ...requestersFrom(window.FirstRequest)
      .flatMap(({ ReqLayer }) => ReqLayer ?? [])
      .reverse(),
  ];
}

/** Whoever takes more than one layer must hold the Layer_Info first. */
export const lockWindow = procedure('LockWindow', (window: Window) => ({ window }))
  .do((os, { window }) => LockLayerInfo(os, window.WScreen.LayerInfo))
  .each(
    'layer',
    (_, { window }) => ownLayers(window),
    (loop) => loop.do((os, { layer }) => LockLayer(os, layer)),
  )
  .returns(() => undefined);

export function unlockWindow(os: Os, window: Window): void {
  for (const layer of ownLayers(window)) UnlockLayer(os, layer);
  UnlockLayerInfo(os, window.WScreen.LayerInfo);
}

/** Makes a function that draws in a locked window, without the clip region that its program has set. */
export function drawingIn<Data = void>(
  name: string,
  draw: (os: Os, window: Window, data: Data) => unknown,
): (os: Os, window: Window, data: Data) => Outcome<undefined> {
  return procedure(name, (window: Window, data: Data) => ({ window, data }))
    .do((os, { window }) => lockWindow(os, window))
    .finally((os, { window }) => unlockWindow(os, window))
    .let('region', (_, { window }) => window.WLayer.ClipRegion)
    .do((os, { window, region }) => region && InstallClipRegion(os, window.WLayer, null))
    .finally((os, { window, region }) => region && InstallClipRegion(os, window.WLayer, region))
    .do((os, { window, data }) => draw(os, window, data))
    .returns(() => undefined);
}

function bevel(
  canvas: Canvas,
  { Left, Top, Width, Height }: Box,
  upper: number,
  lower: number,
): void {
  canvas.fill(upper, box(Left, Top, Width, 1));
  canvas.fill(upper, box(Left, Top, 1, Height));
  canvas.fill(lower, box(Left + Width - 1, Top + 1, 1, Height - 1));
  canvas.fill(lower, box(Left + 1, Top + Height - 1, Width - 1, 1));
}

function framePens(window: Window): Record<'fill' | 'text' | 'shine' | 'shadow', number> {
  const drawInfo = drawInfoOf(window.WScreen);
  const pens = pensOf(drawInfo);
  const isActive = (window.Flags & WFLG.WINDOWACTIVE) !== 0;
  const edges = { shine: pens.SHINEPEN, shadow: pens.SHADOWPEN };
  return isActive
    ? { ...edges, fill: pens.FILLPEN, text: pens.FILLTEXTPEN }
    : { ...edges, fill: pens.BACKGROUNDPEN, text: pens.TEXTPEN };
}

function hasTitleBar(window: Window): boolean {
  return window.BorderTop >= titleBarHeight(window.WScreen);
}

function paintBorder(os: Os, window: Window, parts: 'title' | 'all'): void {
  const { fill, text, shine, shadow } = framePens(window);
  const whole = box(0, 0, window.Width, window.Height);
  const inner = innerBox(window);
  const isBorderless = (window.Flags & WFLG.BORDERLESS) !== 0;
  const title = titleBox(window);
  paint(os, window.WScreen.RastPort, (canvas) => {
    const layer = borderLayerOf(window);
    canvas.rp.Layer = layer;
    canvas.rp.Mask = 0xff;
    SetFont(os, canvas.rp, drawInfoOf(window.WScreen).dri_Font);
    if (parts === 'title' && hasTitleBar(window))
      canvas.fill(fill, box(title.Left, 1, title.Width, window.BorderTop - 2));
    if (parts === 'all') {
      const strips = around(whole, inner);
      for (const strip of isBorderless ? strips.slice(0, 1) : strips) canvas.fill(fill, strip);
      if (!isBorderless) bevel(canvas, inset(inner, -1, -1), shadow, shine);
      if (!isBorderless || hasTitleBar(window))
        bevel(canvas, isBorderless ? { ...whole, Height: inner.Top } : whole, shine, shadow);
    }
    if (hasTitleBar(window)) drawTitle(canvas, text, window.Title, title);
  });
}

export function borderGadgets(window: Window): Gadget[] {
  return gadgetsFrom(window.FirstGadget).filter(isInBorder);
}

/** The window must be locked. */
export function paintFrame(os: Os, window: Window, gadgets: readonly Gadget[]): Outcome<undefined> {
  paintBorder(os, window, 'all');
  return drawGadgets(os, gadgets, window, null);
}

export const drawFrame = drawingIn('DrawFrame', (os, window) =>
  paintFrame(os, window, borderGadgets(window)),
);

/** This draws all of the window's gadgets too, and not only those in its border. */
export const RefreshWindowFrame = drawingIn('RefreshWindowFrame', (os, window) =>
  paintFrame(os, window, gadgetsFrom(window.FirstGadget)),
);

const drawWindowTitle = drawingIn('DrawWindowTitle', (os, window) => {
  paintBorder(os, window, 'title');
  const isInTitleBar = (gadget: Gadget): boolean =>
    !systemTypeOf(gadget) && gadgetBox(gadget, window, null).Top < window.BorderTop;
  return drawGadgets(os, borderGadgets(window).filter(isInTitleBar), window, null);
});

const UNCHANGED = 0xffffffff;

export const SetWindowTitles = procedure(
  'SetWindowTitles',
  (window: Window, title: number, screenTitle: number) => ({
    window,
    title: title >>> 0,
    screenTitle: screenTitle >>> 0,
  }),
)
  .returnIf(
    (os, { window }) => !isUsable(os, window),
    () => undefined,
  )
  .do((os, { window, title }) => {
    if (title === UNCHANGED) return undefined;
    window.Title = title;
    return drawWindowTitle(os, window);
  })
  .returns((os, { window, screenTitle }) => {
    if (screenTitle === UNCHANGED) return undefined;
    window.ScreenTitle = screenTitle;
    return window.Flags & WFLG.WINDOWACTIVE ? updateScreenTitle(os, window.WScreen) : undefined;
  });

export const drawRequester = procedure('DrawRequester', (requester: Requester, window: Window) => ({
  requester,
  window,
  rp: (requester.ReqLayer as Layer).rp,
}))
  .do((os, { requester, rp }) => {
    const { Flags, Width, Height } = requester;
    const picture = Flags & REQ.PREDRAWN ? requester.ImageBMap : null;
    if (picture) BltBitMapRastPort(os, picture, 0, 0, rp, 0, 0, Width, Height, MINTERM.COPY);
    else if (!(Flags & REQ.NOREQBACKFILL))
      paint(os, rp, (canvas) => canvas.fill(requester.BackFill, box(0, 0, Width, Height)));
  })
  .returnIf(
    (_, { requester }) => (requester.Flags & REQ.PREDRAWN) !== 0,
    () => undefined,
  )
  .do(
    (os, { requester, rp, window }) =>
      requester.Flags & REQ.USEREQIMAGE &&
      DrawImageState(os, rp, requester.ReqImage, 0, 0, IDS.NORMAL, drawInfoOf(window.WScreen)),
  )
  .returns((os, { requester, rp, window }) => {
    DrawBorder(os, rp, requester.ReqBorder, 0, 0);
    PrintIText(os, rp, requester.ReqText, 0, 0);
    return drawGadgets(os, gadgetsFrom(requester.ReqGadget), window, requester);
  });
