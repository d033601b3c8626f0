/** Gives menus and their items a size and a place. */
import { GTMN } from '../../../abi/gadtools';
import type { VisualInfo } from '../../../abi/gadtools-private';
import { TextAttr, type TextFont } from '../../../abi/graphics/text';
import { Image, IntuiText } from '../../../abi/intuition/imagery';
import { itemsFrom, menusFrom, subItemsOf } from '../../../abi/intuition/menu-strip';
import { HIGH, HIGHFLAGS, ITEM, Menu, type MenuItem } from '../../../abi/intuition/menus';
import { PEN, type Screen } from '../../../abi/intuition/screens';
import type { Struct, StructType } from '../../../abi/struct';
import { CloseFont, OpenFont } from '../../graphics/text/fonts';
import { textWidth } from '../../graphics/text/text';
import { isAllocated } from '../../intuition/classes/methods';
import { defaultSymbols } from '../../intuition/menus/symbols';
import { isObject } from '../../intuition/render/images';
import { textsFrom } from '../../intuition/render/texts';
import { drawInfoOf } from '../../intuition/state';
import type { Os } from '../../kernel/os';
import { type Attributes, attributesAt, flagOf } from '../attributes';
import { textAt } from '../gadgets/painting';

/** What an item shows keeps this far from its sides. */
const MARGIN = 2;
/** This lies between two titles, two columns, and a label and its command key. */
const GAP = 8;
const SEPARATOR = { Height: 6, lineTop: 2, lineHeight: 2 };

interface Style {
  readonly screen: Screen;
  readonly textAttr: TextAttr;
  readonly font: TextFont;
  readonly pen: number | undefined;
  readonly check: { readonly Width: number; readonly Height: number };
  readonly key: { readonly Width: number; readonly Height: number };
}

function textsOf(item: MenuItem): IntuiText[] {
  return item.Flags & ITEM.ITEMTEXT && item.ItemFill
    ? textsFrom(new IntuiText(item.memory, item.ItemFill))
    : [];
}

function imageOf(item: MenuItem): Image | null {
  return item.Flags & ITEM.ITEMTEXT || !item.ItemFill
    ? null
    : new Image(item.memory, item.ItemFill);
}

function separatorOf(item: MenuItem): Image | null {
  const image = (item.Flags & HIGHFLAGS) === HIGH.NONE ? imageOf(item) : null;
  return image?.Depth === 0 ? image : null;
}

/** Sets an item's height, and the font, pen and place of its label. Returns the label's right edge. */
function placeLabel({ textAttr, font, pen, check, key }: Style, item: MenuItem): number {
  const separator = separatorOf(item);
  if (separator) {
    item.Height = SEPARATOR.Height;
    Object.assign(separator, {
      LeftEdge: MARGIN,
      TopEdge: SEPARATOR.lineTop,
      Height: SEPARATOR.lineHeight,
    });
    separator.PlaneOnOff = pen ?? separator.PlaneOnOff;
    return 0;
  }
  const left = MARGIN + (item.Flags & ITEM.CHECKIT ? check.Width : 0);
  const image = imageOf(item);
  if (image && !isObject(image)) Object.assign(image, { LeftEdge: left, TopEdge: 1 });
  const symbolHeight = Math.max(
    item.Flags & ITEM.CHECKIT ? check.Height : 0,
    item.Flags & ITEM.COMMSEQ ? key.Height : 0,
  );
  item.Height = Math.max(image ? image.Height + 1 : font.tf_YSize, symbolHeight) + 1;
  const texts = textsOf(item);
  for (const text of texts)
    Object.assign(text, { ITextFont: textAttr, LeftEdge: left, FrontPen: pen ?? text.FrontPen });
  if (image) return image.LeftEdge + image.Width;
  return left + (texts[0] ? textWidth(font, textAt(item, texts[0].IText)) : 0);
}

/** Returns the width of what is at an item's right edge. */
function suffixWidth({ font, key }: Style, item: MenuItem): number {
  const [, suffix] = textsOf(item);
  if (suffix) return textWidth(font, textAt(item, suffix.IText));
  return item.Flags & ITEM.COMMSEQ
    ? key.Width + MARGIN + textWidth(font, String.fromCharCode(item.Command))
    : 0;
}

/** Starts a new column wherever the next item would not fit on the screen. */
function columnsOf(items: readonly MenuItem[], room: number): MenuItem[][] {
  const columns: MenuItem[][] = [];
  let height = Infinity;
  for (const item of items) {
    if (height + item.Height > room) {
      columns.push([]);
      height = 0;
    }
    columns.at(-1)?.push(item);
    height += item.Height;
  }
  return columns;
}

function widen(style: Style, item: MenuItem, width: number): void {
  item.Width = width;
  const [, suffix] = textsOf(item);
  if (suffix) suffix.LeftEdge = width - MARGIN - suffixWidth(style, item);
  const separator = separatorOf(item);
  if (separator) separator.Width = width - 2 * MARGIN;
}

function placeList(
  style: Style,
  items: readonly MenuItem[],
  firstLeft: number,
  firstTop: number,
  minWidth: number,
): void {
  const { Height, BarHeight, MenuVBorder } = style.screen;
  const labels = new Map(items.map((item) => [item, placeLabel(style, item)]));
  let left = firstLeft;
  for (const column of columnsOf(items, Height - BarHeight - 2 * MenuVBorder)) {
    const widest = (widthOf: (item: MenuItem) => number): number =>
      column.reduce((most, item) => Math.max(most, widthOf(item)), 0);
    const suffixes = widest((item) => suffixWidth(style, item));
    const width = Math.max(
      widest((item) => labels.get(item) ?? 0) + (suffixes && GAP + suffixes) + MARGIN,
      minWidth,
    );
    let top = firstTop;
    for (const item of column) {
      Object.assign(item, { LeftEdge: left, TopEdge: top });
      widen(style, item, width);
      top += item.Height;
    }
    left += width + GAP;
  }
}

/** Sub-items begin three quarters of the way across their item. */
function placeItems(style: Style, first: MenuItem | null, titleWidth: number): void {
  const items = itemsFrom(first);
  placeList(style, items, 0, 0, titleWidth - 2 * style.screen.MenuHBorder);
  for (const item of items)
    placeList(style, subItemsOf(item), item.Width - (item.Width >> 2), -1, 0);
}

/** Returns false if the font cannot be opened. */
function withStyle(
  os: Os,
  visualInfo: VisualInfo | null,
  tags: Attributes,
  work: (style: Style) => void,
): boolean {
  if (!visualInfo) return false;
  const { Screen: screen, DrawInfo } = visualInfo;
  if (!isAllocated(os, visualInfo)) return false;
  const given = <T extends Struct>(type: StructType<T>, tag: number): T | null => {
    const address = tags.get(tag);
    return address ? new type(os.memory, address) : null;
  };
  const textAttr = given(TextAttr, GTMN.TextAttr) ?? screen.Font;
  const font = OpenFont(os, textAttr);
  if (!font) return false;
  const isNewLook = flagOf(tags, GTMN.NewLookMenus);
  const symbols = defaultSymbols(screen, isNewLook);
  const check = given(Image, GTMN.Checkmark) ?? symbols.check;
  const key = given(Image, GTMN.AmigaKey) ?? symbols.key;
  const pen = tags.get(GTMN.FrontPen) ?? (isNewLook ? DrawInfo.pen(PEN.BARDETAILPEN) : undefined);
  work({ screen, textAttr, font, pen, check, key });
  CloseFont(os, font);
  return true;
}

export function LayoutMenuItemsA(
  os: Os,
  first: MenuItem | null,
  visualInfo: VisualInfo | null,
  tagList: number,
): boolean {
  const tags = attributesAt(os, tagList);
  const menu = tags.get(GTMN.Menu);
  return withStyle(os, visualInfo, tags, (style) =>
    placeItems(style, first, menu ? new Menu(os.memory, menu).Width : 0),
  );
}

/** A title is always in the screen's font. */
function titleWidth({ screen }: Style, menu: Menu): number {
  return (
    textWidth(drawInfoOf(screen).dri_Font, textAt(menu, menu.MenuName)) + 2 * screen.MenuHBorder
  );
}

export function layOutMenus(
  os: Os,
  strip: Menu | null,
  visualInfo: VisualInfo | null,
  tags: Attributes,
): boolean {
  return withStyle(os, visualInfo, tags, (style) => {
    let left = 0;
    for (const menu of menusFrom(strip)) {
      Object.assign(menu, {
        LeftEdge: left,
        Width: titleWidth(style, menu),
        Height: style.screen.BarHeight,
      });
      placeItems(style, menu.FirstItem, menu.Width);
      left += menu.Width + GAP;
    }
  });
}

export function LayoutMenusA(
  os: Os,
  strip: Menu | null,
  visualInfo: VisualInfo | null,
  tagList: number,
): boolean {
  return layOutMenus(os, strip, visualInfo, attributesAt(os, tagList));
}
