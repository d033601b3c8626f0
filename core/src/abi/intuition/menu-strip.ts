/** Walks through a menu strip. Each throws a GuestError if a list is circular. */
import { linked } from './linked';
import { ITEMNUM, Menu, MenuItem, MENUNUM, NOITEM, NOMENU, NOSUB, SUBNUM } from './menus';

export function menusFrom(first: Menu | null): Menu[] {
  return first ? linked(first.memory, Menu, first.address, (each) => each.NextMenu) : [];
}

export function itemsFrom(first: MenuItem | null): MenuItem[] {
  return first ? linked(first.memory, MenuItem, first.address, (each) => each.NextItem) : [];
}

export function subItemsOf({ memory, SubItem }: MenuItem): MenuItem[] {
  return linked(memory, MenuItem, SubItem, (each) => each.NextItem);
}

/** Returns a list of items, each followed by its sub-items. */
export function itemsAndSubItems(first: MenuItem | null): MenuItem[] {
  return itemsFrom(first).flatMap((item) => [item, ...subItemsOf(item)]);
}

/** These are what a menu number stands for, down to the last level that it names and that exists. */
export interface MenuPath {
  readonly menu?: Menu;
  readonly item?: MenuItem;
  readonly sub?: MenuItem;
}

export function menuPathOf(strip: Menu | null, code: number): MenuPath {
  const menu = MENUNUM(code) === NOMENU ? undefined : menusFrom(strip)[MENUNUM(code)];
  if (!menu || ITEMNUM(code) === NOITEM) return { menu };
  const item = itemsFrom(menu.FirstItem)[ITEMNUM(code)];
  if (!item || SUBNUM(code) === NOSUB) return { menu, item };
  return { menu, item, sub: subItemsOf(item)[SUBNUM(code)] };
}
