/** The bar at the top of a screen, with its title and its depth gadget. */
import { JAM1, Layer } from '../../../abi/graphics/rastport';
import { GACT, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import { IA, IDS, SYSIA, SYSIMAGE, SYSISIZE } from '../../../abi/intuition/imageclass';
import { Image } from '../../../abi/intuition/imagery';
import { PrivateScreen } from '../../../abi/intuition/private';
import { SCREEN, Screen } from '../../../abi/intuition/screens';
import { TextLength } from '../../graphics/text/text';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { Os } from '../../kernel/os';
import { LockLayer, UnlockLayer } from '../../layers/locks';
import type { Tags } from '../classes/methods';
import { newSystemImage } from '../classes/sysiclass';
import { boxInDomain } from '../gadgets/domain';
import { type Box, box, boxOf } from '../render/box';
import { Canvas, paint } from '../render/canvas';
import { DrawImageState } from '../render/images';
import { pensOf } from '../render/pens';
import { countThatFits, lengthOf } from '../render/texts';
import { drawInfoOf, intuitionBase } from '../state';
import { isHires } from './look';

export function imageSizeOf(screen: Screen): number {
  return isHires(screen) ? SYSISIZE.MEDRES : SYSISIZE.LOWRES;
}

export function addDepthGadget(os: Os, screen: PrivateScreen): boolean {
  const tags: Tags = [
    [SYSIA.Size, imageSizeOf(screen)],
    [IA.Height, screen.BarHeight + 1],
  ];
  const image = newSystemImage(os, SYSIMAGE.SDEPTHIMAGE, screen.DrawInfo, tags);
  if (!image) return false;
  screen.FirstGadget = Object.assign(screen.DepthGadget, {
    LeftEdge: 1 - image.Width,
    Width: image.Width,
    Height: image.Height,
    Flags: GFLG.RELRIGHT | GFLG.GADGIMAGE | GFLG.GADGHIMAGE,
    Activation: GACT.RELVERIFY,
    GadgetType: GTYP.SYSGADGET | GTYP.SCRGADGET | GTYP.SDEPTH | GTYP.BOOLGADGET,
    GadgetRender: image.address,
  });
  return true;
}

export function depthGadgetBox(screen: Screen): Box {
  return boxInDomain(screen.as(PrivateScreen).DepthGadget, boxOf(screen));
}

/** Writes as much of a title as fits in a box, which is as high as the font. */
export function drawTitle(
  canvas: Canvas,
  pen: number,
  title: number,
  { Left, Top, Width }: Box,
): void {
  const { os, rp } = canvas;
  const widthOf = (count: number): number => TextLength(os, rp, title, count);
  const length = countThatFits(lengthOf(os, title), widthOf, Width);
  canvas.use(JAM1, pen);
  if (length > 0) canvas.text(Left, Top, title, length);
}

function paintBar(os: Os, screen: Screen, layer: Layer): Outcome<undefined> {
  const { Width, BarHeight, BarHBorder, BarVBorder } = screen;
  const drawInfo = drawInfoOf(screen);
  const pens = pensOf(drawInfo);
  const depth = depthGadgetBox(screen);
  paint(os, layer.rp, (canvas) => {
    canvas.fill(pens.BARBLOCKPEN, box(0, 0, Width, BarHeight));
    canvas.fill(pens.BARTRIMPEN, box(0, BarHeight, Width, 1));
    drawTitle(
      canvas,
      pens.BARDETAILPEN,
      screen.Title,
      box(BarHBorder, BarVBorder, depth.Left - BarHBorder, BarHeight),
    );
  });
  const image = new Image(os.memory, screen.as(PrivateScreen).DepthGadget.GadgetRender);
  return DrawImageState(os, layer.rp, image, depth.Left, 0, IDS.NORMAL, drawInfo);
}

export const drawTitleBar = procedure('DrawTitleBar', (screen: Screen) => ({
  screen,
  layer: screen.BarLayer as Layer,
}))
  .returnIf(
    (_, { screen }) => !screen.BarLayer || (screen.Flags & SCREEN.SCREENQUIET) !== 0,
    () => undefined,
  )
  .do((os, { layer }) => LockLayer(os, layer))
  .do((os, { screen, layer }) => paintBar(os, screen, layer))
  .returns((os, { layer }): undefined => {
    UnlockLayer(os, layer);
  });

/** The bar shows the active window's screen title, if that window is on this screen. */
export function updateScreenTitle(os: Os, screen: Screen): Outcome<undefined> {
  const active = intuitionBase(os).ActiveWindow;
  screen.Title = active && screen.is(active.WScreen) ? active.ScreenTitle : screen.DefaultTitle;
  return drawTitleBar(os, screen);
}
