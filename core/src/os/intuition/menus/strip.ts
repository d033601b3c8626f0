/** Attaches menu strips to windows, and enables their parts. */
import { menuPathOf, menusFrom } from '../../../abi/intuition/menu-strip';
import {
  ITEM,
  ITEMNUM,
  MENU,
  type Menu,
  type MenuItem,
  NOITEM,
} from '../../../abi/intuition/menus';
import { PrivateWindow } from '../../../abi/intuition/private';
import type { Window } from '../../../abi/intuition/windows';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { lockIntuition, unlockIntuition } from '../state';
import { extentOfItems } from './geometry';

/** Makes a function that waits until the user has finished with the menus. */
function whenMenusAreDown<Args extends unknown[], Result>(
  name: string,
  change: (...args: Args) => Result,
): (os: Os, ...args: Args) => Outcome<Result> {
  return procedure(name, (...args: Args) => ({ args }))
    .do(lockIntuition)
    .finally(unlockIntuition)
    .returns((_, { args }) => change(...args));
}

export const SetMenuStrip = whenMenusAreDown(
  'SetMenuStrip',
  (window: Window, strip: Menu | null) => {
    for (const menu of menusFrom(strip)) {
      const { MinX, MinY, MaxX, MaxY } = extentOfItems(window.WScreen, menu);
      Object.assign(menu, { JazzX: MinX, JazzY: MinY, BeatX: MaxX, BeatY: MaxY });
    }
    window.MenuStrip = strip;
    return true;
  },
);

export const ResetMenuStrip = whenMenusAreDown(
  'ResetMenuStrip',
  (window: Window, strip: Menu | null) => {
    window.MenuStrip = strip;
    return true;
  },
);

export const ClearMenuStrip = whenMenusAreDown('ClearMenuStrip', (window: Window) => {
  window.MenuStrip = null;
});

export const LendMenus = whenMenusAreDown('LendMenus', (from: Window, to: Window | null) => {
  from.as(PrivateWindow).MenuLender = to?.address ?? 0;
});

export function ItemAddress(_: Os, strip: Menu | null, menuNumber: number): MenuItem | null {
  const { item, sub } = menuPathOf(strip, menuNumber);
  return sub ?? item ?? null;
}

function enable(window: Window, menuNumber: number, isEnabled: boolean): void {
  const { menu, item, sub } = menuPathOf(window.MenuStrip, menuNumber);
  const [part, flag] =
    ITEMNUM(menuNumber) === NOITEM ? [menu, MENU.MENUENABLED] : [sub ?? item, ITEM.ITEMENABLED];
  if (part) part.Flags = isEnabled ? part.Flags | flag : part.Flags & ~flag;
}

export const OnMenu = whenMenusAreDown('OnMenu', (window: Window, menuNumber: number) =>
  enable(window, menuNumber, true),
);

export const OffMenu = whenMenusAreDown('OffMenu', (window: Window, menuNumber: number) =>
  enable(window, menuNumber, false),
);
