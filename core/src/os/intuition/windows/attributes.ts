/** What a program may set in an open window, and Intuition only has to remember. */
import { ViewPort } from '../../../abi/graphics/view';
import { Image } from '../../../abi/intuition/imagery';
import { PrivateWindow } from '../../../abi/intuition/private';
import { Screen } from '../../../abi/intuition/screens';
import { DEFAULTMOUSEQUEUE, HC_GADGETHELP, WA, WFLG, Window } from '../../../abi/intuition/windows';
import { Os } from '../../kernel/os';
import { namedTags } from '../named-tags';
import { allWindows, drawInfoOf, isOpenWindow } from '../state';
import { penOr, windowFlags, type WindowTags } from './window-tags';

export function SetPointer(
  _: Os,
  window: Window,
  data: number,
  height: number,
  width: number,
  x: number,
  y: number,
): void {
  Object.assign(window, {
    Pointer: data,
    PtrHeight: height,
    PtrWidth: width,
    XOffset: x,
    YOffset: y,
  });
  Object.assign(window.as(PrivateWindow), { PointerObject: 0, IsBusy: false });
}

export function ClearPointer(os: Os, window: Window): void {
  SetPointer(os, window, 0, 0, 0, 0, 0);
}

export function setWindowPointer(
  os: Os,
  window: Window,
  { Pointer = 0, BusyPointer }: WindowTags,
): void {
  ClearPointer(os, window);
  Object.assign(window.as(PrivateWindow), { PointerObject: Pointer, IsBusy: Boolean(BusyPointer) });
}

export function SetWindowPointerA(os: Os, window: Window | null, tagList: number): void {
  if (window) setWindowPointer(os, window, namedTags(os, WA, tagList));
}

export function ReportMouse(_: Os, flag: boolean, window: Window): void {
  window.Flags = flag ? window.Flags | WFLG.REPORTMOUSE : window.Flags & ~WFLG.REPORTMOUSE;
}

export function ViewPortAddress(_: Os, window: Window): ViewPort {
  return window.WScreen.ViewPort;
}

/** A window without a help group is in one of its own. */
export function helpGroupOf(os: Os, window: Window): PrivateWindow[] {
  const group = window.as(PrivateWindow).HelpGroup;
  const windows = allWindows(os).map((each) => each.as(PrivateWindow));
  return windows.filter((each) => (group ? each.HelpGroup === group : each.is(window)));
}

export function HelpControl(os: Os, window: Window, flags: number): void {
  for (const each of helpGroupOf(os, window)) each.WantsGadgetHelp = (flags & HC_GADGETHELP) !== 0;
}

/** A window that is only named as another's group gets one now. Its address is unique enough. */
function helpGroupIn(os: Os, { HelpGroup = 0, HelpGroupWindow }: WindowTags): number {
  const other = new PrivateWindow(os.memory, HelpGroupWindow ?? 0);
  return isOpenWindow(os, other) ? (other.HelpGroup ||= other.address) : HelpGroup;
}

const DEFAULT_REPEAT_QUEUE = 3;

export function initialiseAttributes(
  os: Os,
  window: PrivateWindow,
  screen: Screen,
  tags: WindowTags,
): void {
  const image = (address = 0): Image | null => (address ? new Image(os.memory, address) : null);
  Object.assign(window, {
    WScreen: screen,
    Flags: windowFlags(tags),
    Title: tags.Title ?? 0,
    ScreenTitle: tags.ScreenTitle ?? screen.DefaultTitle,
    DetailPen: penOr(tags.DetailPen, screen.DetailPen),
    BlockPen: penOr(tags.BlockPen, screen.BlockPen),
    CheckMark: image(tags.Checkmark) ?? drawInfoOf(screen).dri_CheckMark,
    AmigaKey: image(tags.AmigaKey),
    MouseQueue: tags.MouseQueue ?? DEFAULTMOUSEQUEUE,
    RepeatQueue: tags.RptQueue ?? DEFAULT_REPEAT_QUEUE,
    WantsMenuHelp: Boolean(tags.MenuHelp),
    WantsDepthChanges: Boolean(tags.NotifyDepth),
    HelpGroup: helpGroupIn(os, tags),
  } satisfies Partial<PrivateWindow>);
  window.WantsGadgetHelp = helpGroupOf(os, window).some((each) => each.WantsGadgetHelp);
  setWindowPointer(os, window, tags);
}
