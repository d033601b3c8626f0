/** The sizes of a window: its borders, its limits, and the room that its screen has for it. */
import { GACT, Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { IBox } from '../../../abi/intuition/imagery';
import { PrivateWindow } from '../../../abi/intuition/private';
import { Screen } from '../../../abi/intuition/screens';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { Os } from '../../kernel/os';
import { asWord, clamp } from '../numbers';
import { type Box, box } from '../render/box';
import { isHires } from '../screens/look';
import { drawInfoOf } from '../state';
import type { WindowTags } from './window-tags';

const TITLE_BAR_FLAGS = WFLG.CLOSEGADGET | WFLG.DRAGBAR | WFLG.DEPTHGADGET | WFLG.HASZOOM;
/** As a width or a height, this stands for the rest of the screen. */
const REST_OF_SCREEN = -1;

export function titleBarHeight(screen: Screen): number {
  return screen.WBorTop + drawInfoOf(screen).dri_Font.tf_YSize + 1;
}

export function sizeGadgetBox(screen: Screen): Box {
  return isHires(screen) ? box(0, 0, 18, 10) : box(0, 0, 13, 11);
}

export function innerBox(window: Window): Box {
  const { Width, Height, BorderLeft, BorderTop, BorderRight, BorderBottom } = window;
  return box(
    BorderLeft,
    BorderTop,
    Width - BorderLeft - BorderRight,
    Height - BorderTop - BorderBottom,
  );
}

/** Each border grows to hold the gadgets that say that they are in it. */
export function setBorders(window: Window, gadgets: readonly Gadget[]): void {
  const { WScreen: screen, Flags } = window;
  const plain = (width: number): number => (Flags & WFLG.BORDERLESS ? 0 : width);
  const size = Flags & WFLG.SIZEGADGET ? sizeGadgetBox(screen) : null;
  let left = plain(screen.WBorLeft);
  let top =
    window.Title || Flags & TITLE_BAR_FLAGS ? titleBarHeight(screen) : plain(screen.WBorTop);
  let right = size && Flags & WFLG.SIZEBRIGHT ? size.Width : plain(screen.WBorRight);
  let bottom = size && Flags & WFLG.SIZEBBOTTOM ? size.Height : plain(screen.WBorBottom);
  for (const gadget of gadgets) {
    const { Activation, Flags: placement } = gadget;
    if (Activation & GACT.LEFTBORDER) left = Math.max(left, gadget.LeftEdge + gadget.Width);
    if (Activation & GACT.TOPBORDER) top = Math.max(top, gadget.TopEdge + gadget.Height);
    if (Activation & GACT.RIGHTBORDER && placement & GFLG.RELRIGHT)
      right = Math.max(right, 1 - gadget.LeftEdge);
    if (Activation & GACT.BOTTOMBORDER && placement & GFLG.RELBOTTOM)
      bottom = Math.max(bottom, 1 - gadget.TopEdge);
  }
  const asByte = (width: number): number => Math.min(width, 0x7f);
  Object.assign(window, {
    BorderLeft: asByte(left),
    BorderTop: asByte(top),
    BorderRight: asByte(right),
    BorderBottom: asByte(bottom),
  });
}

export function setBox(window: Window, { Left, Top, Width, Height }: Box): void {
  Object.assign(window, { LeftEdge: Left, TopEdge: Top, Width, Height });
  const inner = innerBox(window);
  window.GZZWidth = inner.Width;
  window.GZZHeight = inner.Height;
}

function onScreen(screen: Screen, { Left, Top, Width, Height }: Box): Box {
  const [width, height] = [Math.min(Width, screen.Width), Math.min(Height, screen.Height)];
  return box(
    clamp(Left, 0, screen.Width - width),
    clamp(Top, 0, screen.Height - height),
    width,
    height,
  );
}

/** Returns null if the window cannot open at that size. Its borders must be known. */
export function openingBox(window: Window, tags: WindowTags): Box | null {
  const { WScreen: screen, BorderLeft, BorderTop, BorderRight, BorderBottom } = window;
  const [left, top] = [asWord(tags.Left ?? 0), asWord(tags.Top ?? 0)];
  const length = (
    outer = REST_OF_SCREEN,
    inner: number | undefined,
    borders: number,
    rest: number,
  ): number => {
    if (inner !== undefined) return asWord(inner) + borders;
    return asWord(outer) === REST_OF_SCREEN ? rest : asWord(outer);
  };
  const width = length(tags.Width, tags.InnerWidth, BorderLeft + BorderRight, screen.Width - left);
  const height = length(
    tags.Height,
    tags.InnerHeight,
    BorderTop + BorderBottom,
    screen.Height - top,
  );
  if (width <= 0 || height <= 0) return null;
  const isTooLarge = width > screen.Width || height > screen.Height;
  if (isTooLarge && tags.AutoAdjust === 0) return null;
  const fitted = onScreen(screen, box(left, top, width, height));
  const isBelow = (minimum: number | undefined, wanted: number, got: number): boolean =>
    got < wanted && asWord(minimum ?? 0) > got && asWord(minimum ?? 0) <= wanted;
  return isBelow(tags.MinWidth, width, fitted.Width) ||
    isBelow(tags.MinHeight, height, fitted.Height)
    ? null
    : fitted;
}

/** Returns the nearest box that the window may have. Its limits count only if the user can size it. */
export function legalBox(window: Window, wanted: Box): Box {
  const { Left, Top, Width, Height } = wanted;
  const limited =
    window.Flags & WFLG.SIZEGADGET
      ? box(
          Left,
          Top,
          clamp(Width, window.MinWidth, window.MaxWidth),
          clamp(Height, window.MinHeight, window.MaxHeight),
        )
      : wanted;
  const inner = innerBox(window);
  // A GimmeZeroZero window's inner layer cannot be empty.
  const least = (outer: number, inside: number): number =>
    window.Flags & WFLG.GIMMEZEROZERO ? outer - inside + 1 : 1;
  return onScreen(
    window.WScreen,
    box(
      Left,
      Top,
      Math.max(limited.Width, least(window.Width, inner.Width)),
      Math.max(limited.Height, least(window.Height, inner.Height)),
    ),
  );
}

/** A limit of zero changes nothing, and neither does one that the present size would break. */
export function WindowLimits(
  _: Os,
  window: Window,
  minWidth: number,
  minHeight: number,
  maxWidth: number,
  maxHeight: number,
): boolean {
  const limits = [
    ['MinWidth', minWidth, minWidth <= window.Width],
    ['MinHeight', minHeight, minHeight <= window.Height],
    ['MaxWidth', maxWidth, maxWidth >= window.Width],
    ['MaxHeight', maxHeight, maxHeight >= window.Height],
  ] as const;
  for (const [name, limit, isInRange] of limits) if (limit && isInRange) window[name] = limit;
  return limits.every(([, limit, isInRange]) => !limit || isInRange);
}

/** The zoom gadget of a window that opens at its least size makes it as large as it may be. */
export function initialiseLimits(os: Os, window: PrivateWindow, tags: WindowTags): void {
  const { Width, Height } = window;
  WindowLimits(os, window, Width, Height, Width, Height);
  const { MinWidth = 0, MinHeight = 0, MaxWidth = 0, MaxHeight = 0 } = tags;
  WindowLimits(
    os,
    window,
    asWord(MinWidth),
    asWord(MinHeight),
    MaxWidth & 0xffff,
    MaxHeight & 0xffff,
  );
  if (tags.Zoom) {
    os.memory.copy(tags.Zoom, window.ZoomBox.address, IBox.size);
    return;
  }
  const isLeast = Width === window.MinWidth && Height === window.MinHeight;
  const { WScreen: screen, LeftEdge, TopEdge } = window;
  const other = isLeast
    ? box(
        LeftEdge,
        TopEdge,
        Math.min(window.MaxWidth, screen.Width),
        Math.min(window.MaxHeight, screen.Height),
      )
    : box(LeftEdge, TopEdge, window.MinWidth, window.MinHeight);
  Object.assign(window.ZoomBox, other);
}
