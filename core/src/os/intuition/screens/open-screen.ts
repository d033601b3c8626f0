/** Opens and closes screens. */
import { MODE_KEY } from '../../../abi/graphics/displayinfo';
import { BitMap, BMF, Rectangle } from '../../../abi/graphics/gfx';
import { Layer, LAYERF, LAYERS_BACKFILL, LAYERS_NOBACKFILL } from '../../../abi/graphics/rastport';
import {
  ColorMap,
  ExtendedNode,
  GFX_NODE,
  PENF,
  VIEW_MODE,
  ViewPortExtra,
} from '../../../abi/graphics/view';
import { SYSIA, SYSIMAGE } from '../../../abi/intuition/imageclass';
import { PrivateScreen } from '../../../abi/intuition/private';
import {
  MAXPUBSCREENNAME,
  NewScreen,
  OSCAN,
  OSERR,
  SCREEN,
  Screen,
  SDEPTH,
} from '../../../abi/intuition/screens';
import { readString } from '../../../abi/memory';
import { startInputTask } from '../../devices/input/task';
import { free, freeSystem } from '../../exec/memory/heap';
import { FreeColorMap, GetColorMap } from '../../graphics/display/colors';
import { FindDisplayInfo } from '../../graphics/display/database';
import { type DisplayMode, findMode, LORES, monitorOf } from '../../graphics/display/modes';
import { GfxAssociate, GfxFree, GfxNew } from '../../graphics/display/nodes';
import { AttachPalExtra, obtainPen } from '../../graphics/display/pens';
import { VideoControl } from '../../graphics/display/video-control';
import { FreeVPortCopLists, InitVPort } from '../../graphics/display/views';
import { AllocBitMap, FreeBitMap } from '../../graphics/drawing/bitmaps';
import { InitRastPort } from '../../graphics/drawing/rastport';
import { rectOfSize } from '../../graphics/drawing/rects';
import { CloseFont, SetFont } from '../../graphics/text/fonts';
import { atOnce } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { createLayer, DeleteLayer } from '../../layers/arrangement';
import { DoHookClipRects } from '../../layers/erase';
import { InitLayers } from '../../layers/layer-info';
import { isAllocated } from '../classes/methods';
import { DisposeObject } from '../classes/objects';
import { newSystemImage } from '../classes/sysiclass';
import { asWord, clamp } from '../numbers';
import { type Origin, newOwned } from '../ownership';
import { pensOf } from '../render/pens';
import { allScreens, intuitionBase, isOpenScreen, lockIntuition, unlockIntuition } from '../state';
import { penOr } from '../windows/window-tags';
import { MakeScreen, orderScreens, ScreenDepth } from './arrange';
import { initialiseColours, initialiseDrawInfo, openScreenFont, setMeasures } from './look';
import { overscanFor } from './overscan';
import { addPublicNode, publicNodeNamed, removePublicNode } from './public-screens';
import { screenBox, screenFlags, type ScreenTags, screenTags } from './screen-tags';
import { addDepthGadget, drawTitleBar, imageSizeOf } from './title-bar';

const LEAST_COLOURS = 32;
const MAX_COLOURS = 256;

export interface ScreenOrigin extends Origin {
  /** This stands in for SA_PubName. */
  readonly publicName?: string;
}

function setUpViewPort(
  os: Os,
  screen: PrivateScreen,
  tags: ScreenTags,
  mode: DisplayMode,
  depth: number,
): boolean {
  const { ViewPort: viewPort } = screen;
  InitVPort(os, viewPort);
  const map = GetColorMap(
    os,
    clamp(tags.ColorMapEntries ?? 1 << depth, LEAST_COLOURS, MAX_COLOURS),
  );
  if (!map) return false;
  Object.assign(viewPort, {
    ColorMap: map,
    DWidth: screen.Width,
    DHeight: screen.Height,
    Modes: mode.key | VIEW_MODE.SPRITES,
    RasInfo: screen.RasInfo,
  });
  screen.RasInfo.BitMap = screen.RastPort.BitMap;
  MakeScreen(os, screen);
  map.cm_vp = viewPort.address;
  map.VPModeID = tags.DisplayID ?? MODE_KEY.LORES;
  map.NormalDisplayInfo = FindDisplayInfo(os, map.VPModeID);
  map.cm_vpe = GfxNew(os, GFX_NODE.VIEWPORT_EXTRA_TYPE)?.as(ViewPortExtra) ?? null;
  if (!map.cm_vpe || AttachPalExtra(os, map, viewPort)) return false;
  GfxAssociate(os, viewPort.address, map.cm_vpe.as(ExtendedNode));
  map.cm_vpe.ViewPort = viewPort.address;
  map.cm_vpe.DisplayClip.set(screen.DisplayClip);
  initialiseColours(os, screen, tags, depth);
  if (tags.VideoControl) VideoControl(os, map, tags.VideoControl);
  return true;
}

/** The DrawInfo's pens are shared. The rest stay with the screen's owner, unless it offers them. */
function reservePens(screen: PrivateScreen, depth: number): void {
  const map = screen.ViewPort.ColorMap as ColorMap;
  const shared = new Set(Object.values(pensOf(screen.DrawInfo)));
  for (let pen = 0; pen < 1 << depth; pen++) {
    if (shared.has(pen)) obtainPen(map, pen, 0, PENF.NO_SETCOLOR);
    else if (!(screen.Flags & SCREEN.PENSHARED))
      obtainPen(map, pen, 0, PENF.NO_SETCOLOR | PENF.EXCLUSIVE);
  }
}

export function installBitMap(os: Os, screen: Screen, bitMap: BitMap): void {
  os.memory.copy(bitMap.address, screen.BitMap.address, BitMap.size);
  screen.RastPort.BitMap = bitMap;
}

/** Returns one of `OSERR`, or zero. */
function build(os: Os, screen: PrivateScreen, tags: ScreenTags, origin: ScreenOrigin): number {
  const mode = findMode(tags.DisplayID ?? MODE_KEY.LORES);
  if (!mode) return monitorOf(tags.DisplayID ?? 0) ? OSERR.UNKNOWNMODE : OSERR.NOMONITOR;
  const custom = tags.BitMap ? new BitMap(os.memory, tags.BitMap) : null;
  const depth = asWord(tags.Depth ?? custom?.Depth ?? 1);
  if (depth < 0 || depth > mode.maxDepth) return OSERR.TOODEEP;
  const name =
    origin.publicName ??
    (tags.PubName ? readString(os.memory, tags.PubName, MAXPUBSCREENNAME) : null);
  if (name !== null && publicNodeNamed(os, name)) return OSERR.PUBNOTUNIQUE;
  const clip = tags.DClip
    ? new Rectangle(os.memory, tags.DClip)
    : overscanFor(mode, tags.Overscan ?? OSCAN.TEXT);
  const { Left, Top, Width, Height } = screenBox(tags, clip);
  if (Width <= 0 || Height <= 0) return OSERR.NOCHIPMEM;
  const title = screen.OwnTitle || (tags.Title ?? 0);
  const type = name === null ? SCREEN.CUSTOMSCREEN : SCREEN.PUBLICSCREEN;
  const resolution = mode.ticksX < LORES.ticks ? SCREEN.SCREENHIRES : 0;
  Object.assign(screen, {
    LeftEdge: Left,
    TopEdge: Top,
    Width,
    Height,
    Flags: screenFlags(tags) | type | resolution,
    Title: title,
    DefaultTitle: title,
    DetailPen: penOr(tags.DetailPen, 0),
    BlockPen: penOr(tags.BlockPen, 1),
    IsDraggable: tags.Draggable !== 0,
  } satisfies Partial<PrivateScreen>);
  // The Workbench screen is shown whole at any size, so none of it needs scrolling into view.
  const isShownWhole = tags.LikeWorkbench && !tags.DClip && tags.Overscan === undefined;
  screen.DisplayClip.set(
    isShownWhole
      ? rectOfSize(0, 0, Math.max(Width, mode.width), Math.max(Height, mode.height))
      : clip,
  );

  const flags = BMF.CLEAR | BMF.DISPLAYABLE | (tags.Interleaved ? BMF.INTERLEAVED : 0);
  const bitMap = custom ?? (screen.OwnBitMap = AllocBitMap(os, Width, Height, depth, flags));
  if (!bitMap) return OSERR.NOCHIPMEM;
  InitRastPort(os, screen.RastPort);
  installBitMap(os, screen, bitMap);
  // Old programs change the planes in the screen's own BitMap, and expect the display to follow.
  if (!custom) screen.RastPort.BitMap = screen.BitMap;
  InitLayers(os, screen.LayerInfo);
  screen.LayerInfo.BlankHook = tags.BackFill ?? LAYERS_BACKFILL;
  initialiseDrawInfo(screen, tags, depth);
  Object.assign(screen.DrawInfo.dri_Resolution, { X: mode.ticksX, Y: mode.ticksY });
  openScreenFont(os, screen, tags);
  setMeasures(screen);
  const info = screen.DrawInfo;
  info.dri_CheckMark = newSystemImage(os, SYSIMAGE.MENUCHECK, info, [
    [SYSIA.Size, imageSizeOf(screen)],
  ]);
  info.dri_AmigaKey = newSystemImage(os, SYSIMAGE.AMIGAKEY, info, [
    [SYSIA.Size, imageSizeOf(screen)],
  ]);
  const isComplete =
    info.dri_CheckMark &&
    info.dri_AmigaKey &&
    addDepthGadget(os, screen) &&
    setUpViewPort(os, screen, tags, mode, depth);
  if (!isComplete || (name !== null && !addPublicNode(os, screen, name, tags))) return OSERR.NOMEM;
  reservePens(screen, depth);
  return 0;
}

function dismantle(os: Os, screen: PrivateScreen): void {
  const { DrawInfo: info, ViewPort: viewPort } = screen;
  removePublicNode(os, screen);
  for (const image of [info.dri_CheckMark, info.dri_AmigaKey, screen.DepthGadget.GadgetRender])
    atOnce(DisposeObject(os, image));
  if (info.dri_Font.address) CloseFont(os, info.dri_Font);
  GfxFree(os, viewPort.ColorMap?.cm_vpe?.as(ExtendedNode) ?? null);
  FreeVPortCopLists(os, viewPort);
  FreeColorMap(os, viewPort.ColorMap);
  FreeBitMap(os, screen.OwnBitMap);
  freeSystem(os, screen.OwnTitle);
  free(os, screen.address, null, 'CloseScreen');
}

/** A family has one parent, and its children have none of their own. */
function mayAttach(os: Os, { Parent, FrontChild, BackChild }: ScreenTags): boolean {
  const isUnattached = (address: number): boolean =>
    allScreens(os).some((each) => each.address === address && !each.as(PrivateScreen).ParentScreen);
  return (
    !(Parent && (FrontChild || BackChild)) &&
    [Parent, FrontChild, BackChild].every((each) => !each || isUnattached(each))
  );
}

function show(os: Os, screen: PrivateScreen, { Parent, FrontChild, BackChild }: ScreenTags): void {
  orderScreens(os, [screen, ...allScreens(os)]);
  const children = [
    [FrontChild, SDEPTH.TOFRONT],
    [BackChild, SDEPTH.TOBACK],
  ] as const;
  if (Parent) screen.ParentScreen = new Screen(os.memory, Parent);
  for (const [child] of children)
    if (child) new PrivateScreen(os.memory, child).ParentScreen = screen;
  ScreenDepth(os, screen, screen.Flags & SCREEN.SCREENBEHIND ? SDEPTH.TOBACK : SDEPTH.TOFRONT);
  for (const [child, end] of children)
    if (child) ScreenDepth(os, new Screen(os.memory, child), end | SDEPTH.INFAMILY);
  intuitionBase(os).ActiveScreen ??= screen;
  startInputTask(os);
}

function createBar(os: Os, screen: Screen): Outcome<Layer | null> {
  return createLayer(os, screen.LayerInfo, {
    bitMap: screen.RastPort.BitMap,
    bounds: rectOfSize(0, 0, screen.Width, Math.min(screen.BarHeight + 1, screen.Height)),
    flags: LAYERF.SIMPLE | LAYERF.BACKDROP,
    depth: 'front',
    hook: screen.Flags & SCREEN.SCREENQUIET ? LAYERS_NOBACKFILL : LAYERS_BACKFILL,
  });
}

export const openScreen = procedure('OpenScreen', (tags: ScreenTags, origin: ScreenOrigin) => ({
  tags,
  origin,
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  .let('screen', (os, { origin }) => newOwned(os, PrivateScreen, origin))
  .let('error', (os, { screen, tags, origin }): number => {
    if (!screen) return OSERR.NOMEM;
    return mayAttach(os, tags) ? build(os, screen, tags, origin) : OSERR.ATTACHFAIL;
  })
  .let('bar', (os, { screen, error }) => (screen && !error ? createBar(os, screen) : null))
  .do((os, { screen, tags, error, bar }) => {
    if (tags.ErrorCode) os.memory.write32(tags.ErrorCode, bar ? 0 : error || OSERR.NOMEM);
    if (!screen) return undefined;
    if (!bar) return dismantle(os, screen);
    screen.BarLayer = bar;
    SetFont(os, bar.rp, screen.DrawInfo.dri_Font);
    show(os, screen, tags);
    return (
      tags.BackFill &&
      DoHookClipRects(
        os,
        tags.BackFill,
        screen.RastPort,
        rectOfSize(0, 0, screen.Width, screen.Height),
      )
    );
  })
  .do((os, { screen, bar }) => screen && bar && drawTitleBar(os, screen))
  .returns((_, { screen, bar }): Screen | null => (bar ? screen : null));

export function OpenScreenTagList(
  os: Os,
  newScreen: NewScreen | null,
  tagList: number,
): Outcome<Screen | null> {
  return openScreen(os, screenTags(os, newScreen, tagList), { allocator: 'OpenScreenTagList' });
}

export function OpenScreen(os: Os, newScreen: NewScreen): Outcome<Screen | null> {
  return openScreen(os, screenTags(os, newScreen, 0), { allocator: 'OpenScreen' });
}

function hide(os: Os, screen: Screen): void {
  const base = intuitionBase(os);
  const others = allScreens(os).filter((each) => !each.is(screen));
  for (const other of others.map((each) => each.as(PrivateScreen)))
    if (screen.is(other.ParentScreen)) other.ParentScreen = null;
  orderScreens(os, others);
  if (screen.is(base.ActiveScreen)) base.ActiveScreen = base.FirstScreen;
  // Nothing is to be drawn as the bar goes, since the bitmap or the hook may be gone already.
  screen.LayerInfo.BlankHook = LAYERS_NOBACKFILL;
}

export const CloseScreen = procedure('CloseScreen', (screen: Screen) => ({
  screen: screen.as(PrivateScreen),
}))
  .do(lockIntuition)
  .finally(unlockIntuition)
  // To free a closed screen again is what names the fault best.
  .do((os, { screen }) => isAllocated(os, screen) || free(os, screen.address, null, 'CloseScreen'))
  .returnIf(
    (os, { screen }) => !isOpenScreen(os, screen),
    () => false,
  )
  .returnIf(
    (_, { screen }) => (screen.WasKeptOpen = screen.FirstWindow !== 0 || screen.Locks > 0),
    () => false,
  )
  .do((os, { screen }) => hide(os, screen))
  .do((os, { screen }) => DeleteLayer(os, screen.BarLayer as Layer))
  .returns((os, { screen }) => {
    dismantle(os, screen);
    return true;
  });
