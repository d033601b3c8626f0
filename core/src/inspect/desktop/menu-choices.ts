/** Lists what can be picked from a window's menus. */
import { unlessCorrupt } from '../../abi/guest-error';
import { IntuiText } from '../../abi/intuition/imagery';
import { linked } from '../../abi/intuition/linked';
import { itemsFrom, menusFrom, subItemsOf } from '../../abi/intuition/menu-strip';
import { ITEM, MENU, type MenuItem } from '../../abi/intuition/menus';
import type { Window } from '../../abi/intuition/windows';
import { textAt } from './desktop';

export interface MenuChoice {
  /** These are the labels of the menu, the item and any sub-item. An image is named by its number. */
  readonly labels: readonly string[];
  /** These are their positions in their lists, from zero. */
  readonly numbers: readonly number[];
  readonly isEnabled: boolean;
}

/** Returns the first of some linked texts that has a word in it. Others mark a shortcut or a submenu. */
export function labelOf(first: IntuiText | null): string {
  if (!first) return '';
  const texts = unlessCorrupt(() =>
    linked(first.memory, IntuiText, first.address, ({ NextText }) => NextText),
  );
  const labels = (texts ?? []).map(({ memory, IText }) => textAt(memory, IText));
  return labels.find((label) => /[\p{L}\d]/u.test(label)) ?? labels.find(Boolean) ?? '';
}

function choicesUnder(parent: MenuChoice, items: readonly MenuItem[]): MenuChoice[] {
  return items.flatMap((item, index) => {
    const { memory, Flags, ItemFill, SubItem } = item;
    const text = Flags & ITEM.ITEMTEXT && ItemFill ? new IntuiText(memory, ItemFill) : null;
    const label = labelOf(text);
    const isEnabled = (Flags & ITEM.ITEMENABLED) !== 0;
    // A separator is an item without a label that cannot be picked.
    if (!label && !isEnabled) return [];
    const choice = {
      labels: [...parent.labels, label || String(index + 1)],
      numbers: [...parent.numbers, index],
      isEnabled: parent.isEnabled && isEnabled,
    };
    const hasSubItems = SubItem !== 0 && parent.numbers.length === 1;
    return hasSubItems ? choicesUnder(choice, subItemsOf(item)) : [choice];
  });
}

export function menuChoices({ MenuStrip }: Window): MenuChoice[] {
  const choices = unlessCorrupt(() =>
    menusFrom(MenuStrip).flatMap(({ memory, MenuName, Flags, FirstItem }, index) => {
      const isEnabled = (Flags & MENU.MENUENABLED) !== 0;
      const menu = { labels: [textAt(memory, MenuName)], numbers: [index], isEnabled };
      return choicesUnder(menu, itemsFrom(FirstItem));
    }),
  );
  return choices ?? [];
}

export function pathOf({ labels }: MenuChoice): string {
  return labels.join('/');
}
