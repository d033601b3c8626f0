/** The menus of intuition/intuition.h. */
import { pointer, struct } from '../struct';
import { APTR, flagsOf, MASK, STRPTR, UBYTE, UWORD, WORD, WORD_MASK } from '../types';

export const MENU = { MENUENABLED: 0x1, MIDRAWN: 0x100 } as const;

export const ITEM = {
  CHECKIT: 0x1,
  ITEMTEXT: 0x2,
  COMMSEQ: 0x4,
  MENUTOGGLE: 0x8,
  ITEMENABLED: 0x10,
  CHECKED: 0x100,
  ISDRAWN: 0x1000,
  HIGHITEM: 0x2000,
  MENUTOGGLED: 0x4000,
} as const;

/** These bits of an item's flags say how it is highlighted. */
export const HIGHFLAGS = 0xc0;
export const HIGH = { IMAGE: 0, COMP: 0x40, BOX: 0x80, NONE: 0xc0 } as const;

export class MenuItem extends struct('MenuItem', {
  NextItem: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  Flags: flagsOf(UWORD, ITEM),
  MutualExclude: MASK,
  ItemFill: APTR,
  SelectFill: APTR,
  Command: UBYTE,
  SubItem: APTR,
  NextSelect: WORD_MASK,
}) {}

export class Menu extends struct('Menu', {
  NextMenu: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  Flags: flagsOf(UWORD, MENU),
  MenuName: STRPTR,
  FirstItem: pointer(() => MenuItem),
  JazzX: WORD,
  JazzY: WORD,
  BeatX: WORD,
  BeatY: WORD,
}) {}

export const NOMENU = 0x1f;
export const NOITEM = 0x3f;
export const NOSUB = 0x1f;
export const MENUNULL = 0xffff;

export const MENUNUM = (code: number): number => code & NOMENU;
export const ITEMNUM = (code: number): number => (code >> 5) & NOITEM;
export const SUBNUM = (code: number): number => (code >> 11) & NOSUB;

export function FULLMENUNUM(menu: number, item: number, sub: number): number {
  return ((sub & NOSUB) << 11) | ((item & NOITEM) << 5) | (menu & NOMENU);
}

export const CHECKWIDTH = 19;
export const COMMWIDTH = 27;
export const LOWCHECKWIDTH = 13;
export const LOWCOMMWIDTH = 16;
