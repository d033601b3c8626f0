/** Builds menus from an array of NewMenu. One block holds them all, and starts with the first. */
import { GTMENU, GTMN, MENU_IMAGE, NewMenu, NM, NM_BARLABEL } from '../../../abi/gadtools';
import { JAM1 } from '../../../abi/graphics/rastport';
import { CUSTOMIMAGEDEPTH } from '../../../abi/intuition/imageclass';
import { Image, IntuiText } from '../../../abi/intuition/imagery';
import {
  HIGH,
  HIGHFLAGS,
  ITEM,
  MENU,
  Menu,
  MenuItem,
  MENUNULL,
} from '../../../abi/intuition/menus';
import { writeString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { APTR, array, UBYTE } from '../../../abi/types';
import { allocateSystem, free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { attributesAt, flagOf } from '../attributes';
import { type Entry, outlineOf } from './outline';

/** GTMENU_USERDATA finds the long that follows the Menu. */
class OwnMenu extends struct('GadToolsMenu', { Menu: embedded(Menu), UserData: APTR }) {}

class OwnItem extends struct('GadToolsMenuItem', {
  Item: embedded(MenuItem),
  UserData: APTR,
  Image: embedded(Image),
  Label: embedded(IntuiText),
  /** This is at the right edge: the sign for sub-items, or a command string. */
  Suffix: embedded(IntuiText),
  Sign: array(UBYTE, 2),
}) {}

const SUB_ITEMS_SIGN = '»';

function sizeOf(entries: readonly Entry[]): number {
  return entries.reduce(
    (sum, { level, children }) =>
      sum + (level === NM.TITLE ? OwnMenu : OwnItem).size + sizeOf(children),
    0,
  );
}

function fillText(own: OwnItem, { source, children }: Entry, FrontPen: number): void {
  const { Item, Label, Suffix, Sign } = own;
  Item.Flags |= ITEM.ITEMTEXT;
  Item.ItemFill = Label.address;
  Object.assign(Label, { FrontPen, DrawMode: JAM1, TopEdge: 1, IText: source.nm_Label });
  writeString(own.memory, Sign.address, SUB_ITEMS_SIGN);
  const commandString = source.nm_Flags & ITEM.COMMSEQ ? source.nm_CommKey : 0;
  const IText = children.length > 0 ? Sign.address : commandString;
  if (!IText) return;
  Object.assign(Suffix, { FrontPen, DrawMode: JAM1, TopEdge: 1, IText });
  Label.NextText = Suffix.address;
}

/** The layout moves the image, so the item gets a copy. An object cannot be copied. */
function fillImage(os: Os, { Item, Image: copy }: OwnItem, image: number): void {
  const isCopied = image !== 0 && new Image(os.memory, image).Depth !== CUSTOMIMAGEDEPTH;
  if (isCopied) os.memory.copy(image, copy.address, Image.size);
  Item.ItemFill = isCopied ? copy.address : image;
}

function fillItem(os: Os, own: OwnItem, entry: Entry, pen: number): void {
  const { Item } = own;
  const { nm_Type, nm_Label, nm_Flags } = entry.source;
  Item.NextSelect = MENUNULL;
  if (nm_Label === NM_BARLABEL) {
    // A separator is an image without data, which is drawn as a box of one colour.
    Object.assign(Item, { Flags: HIGH.NONE, ItemFill: own.Image.address });
    own.Image.PlaneOnOff = pen;
    return;
  }
  Item.Flags =
    ((nm_Flags ^ ITEM.ITEMENABLED) & ~(ITEM.COMMSEQ | ITEM.ITEMTEXT | HIGHFLAGS)) | HIGH.COMP;
  Item.MutualExclude = entry.source.nm_MutualExclude;
  const key = nm_Flags & ITEM.COMMSEQ ? 0 : entry.source.nm_CommKey;
  Item.Command = key && os.memory.read8(key);
  if (Item.Command) Item.Flags |= ITEM.COMMSEQ;
  if (nm_Type & MENU_IMAGE) fillImage(os, own, nm_Label);
  else fillText(own, entry, pen);
}

/** Each entry is followed by its children, and then by the next entry. */
function build(os: Os, entries: readonly Entry[], start: number, pen: number): void {
  let address = start;
  for (const entry of entries) {
    const { source, level, children } = entry;
    const type = level === NM.TITLE ? OwnMenu : OwnItem;
    const end = address + sizeOf([entry]);
    const next = entry === entries.at(-1) ? 0 : end;
    const child = children.length > 0 ? address + type.size : 0;
    os.memory.copy(
      source.address + NewMenu.offsets.nm_UserData,
      address + type.offsets.UserData,
      APTR.size,
    );
    if (level === NM.TITLE) {
      Object.assign(new Menu(os.memory, address), {
        NextMenu: next,
        Flags: ~source.nm_Flags & MENU.MENUENABLED,
        MenuName: source.nm_Label,
        FirstItem: child ? new MenuItem(os.memory, child) : null,
      });
    } else {
      const own = new OwnItem(os.memory, address);
      Object.assign(own.Item, { NextItem: next, SubItem: child });
      fillItem(os, own, entry, pen);
    }
    build(os, children, child, pen);
    address = end;
  }
}

export function CreateMenusA(os: Os, newMenu: NewMenu, tagList: number): Menu | null {
  const tags = attributesAt(os, tagList);
  const finish = (address: number, error: number): Menu | null => {
    const report = tags.get(GTMN.SecondaryError);
    if (report) os.memory.write32(report, error);
    return address ? new Menu(os.memory, address) : null;
  };
  const outline = outlineOf(newMenu);
  const isFragment = outline?.entries[0]?.level !== NM.TITLE;
  if (!outline || (isFragment && flagOf(tags, GTMN.FullMenu))) return finish(0, GTMENU.INVALID);
  const address = allocateSystem(os, sizeOf(outline.entries), 'CreateMenusA');
  if (!address) return finish(0, GTMENU.NOMEM);
  build(os, outline.entries, address, tags.get(GTMN.FrontPen) ?? 0);
  return finish(address, outline.isTrimmed ? GTMENU.TRIMMED : 0);
}

export function FreeMenus(os: Os, menu: Menu | null): void {
  free(os, menu?.address ?? 0, null, 'FreeMenus');
}
