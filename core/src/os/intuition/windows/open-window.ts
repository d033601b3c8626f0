/** Opens and closes windows. */
import { BitMap } from '../../../abi/graphics/gfx';
import { Layer, LAYERF, LAYERS_NOBACKFILL } from '../../../abi/graphics/rastport';
import { Gadget, gadgetsFrom } from '../../../abi/intuition/gadgets';
import { PrivateScreen, PrivateWindow } from '../../../abi/intuition/private';
import { MAXPUBSCREENNAME, PUB_SCREEN_MODE, SCREEN, Screen } from '../../../abi/intuition/screens';
import { NewWindow, WFLG, Window, windowsOf } from '../../../abi/intuition/windows';
import { readString } from '../../../abi/memory';
import { startInputTask } from '../../devices/input/task';
import { free, freeSystem } from '../../exec/memory/heap';
import { rectOfSize } from '../../graphics/drawing/rects';
import { CloseFont, defaultFont, SetFont } from '../../graphics/text/fonts';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { createLayer, DeleteLayer } from '../../layers/arrangement';
import { layersOf } from '../../layers/stack';
import { isAllocated } from '../classes/methods';
import { adoptGadgets } from '../gadgets/lists';
import { abortGadget, interaction } from '../input/interaction';
import { updateMouseFields } from '../input/pointer';
import { type Origin, newOwned } from '../ownership';
import { boxOf, moved } from '../render/box';
import { ScreenToFront } from '../screens/arrange';
import { addVisitor, removeVisitor } from '../screens/public-screens';
import { findPublicScreen, findWorkbenchStandIn } from '../screens/workbench';
import {
  allWindows,
  drawInfoOf,
  intuitionBase,
  isOpenScreen,
  isOpenWindow,
  lockIntuition,
  unlockIntuition,
} from '../state';
import { activate } from './activation';
import { initialiseAttributes } from './attributes';
import { forgetDeferred } from './deferred';
import { borderLayerOf, RefreshWindowFrame, ownLayers } from './frame';
import { initialiseLimits, innerBox, openingBox, setBorders, setBox } from './geometry';
import { endMessages, ModifyIDCMP } from './ports';
import { EndRefresh, repairScreen } from './refresh';
import { addSystemGadgets, freeSystemGadgets } from './system-gadgets';
import { type WindowTags, windowTags } from './window-tags';

const findScreen = procedure('FindWindowsScreen', (tags: WindowTags) => ({ tags }))
  .let('named', (os, { tags }) =>
    tags.PubScreenName
      ? findPublicScreen(os, readString(os.memory, tags.PubScreenName, MAXPUBSCREENNAME))
      : null,
  )
  .returns((os, { tags, named }): Outcome<Screen | null> => {
    if (named) return named;
    if (tags.PubScreenName) return tags.PubScreenFallBack ? findPublicScreen(os, null) : null;
    const address = tags.CustomScreen || tags.PubScreen;
    if (!address)
      return tags.isForWorkbench ? findWorkbenchStandIn(os) : findPublicScreen(os, null);
    const screen = new Screen(os.memory, address);
    // To read a screen that has been closed is what reports that.
    return screen.Width !== 0 && isOpenScreen(os, screen) ? screen : null;
  });

function gadgetsIn(os: Os, { Gadgets }: WindowTags): Gadget[] {
  return gadgetsFrom(Gadgets ? new Gadget(os.memory, Gadgets) : null);
}

/** Does all that needs no layer. Says whether it succeeded. */
function build(os: Os, window: PrivateWindow, screen: Screen, tags: WindowTags): boolean {
  initialiseAttributes(os, window, screen, { ...tags, Title: window.OwnTitle || tags.Title });
  setBorders(window, gadgetsIn(os, tags));
  const place = openingBox(window, tags);
  if (!place) return false;
  setBox(window, place);
  initialiseLimits(os, window, tags);
  const usesDefault = screen.as(PrivateScreen).WindowsUseDefaultFont;
  window.IFont = usesDefault ? defaultFont(os) : drawInfoOf(screen).dri_Font;
  window.IFont.tf_Accessors++;
  return addSystemGadgets(os, window) && ModifyIDCMP(os, window, tags.IDCMP ?? 0);
}

function layerFor(
  os: Os,
  window: Window,
  tags: WindowTags,
  part: 'border' | 'contents',
): Outcome<Layer | null> {
  const { WScreen: screen, Flags, LeftEdge, TopEdge } = window;
  const outer = window.as(PrivateWindow).BorderLayer;
  const { Left, Top, Width, Height } = outer
    ? moved(innerBox(window), LeftEdge, TopEdge)
    : boxOf(window);
  const superBitMap =
    part === 'contents' && tags.SuperBitMap ? new BitMap(os.memory, tags.SuperBitMap) : null;
  const isSimple = part === 'border' || Flags & WFLG.SIMPLE_REFRESH;
  const isBackdrop = (Flags & WFLG.BACKDROP) !== 0;
  // Backdrop windows open behind each other, and in front of a title bar that is not to be shown.
  const rearmost = screen.Flags & SCREEN.SHOWTITLE ? 'back' : (screen.BarLayer as Layer);
  return createLayer(os, screen.LayerInfo, {
    bitMap: screen.RastPort.BitMap,
    bounds: rectOfSize(Left, Top, Width, Height),
    flags:
      (isSimple ? LAYERF.SIMPLE : LAYERF.SMART) |
      (superBitMap ? LAYERF.SUPER : 0) |
      (isBackdrop ? LAYERF.BACKDROP : 0),
    depth: outer ?? (isBackdrop ? rearmost : 'front'),
    hook: part === 'border' ? LAYERS_NOBACKFILL : tags.BackFill,
    superBitMap,
    lentAs: 'the layer and RastPort of a window',
  });
}

function link(os: Os, window: PrivateWindow, layer: Layer, tags: WindowTags): void {
  const { WScreen: screen, BorderLayer } = window;
  window.WLayer = layer;
  window.RPort = layer.rp;
  window.BorderRPort = BorderLayer?.rp ?? null;
  for (const each of ownLayers(window)) each.Window = window.address;
  // The inside of a GimmeZeroZero window has always kept the system's default font.
  SetFont(os, borderLayerOf(window).rp, window.IFont);
  window.NextWindow = screen.FirstWindow;
  screen.FirstWindow = window.address;
  const last = gadgetsFrom(window.FirstGadget).at(-1);
  if (last) last.NextGadget = tags.Gadgets ?? 0;
  else window.FirstGadget = gadgetsIn(os, tags)[0] ?? null;
  if (!tags.CustomScreen && screen.as(PrivateScreen).PubNode) {
    window.Flags |= WFLG.VISITOR;
    addVisitor(screen);
    if (intuitionBase(os).PubScreenModes & PUB_SCREEN_MODE.POPPUBSCREEN) ScreenToFront(os, screen);
  }
  updateMouseFields(os);
  startInputTask(os);
}

const dismantle = procedure('DismantleWindow', (window: PrivateWindow) => ({ window }))
  .each(
    'layer',
    (_, { window }) => ownLayers(window).reverse(),
    (loop) => loop.do((os, { layer }) => DeleteLayer(os, layer)),
  )
  .returns((os, { window }) => {
    endMessages(os, window);
    freeSystemGadgets(os, window);
    if (window.IFont.address) CloseFont(os, window.IFont);
    freeSystem(os, window.OwnTitle);
    free(os, window.address, null, 'CloseWindow');
    return null;
  });

const openOn = procedure(
  'OpenWindowOn',
  (window: PrivateWindow, screen: Screen, tags: WindowTags) => ({ window, screen, tags }),
)
  .returnIf(
    (os, { window, screen, tags }) => !build(os, window, screen, tags),
    (os, { window }) => dismantle(os, window),
  )
  .if(
    (_, { window }) => (window.Flags & WFLG.GIMMEZEROZERO) !== 0,
    (block) =>
      block
        .let('border', (os, { window, tags }) => layerFor(os, window, tags, 'border'))
        .returnIf(
          (_, { window, border }) => !(window.BorderLayer = border),
          (os, { window }) => dismantle(os, window),
        ),
  )
  .let('layer', (os, { window, tags }) => layerFor(os, window, tags, 'contents'))
  .returnIf(
    (_, { layer }) => !layer,
    (os, { window }) => dismantle(os, window),
  )
  .do((os, { window, layer, tags }) => {
    link(os, window, layer as Layer, tags);
    return adoptGadgets(os, gadgetsIn(os, tags), window, null);
  })
  .do((os, { window }) => RefreshWindowFrame(os, window))
  .do((os, { window }) => window.Flags & WFLG.ACTIVATE && activate(os, window))
  .returns((_, { window }): Window | null => window);

/** This is the form for other parts of the system, whose tags are a record: `{ Width: 200 }`. */
export const openWindow = procedure('OpenWindow', (tags: WindowTags, origin: Origin) => ({
  tags,
  origin,
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .let('screen', (os, { tags }) => findScreen(os, tags))
  .returns((os, { screen, tags, origin }): Outcome<Window | null> => {
    const window = screen && newOwned(os, PrivateWindow, origin);
    if (!screen || !window) return null;
    return openOn(os, window, screen, tags);
  });

export function OpenWindowTagList(
  os: Os,
  newWindow: NewWindow | null,
  tagList: number,
): Outcome<Window | null> {
  return openWindow(os, windowTags(os, newWindow, tagList), { allocator: 'OpenWindowTagList' });
}

export function OpenWindow(os: Os, newWindow: NewWindow): Outcome<Window | null> {
  return openWindow(os, windowTags(os, newWindow, 0), { allocator: 'OpenWindow' });
}

/** Returns the window that is to be active after this one, if this one is. */
function unlinkWindow(os: Os, window: Window): Window | null {
  const { WScreen: screen } = window;
  const others = windowsOf(screen).filter((each) => !each.is(window));
  others.forEach((each, index) => (each.NextWindow = others[index + 1]?.address ?? 0));
  screen.FirstWindow = others[0]?.address ?? 0;
  const windows = allWindows(os);
  for (const each of windows)
    if (each.Parent === window.address)
      each.Parent = window.Parent === each.address ? 0 : window.Parent;
  forgetDeferred(os, window);
  if (interaction(os).value?.window === window.address) interaction(os).value = null;
  if (window.Flags & WFLG.VISITOR) removeVisitor(os, screen);
  const base = intuitionBase(os);
  if (!window.is(base.ActiveWindow)) return base.ActiveWindow;
  base.ActiveWindow = null;
  return windows.find(({ address }) => address === window.Parent) ?? others[0] ?? null;
}

export const CloseWindow = procedure('CloseWindow', (window: Window) => ({
  window: window.as(PrivateWindow),
}))
  // To free a closed window again is what names the fault best.
  .returnIf(
    (os, { window }) => !isAllocated(os, window),
    (os, { window }): undefined => {
      free(os, window.address, null, 'CloseWindow');
    },
  )
  .returnIf(
    (os, { window }) => !isOpenWindow(os, window),
    () => undefined,
  )
  .do((os, { window }) => {
    while (window.RefreshNesting > 0) EndRefresh(os, window, true);
    return lockIntuition(os);
  })
  .finally(unlockIntuition)
  .let('screen', (_, { window }) => window.WScreen)
  .do((os, { window }) => abortGadget(os, window))
  // Requesters may have been freed, so their layers are found from the screen.
  .each(
    'layer',
    (_, { window, screen }) =>
      layersOf(screen.LayerInfo).filter(
        (each) => each.Window === window.address && !ownLayers(window).some((own) => own.is(each)),
      ),
    (loop) => loop.do((os, { layer }) => DeleteLayer(os, layer)),
  )
  .let('successor', (os, { window }) => unlinkWindow(os, window))
  .do((os, { window }) => dismantle(os, window))
  .do((os, { successor }) => activate(os, successor))
  .returns((os, { screen }) => repairScreen(os, screen));
