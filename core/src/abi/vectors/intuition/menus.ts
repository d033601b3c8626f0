/** The functions of intuition.library for menus. */
import { Menu, MenuItem } from '../../intuition/menus';
import { Window } from '../../intuition/windows';
import { isLaidOut, keepMenuStrip, menuImagesInChipMemory } from '../../rules/menus';
import { windowIsOpen } from '../../rules/windows';
import { pointer, ref } from '../../struct';
import { BOOL, WORD_MASK } from '../../types';
import { a0, a1, d0, fn, VOID, withDefaults } from '../vector';

const MENU_STRIP = pointer(() => Menu);
const ITEM_OR_NULL = pointer(() => MenuItem);
const WINDOW = ref(() => Window);
const WINDOW_OR_NULL = pointer(() => Window);

const window = a0('window', WINDOW);
const menu = a1('menu', MENU_STRIP);
const menuNumber = d0('menuNumber', WORD_MASK);
const attaches = { rules: [windowIsOpen, isLaidOut, menuImagesInChipMemory], keeps: keepMenuStrip };

export const MENU_VECTORS = {
  ItemAddress: fn(-144, ITEM_OR_NULL, a0('menuStrip', MENU_STRIP), menuNumber),
  // These wait while any menus are up.
  ...withDefaults(
    { context: 'task', sleeps: true, rules: [windowIsOpen] },
    {
      ClearMenuStrip: fn(-54, VOID, window),
      OffMenu: fn(-180, VOID, window, menuNumber),
      OnMenu: fn(-192, VOID, window, menuNumber),
      SetMenuStrip: fn(-264, BOOL, window, menu).with(attaches),
      ResetMenuStrip: fn(-702, BOOL, window, menu).with({ ...attaches, since: 36 }),
      LendMenus: fn(-804, VOID, a0('fromWindow', WINDOW), a1('toWindow', WINDOW_OR_NULL)).with({
        since: 39,
      }),
    },
  ),
};
