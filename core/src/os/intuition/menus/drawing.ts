/** Draws the menu bar and the open panels, in the old look or the new one. */
import type { Rect } from '../../../abi/graphics/gfx';
import { JAM1, type RastPort } from '../../../abi/graphics/rastport';
import { IDS, SYSIMAGE } from '../../../abi/intuition/imageclass';
import { Image, IntuiText } from '../../../abi/intuition/imagery';
import { menuPathOf, menusFrom } from '../../../abi/intuition/menu-strip';
import { HIGH, HIGHFLAGS, ITEM, MENU, MenuItem, MENUNUM } from '../../../abi/intuition/menus';
import { PrivateWindow } from '../../../abi/intuition/private';
import { WFLG, type Window } from '../../../abi/intuition/windows';
import { heightOf, widthOf } from '../../graphics/drawing/rects';
import { TextLength } from '../../graphics/text/text';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { around, type Box, box, inset, moved } from '../render/box';
import { type Canvas, paint } from '../render/canvas';
import { DrawImageState } from '../render/images';
import { type Pens, pensOf } from '../render/pens';
import { PICTURES } from '../render/system-art';
import { inFont, lengthOf, PrintIText } from '../render/texts';
import { drawInfoOf } from '../state';
import { barBox, itemBox, type Panel, panelsFor, titleBox } from './geometry';
import { pushOverlay, removeOverlays } from './overlays';
import { isEnabled } from './picking';
import { defaultSymbols } from './symbols';

/** The command key keeps this far from the item's right edge, and from the sign before it. */
const KEY_MARGIN = 2;
/** This is how far the frame of HIGHBOX reaches beyond the item. */
const HIGHLIGHT_BOX = { x: 4, y: 2 };

interface ShownItem {
  readonly window: Window;
  readonly rp: RastPort;
  readonly item: MenuItem;
  readonly area: Box;
  readonly isGhosted: boolean;
  /** This is one of `HIGH`. */
  readonly highlight: number;
}

function isNewLook(window: Window): boolean {
  return (window.Flags & WFLG.NEWLOOKMENUS) !== 0;
}

/** The old look has the window's two pens in place of the screen's pens for the bar. */
function menuPens(window: Window): Pens {
  const pens = pensOf(drawInfoOf(window.WScreen));
  const { DetailPen, BlockPen } = window;
  return isNewLook(window)
    ? pens
    : { ...pens, BARDETAILPEN: DetailPen, BARBLOCKPEN: BlockPen, BARTRIMPEN: BlockPen };
}

function boxOfRect(rect: Rect): Box {
  return box(rect.MinX, rect.MinY, widthOf(rect), heightOf(rect));
}

/** The new look swaps its two pens, and the old one complements every plane. */
function invert(canvas: Canvas, window: Window, areas: readonly Box[]): void {
  const { BARDETAILPEN, BARBLOCKPEN } = menuPens(window);
  const { Mask } = canvas.rp;
  if (isNewLook(window)) canvas.rp.Mask = BARDETAILPEN ^ BARBLOCKPEN;
  for (const area of areas) canvas.complement(area);
  canvas.rp.Mask = Mask;
}

function drawBar(os: Os, window: Window, at: number): void {
  const screen = window.WScreen;
  const rp = pushOverlay(os, screen, barBox(screen));
  if (!rp) return;
  const pens = menuPens(window);
  paint(os, rp, (canvas) => {
    canvas.fill(pens.BARTRIMPEN, boxOfRect(barBox(screen)));
    canvas.fill(pens.BARBLOCKPEN, box(0, 0, screen.Width, screen.BarHeight));
    for (const [index, menu] of menusFrom(window.MenuStrip).entries()) {
      const area = boxOfRect(titleBox(screen, menu));
      canvas.use(JAM1, pens.BARDETAILPEN);
      canvas.text(
        menu.LeftEdge + screen.BarHBorder,
        screen.BarVBorder,
        menu.MenuName,
        lengthOf(os, menu.MenuName),
      );
      if (!(menu.Flags & MENU.MENUENABLED)) canvas.ghost(pens.BARBLOCKPEN, area);
      else if (index === MENUNUM(at)) invert(canvas, window, [area]);
    }
  });
}

/** Draws an empty panel, and returns what is to go into it. The level of sub-items is 1. */
function openPanel(os: Os, window: Window, at: number, panel: Panel, level: number): ShownItem[] {
  const rp = pushOverlay(os, window.WScreen, panel.box);
  if (!rp) return [];
  const pens = menuPens(window);
  paint(os, rp, (canvas) => {
    const area = boxOfRect(panel.box);
    canvas.fill(pens.BARDETAILPEN, area);
    canvas.fill(pens.BARBLOCKPEN, inset(area, Math.max(window.WScreen.MenuHBorder >> 1, 1), 1));
  });
  const path = menuPathOf(window.MenuStrip, at);
  return panel.items.map((item) => {
    const isGhosted = !isEnabled(level ? { ...path, sub: item } : { menu: path.menu, item });
    const isPointedAt = item.is((level ? path.sub : path.item) ?? null);
    const highlight = isPointedAt && !isGhosted ? item.Flags & HIGHFLAGS : HIGH.NONE;
    return { window, rp, item, area: boxOfRect(itemBox(item, panel.origin)), isGhosted, highlight };
  });
}

function drawFill(os: Os, { window, rp, item, area, highlight }: ShownItem): Outcome<unknown> {
  const isAlternate = highlight === HIGH.IMAGE && item.SelectFill !== 0;
  const fill = isAlternate ? item.SelectFill : item.ItemFill;
  if (!fill) return undefined;
  if (item.Flags & ITEM.ITEMTEXT)
    return PrintIText(os, rp, new IntuiText(os.memory, fill), area.Left, area.Top);
  const state = isAlternate ? IDS.SELECTED : IDS.NORMAL;
  return DrawImageState(
    os,
    rp,
    new Image(os.memory, fill),
    area.Left,
    area.Top,
    state,
    drawInfoOf(window.WScreen),
  );
}

/** Returns the window's own image for a symbol, if it has one, and the size of the symbol. */
function symbolOf(window: Window, which: 'check' | 'key'): { image: Image | null; size: Box } {
  const { dri_CheckMark, dri_AmigaKey } = drawInfoOf(window.WScreen);
  const image = which === 'check' ? window.CheckMark : window.as(PrivateWindow).AmigaKey;
  if (image && !image.is(dri_CheckMark) && !image.is(dri_AmigaKey))
    return { image, size: box(0, 0, image.Width, image.Height) };
  return { image: null, size: defaultSymbols(window.WScreen, isNewLook(window))[which] };
}

function drawSymbol(
  os: Os,
  { window, rp, area }: ShownItem,
  which: 'check' | 'key',
  left: number,
): Outcome<unknown> {
  const { image, size } = symbolOf(window, which);
  const top = area.Top + Math.max((area.Height - size.Height + 1) >> 1, 0);
  if (image)
    return DrawImageState(os, rp, image, left, top, IDS.NORMAL, drawInfoOf(window.WScreen));
  const look = {
    area: moved(size, left, top),
    pens: menuPens(window),
    isSelected: false,
    isInactive: false,
  };
  const picture = PICTURES[which === 'check' ? SYSIMAGE.MENUCHECK : SYSIMAGE.AMIGAKEY];
  return paint(os, rp, (canvas) => picture?.draw({ ...look, canvas }));
}

/** The letter has the font and the pen of the item's text. */
function drawCommandKey(os: Os, shown: ShownItem): Outcome<unknown> {
  const { window, rp, item, area } = shown;
  const text =
    item.Flags & ITEM.ITEMTEXT && item.ItemFill ? new IntuiText(os.memory, item.ItemFill) : null;
  const letter = item.address + MenuItem.offsets.Command;
  const left = paint(os, rp, (canvas) =>
    inFont(os, canvas.rp, text?.ITextFont ?? null, () => {
      const x = area.Left + area.Width - KEY_MARGIN - TextLength(os, canvas.rp, letter, 1);
      canvas.use(JAM1, menuPens(window).BARDETAILPEN);
      canvas.text(
        x,
        area.Top + (text?.TopEdge ?? (area.Height - canvas.rp.TxHeight) >> 1),
        letter,
        1,
      );
      return x;
    }),
  );
  return drawSymbol(os, shown, 'key', left - KEY_MARGIN - symbolOf(window, 'key').size.Width);
}

function finishItem(os: Os, { window, rp, area, isGhosted, highlight }: ShownItem): void {
  paint(os, rp, (canvas) => {
    if (isGhosted) canvas.ghost(menuPens(window).BARBLOCKPEN, area);
    if (highlight === HIGH.COMP) invert(canvas, window, [area]);
    if (highlight === HIGH.BOX)
      invert(canvas, window, around(inset(area, -HIGHLIGHT_BOX.x, -HIGHLIGHT_BOX.y), area));
  });
}

const CHECKED = ITEM.CHECKIT | ITEM.CHECKED;

const drawItem = procedure('DrawMenuItem', (shown: ShownItem) => ({ shown }))
  .do((os, { shown }) => drawFill(os, shown))
  .do(
    (os, { shown }) =>
      (shown.item.Flags & CHECKED) === CHECKED && drawSymbol(os, shown, 'check', shown.area.Left),
  )
  .returns((os, { shown }) => shown.item.Flags & ITEM.COMMSEQ && drawCommandKey(os, shown));

/** Draws the menus afresh, as they are while the pointer is on what a menu number stands for. */
export const drawMenus = procedure('DrawMenus', (window: Window, at: number) => ({ window, at }))
  .do(removeOverlays)
  .do((os, { window, at }) => drawBar(os, window, at))
  .each(
    'open',
    (_, { window, at }) => panelsFor(window, at).map((panel, level) => ({ panel, level })),
    (panels) =>
      panels
        .let('items', (os, { window, at, open }) =>
          openPanel(os, window, at, open.panel, open.level),
        )
        .each(
          'shown',
          (_, { items }) => items,
          (loop) => loop.do((os, { shown }) => drawItem(os, shown)),
        )
        .do((os, { items }) => items.forEach((shown) => finishItem(os, shown))),
  )
  .returns(() => undefined);
