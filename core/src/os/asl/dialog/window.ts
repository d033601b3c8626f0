/** Opens a requester's window where its tags say, and puts its parent to sleep. */
import { ASL } from '../../../abi/asl';
import type { VisualInfo } from '../../../abi/gadtools-private';
import { TextAttr, type TextFont } from '../../../abi/graphics/text';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { PrivateWindow } from '../../../abi/intuition/private';
import { Requester } from '../../../abi/intuition/requesters';
import { Screen } from '../../../abi/intuition/screens';
import { WFLG, Window } from '../../../abi/intuition/windows';
import { embedded, type Struct, struct } from '../../../abi/struct';
import { Table } from '../../../machine/checkpoint';
import { allocated } from '../../dos/dos-error';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { newVisualInfo } from '../../gadtools/visual-info';
import { AskFont, CloseFont, defaultFont, OpenFont } from '../../graphics/text/fonts';
import { ClearMenuStrip, SetMenuStrip } from '../../intuition/menus/strip';
import { paint } from '../../intuition/render/canvas';
import { ScreenToFront } from '../../intuition/screens/arrange';
import { findPublicScreen } from '../../intuition/screens/workbench';
import { intuitionBase, isOpenScreen, isUsable } from '../../intuition/state';
import { sizeGadgetBox, titleBarHeight } from '../../intuition/windows/geometry';
import { CloseWindow, openWindow } from '../../intuition/windows/open-window';
import { EndRequest, Request } from '../../intuition/windows/requesters';
import type { WindowTags } from '../../intuition/windows/window-tags';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { boxOf, setBox, settingsOf, textAt } from '../requesters';
import type { Form } from './form';
import { type GadgetHooks, newGadgetHooks } from './gadget-hooks';
import { leastSize } from './layout';
import { type ControlMenu, freeControlMenu, newControlMenu } from './menu';

/** As a limit, this stands for as much as the screen has. */
const ALL = -1;
const WINDOW_FLAGS =
  WFLG.DRAGBAR |
  WFLG.DEPTHGADGET |
  WFLG.CLOSEGADGET |
  WFLG.SIZEGADGET |
  WFLG.SIZEBBOTTOM |
  WFLG.ACTIVATE |
  WFLG.NOCAREREFRESH |
  WFLG.NEWLOOKMENUS;
/** GadTools needs the first five. */
const CLASSES =
  IDCMP.GADGETDOWN |
  IDCMP.GADGETUP |
  IDCMP.MOUSEMOVE |
  IDCMP.MOUSEBUTTONS |
  IDCMP.INTUITICKS |
  IDCMP.CLOSEWINDOW |
  IDCMP.NEWSIZE |
  IDCMP.MENUPICK |
  IDCMP.RAWKEY |
  IDCMP.ACTIVEWINDOW;

class Workspace extends struct('AslWorkspace', {
  textAttr: embedded(TextAttr),
  /** This requester is invisible, and keeps input from the parent window. */
  blocker: embedded(Requester),
}) {}

/** Where a requester opens. */
export interface Place {
  readonly screen: Screen;
  readonly parent: Window | null;
}

export interface Frame extends Place {
  readonly window: Window;
  readonly visualInfo: VisualInfo;
  readonly font: TextFont;
  readonly textAttr: TextAttr;
  readonly hooks: GadgetHooks;
  readonly menu: ControlMenu | null;
  readonly workspace: Workspace;
  /** This screen was in front before the requester opened. */
  readonly front: Screen | null;
  readonly isParentAsleep: boolean;
}

const openWindows = moduleState(() => new Table<number, true>());

export function isAslWindow(os: Os, { address }: Window): boolean {
  return openWindows(os).has(address);
}

/** A screen that is given counts first, then a public screen's name, and then the parent's screen. */
export const findPlace = procedure('AslFindsScreen', (requester: Struct) => ({ requester }))
  .let('tags', (os, { requester }) => settingsOf(os, requester).tags)
  .let('parent', (os, { tags }) => {
    const address = tags[ASL.Window];
    // A process's pr_WindowPtr is often passed on, and -1 there is no window.
    const window = address && (address | 0) !== -1 ? new Window(os.memory, address) : null;
    return window && isUsable(os, window) ? window : null;
  })
  .let('given', (os, { tags }) => {
    const screen = new Screen(os.memory, tags[ASL.Screen] ?? 0);
    // To read a screen that has been closed is what reports that.
    if (screen.address) return screen.Width !== 0 && isOpenScreen(os, screen) ? screen : null;
    const name = textAt(os, tags[ASL.PubScreenName]);
    return name ? findPublicScreen(os, name) : null;
  })
  .let('screen', (os, { given, parent }) => given ?? parent?.WScreen ?? findPublicScreen(os, null))
  .returns((_, { screen, parent }): Place => ({ screen: allocated(screen), parent }));

function leastWindow(screen: Screen, font: TextFont, form: Form): [width: number, height: number] {
  const { width, height } = leastSize(font, form);
  return [
    width + screen.WBorLeft + screen.WBorRight,
    height + titleBarHeight(screen) + sizeGadgetBox(screen).Height,
  ];
}

/** The system's default font stands in for one that does not open, or with which the form is too large. */
function openFittingFont(os: Os, screen: Screen, wanted: number | undefined, form: Form): TextFont {
  const font = OpenFont(os, wanted ? new TextAttr(os.memory, wanted) : screen.Font);
  const [width, height] = font ? leastWindow(screen, font, form) : [Infinity, Infinity];
  if (font && width <= screen.Width && height <= screen.Height) return font;
  CloseFont(os, font);
  defaultFont(os).tf_Accessors++;
  return defaultFont(os);
}

function windowTags(
  os: Os,
  requester: Struct,
  screen: Screen,
  font: TextFont,
  form: Form,
): WindowTags {
  const { LeftEdge, TopEdge, Width, Height } = boxOf(os, requester);
  const [width, height] = leastWindow(screen, font, form);
  const [MinWidth, MinHeight] = [Math.min(width, screen.Width), Math.min(height, screen.Height)];
  return {
    ...{ Left: Math.max(0, LeftEdge), Top: Math.max(0, TopEdge), AutoAdjust: 1 },
    ...{ Width: Math.max(Width, MinWidth), Height: Math.max(Height, MinHeight) },
    ...{ MinWidth, MinHeight, MaxWidth: ALL, MaxHeight: ALL },
    ...{ PubScreen: screen.address, Flags: WINDOW_FLAGS, IDCMP: CLASSES },
  };
}

/** Throws a DosError if there is not enough memory. */
export const openFrame = procedure(
  'AslOpensWindow',
  (requester: Struct, place: Place, title: string, form: Form) => ({
    ...place,
    ...{ requester, title, form },
  }),
)
  .let('tags', (os, { requester }) => settingsOf(os, requester).tags)
  .let('front', (os) => intuitionBase(os).FirstScreen)
  .let('workspace', (os) => allocated(newStruct(os, Workspace)))
  .onError((os, { workspace }) => freeSystem(os, workspace))
  .let('hooks', (os) => allocated(newGadgetHooks(os)))
  .onError((os, { hooks }) => freeSystem(os, hooks))
  .let('visualInfo', (os, { screen }) => allocated(newVisualInfo(os, screen)))
  .onError((os, { visualInfo }) => freeSystem(os, visualInfo))
  .let('font', (os, { screen, tags, form }) =>
    openFittingFont(os, screen, tags[ASL.TextAttr], form),
  )
  .onError((os, { font }) => CloseFont(os, font))
  .let('opened', (os, { requester, screen, font, form, title }) =>
    openWindow(os, windowTags(os, requester, screen, font, form), { allocator: 'system', title }),
  )
  .let('window', (_, { opened }) => allocated(opened))
  .let('menu', (os, { visualInfo, form }) => newControlMenu(os, visualInfo, form))
  .do((os, { window, menu }) => menu && SetMenuStrip(os, window, menu.strip))
  .let('isParentAsleep', (os, { tags, parent, workspace }) =>
    parent && tags[ASL.SleepWindow] ? Request(os, workspace.blocker, parent) : false,
  )
  .returns((os, own): Frame => {
    const { screen, parent, window, visualInfo, font, hooks, menu, workspace, front } = own;
    const { textAttr } = workspace;
    const isParentAsleep = own.isParentAsleep;
    paint(os, window.RPort, ({ rp }) => AskFont(os, Object.assign(rp, { Font: font }), textAttr));
    if (parent && isParentAsleep) parent.as(PrivateWindow).IsBusy = true;
    openWindows(os).set(window.address, true);
    ScreenToFront(os, screen);
    return {
      ...{ screen, parent, window, visualInfo, font, textAttr },
      ...{ hooks, menu, workspace, front, isParentAsleep },
    };
  });

/** The requester remembers where the user has left its window. */
export const closeFrame = procedure('AslClosesWindow', (requester: Struct, frame: Frame) => ({
  requester,
  ...frame,
}))
  .do((os, { requester, window }) => {
    const { LeftEdge, TopEdge, Width, Height } = window;
    setBox(os, requester, { LeftEdge, TopEdge, Width, Height });
    openWindows(os).delete(window.address);
    return ClearMenuStrip(os, window);
  })
  .do((os, { window }) => CloseWindow(os, window))
  .do((os, { parent, isParentAsleep, workspace }) => {
    if (!parent || !isParentAsleep || !isUsable(os, parent)) return undefined;
    parent.as(PrivateWindow).IsBusy = false;
    return EndRequest(os, workspace.blocker, parent);
  })
  .returns((os, { front, menu, font, visualInfo, hooks, workspace }) => {
    if (front && isOpenScreen(os, front)) ScreenToFront(os, front);
    if (menu) freeControlMenu(os, menu);
    CloseFont(os, font);
    for (const block of [visualInfo, hooks, workspace]) freeSystem(os, block);
  });
