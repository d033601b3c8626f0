/** Works out where the parts of a menu strip lie on the screen. It only reads. */
import type { Rect } from '../../../abi/graphics/gfx';
import { itemsFrom, menuPathOf, menusFrom, subItemsOf } from '../../../abi/intuition/menu-strip';
import {
  FULLMENUNUM,
  ITEMNUM,
  type Menu,
  type MenuItem,
  MENUNULL,
  MENUNUM,
  NOITEM,
  NOMENU,
  NOSUB,
  SUBNUM,
} from '../../../abi/intuition/menus';
import type { Screen } from '../../../abi/intuition/screens';
import type { Window } from '../../../abi/intuition/windows';
import { contains } from '../../graphics/drawing/rects';
import type { Position } from '../render/box';

/** A panel is the box that shows a list of items, whose own positions count from `origin`. */
export interface Panel {
  readonly box: Rect;
  readonly origin: Position;
  readonly items: readonly MenuItem[];
}

const SCREEN_ORIGIN: Position = { x: 0, y: 0 };

/** The bar includes the line under it. */
export function barBox({ Width, BarHeight }: Screen): Rect {
  return { MinX: 0, MinY: 0, MaxX: Width - 1, MaxY: BarHeight };
}

/** A menu's TopEdge and Height are ignored, as they are on an Amiga. */
export function titleBox(screen: Screen, menu: Menu): Rect {
  const MinX = menu.LeftEdge + screen.BarHBorder - screen.MenuHBorder;
  return { MinX, MinY: 0, MaxX: MinX + menu.Width - 1, MaxY: screen.BarHeight - 1 };
}

export function itemBox(item: MenuItem, { x, y }: Position = SCREEN_ORIGIN): Rect {
  const [MinX, MinY] = [x + item.LeftEdge, y + item.TopEdge];
  return { MinX, MinY, MaxX: MinX + item.Width - 1, MaxY: MinY + item.Height - 1 };
}

function enclosing(first: Rect, others: readonly Rect[]): Rect {
  return others.reduce(
    (all, each) => ({
      MinX: Math.min(all.MinX, each.MinX),
      MinY: Math.min(all.MinY, each.MinY),
      MaxX: Math.max(all.MaxX, each.MaxX),
      MaxY: Math.max(all.MaxY, each.MaxY),
    }),
    first,
  );
}

/** Returns what a menu's items cover, counted from their origin. It is never narrower than the title. */
export function extentOfItems(screen: Screen, menu: Menu): Rect {
  const title = { MinX: 0, MinY: 0, MaxX: menu.Width - 2 * screen.MenuHBorder - 1, MaxY: 0 };
  return enclosing(
    title,
    itemsFrom(menu.FirstItem).map((item) => itemBox(item)),
  );
}

/** Returns the shift that brings a span into the screen. If it is too long, its start is kept. */
function shiftInto(size: number, min: number, max: number): number {
  return Math.max(-min, Math.min(0, size - 1 - max));
}

function panelAround(screen: Screen, items: MenuItem[], extent: Rect, at: Position): Panel {
  const [left, right] = [extent.MinX - screen.MenuHBorder, extent.MaxX + screen.MenuHBorder];
  const [top, bottom] = [extent.MinY - screen.MenuVBorder, extent.MaxY + screen.MenuVBorder];
  const x = at.x + shiftInto(screen.Width, at.x + left, at.x + right);
  const y = at.y + shiftInto(screen.Height, at.y + top, at.y + bottom);
  const box = { MinX: x + left, MinY: y + top, MaxX: x + right, MaxY: y + bottom };
  return { box, origin: { x, y }, items };
}

function itemPanel(screen: Screen, menu: Menu): Panel | null {
  const items = itemsFrom(menu.FirstItem);
  const at = { x: menu.LeftEdge + screen.BarHBorder, y: screen.BarHeight + screen.MenuVBorder };
  return items.length > 0 ? panelAround(screen, items, extentOfItems(screen, menu), at) : null;
}

function subPanel(screen: Screen, item: MenuItem, { origin }: Panel): Panel | null {
  const items = subItemsOf(item);
  const [first, ...others] = items.map((sub) => itemBox(sub));
  const { MinX: x, MinY: y } = itemBox(item, origin);
  return first ? panelAround(screen, items, enclosing(first, others), { x, y }) : null;
}

/** Returns the panels that are open while the pointer is on what a menu number stands for. */
export function panelsFor({ WScreen, MenuStrip }: Window, code: number): Panel[] {
  const { menu, item } = menuPathOf(MenuStrip, code);
  const items = menu && itemPanel(WScreen, menu);
  const subs = items && item && subPanel(WScreen, item, items);
  return [items ?? [], subs ?? []].flat();
}

/** A menu number has no room for more than `none` items, so the pointer cannot be on those. */
function indexAt(boxes: readonly Rect[], pointer: Position, none: number): number {
  const index = boxes.findIndex((box) => contains(box, pointer.x, pointer.y));
  return index < 0 ? none : Math.min(index, none);
}

function boxesIn({ items, origin }: Panel): Rect[] {
  return items.map((item) => itemBox(item, origin));
}

/** Returns the menu number of what the pointer is on, given that of what it was on before. */
export function menuNumberAt(window: Window, before: number, pointer: Position): number {
  const screen = window.WScreen;
  const [items, subs] = panelsFor(window, before);
  const [menu, item] = [MENUNUM(before), ITEMNUM(before)];
  if (subs && contains(subs.box, pointer.x, pointer.y))
    return FULLMENUNUM(menu, item, indexAt(boxesIn(subs), pointer, NOSUB));
  if (pointer.y < screen.BarHeight) {
    const titles = menusFrom(window.MenuStrip).map((each) => titleBox(screen, each));
    return FULLMENUNUM(indexAt(titles, { x: pointer.x, y: 0 }, NOMENU), NOITEM, NOSUB);
  }
  if (!items) return before;
  const hit = indexAt(boxesIn(items), pointer, NOITEM);
  // A panel of sub-items stays open until the pointer is on another item.
  return FULLMENUNUM(menu, hit === NOITEM && subs ? item : hit, NOSUB);
}

/** Boxes may overlap or leave the screen, so the middle is only the first point to try. */
function pointsIn({ MinX, MinY, MaxX, MaxY }: Rect, screen: Screen): Position[] {
  const along = (min: number, max: number, size: number): number[] => {
    const [low, high] = [Math.max(min, 0), Math.min(max, size - 1)];
    return low > high ? [] : [(low + high) >> 1, low, high];
  };
  return along(MinY, MaxY, screen.Height).flatMap((y) =>
    along(MinX, MaxX, screen.Width).map((x) => ({ x, y })),
  );
}

/**
 * Returns the screen position at which the pointer is on a menu's title, on one of its items or on a
 * sub-item, once it has visited the levels above. The result is null if it cannot get there.
 */
export function menuPosition(
  window: Window,
  menu: number,
  item = NOITEM,
  sub = NOSUB,
): Position | null {
  const wanted = FULLMENUNUM(menu, item, sub);
  const path = menuPathOf(window.MenuStrip, wanted);
  const [items, subs] = panelsFor(window, wanted);
  const search = (box: Rect | undefined, before: number): Position | null =>
    (box &&
      pointsIn(box, window.WScreen).find((at) => menuNumberAt(window, before, at) === wanted)) ??
    null;
  if (ITEMNUM(wanted) === NOITEM)
    return search(path.menu && titleBox(window.WScreen, path.menu), MENUNULL);
  if (SUBNUM(wanted) === NOSUB)
    return search(items && boxesIn(items)[item], FULLMENUNUM(menu, NOITEM, NOSUB));
  return search(subs && boxesIn(subs)[sub], FULLMENUNUM(menu, item, NOSUB));
}
