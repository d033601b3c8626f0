/** Reads an array of NewMenu as a tree. */
import { MENU_IMAGE, NewMenu, NM } from '../../../abi/gadtools';
import { NOITEM, NOMENU, NOSUB } from '../../../abi/intuition/menus';

export interface Entry {
  readonly source: NewMenu;
  /** This is NM_TITLE, NM_ITEM or NM_SUB. */
  readonly level: number;
  readonly children: Entry[];
}

export interface Outline {
  readonly entries: readonly Entry[];
  /** There were more entries somewhere than a menu number can tell apart, and those are left out. */
  readonly isTrimmed: boolean;
}

const MOST_AT_LEVEL: Readonly<Record<number, number>> = {
  [NM.TITLE]: NOMENU,
  [NM.ITEM]: NOITEM,
  [NM.SUB]: NOSUB,
};

function* newMenusFrom(first: NewMenu): Generator<NewMenu> {
  for (
    let each = first;
    each.nm_Type !== NM.END;
    each = new NewMenu(each.memory, each.address + NewMenu.size)
  )
    if (!(each.nm_Type & NM.IGNORE)) yield each;
}

/** Returns null if the array is empty or skips a level. One that starts with items is a fragment. */
export function outlineOf(first: NewMenu): Outline | null {
  const entries: Entry[] = [];
  // These are the lists that the next entry may join, outermost first.
  const open = [entries];
  let isTrimmed = false;
  for (const source of newMenusFrom(first)) {
    const level = source.nm_Type & ~MENU_IMAGE;
    const depth = level - (entries[0]?.level ?? level);
    const [siblings, most] = [open[depth], MOST_AT_LEVEL[level]];
    if (!siblings || !most || source.nm_Type === (NM.TITLE | MENU_IMAGE)) return null;
    const entry = { source, level, children: [] };
    if (siblings.length < most) siblings.push(entry);
    else isTrimmed = true;
    open.splice(depth + 1, Infinity, entry.children);
  }
  return entries.length > 0 ? { entries, isTrimmed } : null;
}
