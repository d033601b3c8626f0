/** What choosing an item does to the menu strip: check marks, mutual exclusion and NextSelect. */
import {
  itemsFrom,
  type MenuPath,
  menuPathOf,
  menusFrom,
  subItemsOf,
} from '../../../abi/intuition/menu-strip';
import {
  FULLMENUNUM,
  ITEM,
  MENU,
  type Menu,
  type MenuItem,
  MENUNULL,
  NOITEM,
  NOMENU,
  NOSUB,
} from '../../../abi/intuition/menus';

/** MutualExclude has a bit for each of this many items. */
const EXCLUDABLE_ITEMS = 32;

/** An item is ghosted if it is disabled, or if anything above it is. */
export function isEnabled({ menu, item, sub }: MenuPath): boolean {
  const isOn = (each?: MenuItem): boolean => !each || (each.Flags & ITEM.ITEMENABLED) !== 0;
  return !!menu && (menu.Flags & MENU.MENUENABLED) !== 0 && isOn(item) && isOn(sub);
}

/** Says whether the user can choose it. An item that has sub-items only leads to those. */
export function isPickable(strip: Menu | null, code: number): boolean {
  const path = menuPathOf(strip, code);
  return !!path.item && (!!path.sub || !path.item.SubItem) && isEnabled(path);
}

/** Sets or toggles the check mark of a chosen item, and clears those that it excludes. */
export function applyCheckMark(strip: Menu | null, code: number): void {
  const { menu, item, sub } = menuPathOf(strip, code);
  const chosen = sub ?? item;
  if (!menu || !item || !chosen || !(chosen.Flags & ITEM.CHECKIT)) return;
  if (chosen.Flags & ITEM.MENUTOGGLE) chosen.Flags ^= ITEM.CHECKED;
  else chosen.Flags |= ITEM.CHECKED;
  if (!(chosen.Flags & ITEM.CHECKED)) return;
  const siblings = sub ? subItemsOf(item) : itemsFrom(menu.FirstItem);
  for (const [index, other] of siblings.slice(0, EXCLUDABLE_ITEMS).entries()) {
    const isExcluded = !other.is(chosen) && (chosen.MutualExclude & (1 << index)) !== 0;
    if (isExcluded && other.Flags & ITEM.CHECKIT) other.Flags &= ~ITEM.CHECKED;
  }
}

/** Chains the chosen items through NextSelect, and returns the code for IDCMP_MENUPICK. */
export function chainPicks(strip: Menu | null, codes: readonly number[]): number {
  for (const [index, code] of codes.entries()) {
    const { item, sub = item } = menuPathOf(strip, code);
    if (sub) sub.NextSelect = codes[index + 1] ?? MENUNULL;
  }
  return codes[0] ?? MENUNULL;
}

/** Returns the first item that can be chosen and whose command key passes a test. */
export function findCommand(
  strip: Menu | null,
  isKey: (command: number) => boolean,
): number | null {
  const hasKey = (item: MenuItem): boolean =>
    (item.Flags & ITEM.COMMSEQ) !== 0 && isKey(item.Command);
  for (const [menuNumber, menu] of menusFrom(strip).slice(0, NOMENU).entries()) {
    for (const [itemNumber, item] of itemsFrom(menu.FirstItem).slice(0, NOITEM).entries()) {
      const codes = subItemsOf(item)
        .slice(0, NOSUB)
        .flatMap((sub, subNumber) =>
          hasKey(sub) ? FULLMENUNUM(menuNumber, itemNumber, subNumber) : [],
        );
      if (hasKey(item)) codes.push(FULLMENUNUM(menuNumber, itemNumber, NOSUB));
      const code = codes.find((each) => isPickable(strip, each));
      if (code !== undefined) return code;
    }
  }
  return null;
}
