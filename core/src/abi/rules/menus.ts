/** These are the rules of menus. */
import type { ExecBase } from '../exec/execbase';
import { unlessCorrupt } from '../guest-error';
import { Image, IntuiText } from '../intuition/imagery';
import { itemsAndSubItems, menusFrom } from '../intuition/menu-strip';
import { ITEM, type Menu, type MenuItem } from '../intuition/menus';
import { openWindows } from '../intuition/open-windows';
import type { Window } from '../intuition/windows';
import { imagesInChipMemory } from './images';
import { badArgument, type Breach, type CallSite, declareUse, type Keep } from './rule';

function structsOf(strip: Menu | null): number[] {
  return menusFrom(strip).flatMap((menu) =>
    [menu, ...itemsAndSubItems(menu.FirstItem)].map(({ address }) => address),
  );
}

function imageryOf({ memory, Flags, ItemFill }: MenuItem): number[] {
  return ItemFill && Flags & ITEM.ITEMTEXT
    ? [ItemFill, new IntuiText(memory, ItemFill).IText]
    : [ItemFill];
}

function labelsOf(strip: Menu | null): number[] {
  return menusFrom(strip).flatMap((menu) => [
    menu.MenuName,
    ...itemsAndSubItems(menu.FirstItem).flatMap(imageryOf),
  ]);
}

function isAttached(partsOf: typeof structsOf): (exec: ExecBase, address: number) => boolean {
  return (exec, address) =>
    openWindows(exec).some((window) =>
      unlessCorrupt(() => partsOf(window.MenuStrip))?.includes(address),
    );
}

const ATTACHED_MENU = declareUse({
  what: 'a menu that is still attached to a window',
  label: 'attached',
  lasts: isAttached(structsOf),
});

const ATTACHED_LABEL = declareUse({
  what: 'the label of a menu that is still attached to a window',
  label: 'attached',
  lasts: isAttached(labelsOf),
});

export function keepMenuStrip(keep: Keep, _: Window, strip: Menu | null): void {
  for (const address of structsOf(strip)) keep(ATTACHED_MENU, address);
  for (const address of labelsOf(strip)) keep(ATTACHED_LABEL, address);
}

/** CreateMenusA leaves every size at zero, so the user could never reach such menus. */
export function isLaidOut(call: CallSite, _: Window, strip: Menu | null): Breach | null {
  return strip &&
    call.blockAt(strip.address)?.allocator === 'CreateMenusA' &&
    menusFrom(strip).every(({ Width }) => Width === 0)
    ? badArgument('was given menus that LayoutMenusA has not laid out')
    : null;
}

export function menuImagesInChipMemory(
  call: CallSite,
  _: Window,
  strip: Menu | null,
): Breach | null {
  const images = menusFrom(strip)
    .flatMap((menu) => itemsAndSubItems(menu.FirstItem))
    .filter(({ Flags, ItemFill }) => ItemFill && !(Flags & ITEM.ITEMTEXT))
    .map(({ memory, ItemFill }) => new Image(memory, ItemFill));
  return imagesInChipMemory(call, images);
}
