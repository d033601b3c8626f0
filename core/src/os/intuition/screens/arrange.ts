/** The order and the positions of screens, and the view that shows them. */
import { View } from '../../../abi/graphics/view';
import { PrivateScreen } from '../../../abi/intuition/private';
import { Screen, SDEPTH, SPOS } from '../../../abi/intuition/screens';
import { FreeCprList, LoadView, MakeVPort, MrgCop } from '../../graphics/display/views';
import { Os } from '../../kernel/os';
import { updateMouseFields } from '../input/pointer';
import { clamp } from '../numbers';
import { allScreens, intuitionBase, workbenchScreen } from '../state';

/** Links the screens, and their viewports, in this order from the front. */
export function orderScreens(os: Os, screens: readonly Screen[]): void {
  const base = intuitionBase(os);
  screens.forEach((screen, index) => {
    screen.NextScreen = screens[index + 1]?.address ?? 0;
    screen.ViewPort.Next = screens[index + 1]?.ViewPort.address ?? 0;
  });
  base.FirstScreen = screens[0] ?? null;
  base.ViewLord.ViewPort = screens[0]?.ViewPort ?? null;
  RethinkDisplay(os);
}

export function RethinkDisplay(os: Os): number {
  const view = ViewAddress(os);
  MrgCop(os, view);
  if (!view.ViewPort) {
    FreeCprList(os, view.LOFCprList?.address ?? 0);
    view.LOFCprList = null;
  }
  LoadView(os, view);
  updateMouseFields(os);
  return 0;
}

export { RethinkDisplay as RemakeDisplay };

export function MakeScreen(os: Os, screen: Screen): number {
  screen.ViewPort.DxOffset = screen.LeftEdge;
  screen.ViewPort.DyOffset = screen.TopEdge;
  return MakeVPort(os, ViewAddress(os), screen.ViewPort);
}

export function ViewAddress(os: Os): View {
  return intuitionBase(os).ViewLord;
}

function headOfFamily(screen: Screen): Screen {
  return screen.as(PrivateScreen).ParentScreen ?? screen;
}

export function ScreenDepth(os: Os, screen: Screen, flags: number): void {
  const screens = allScreens(os);
  if (!screens.some((each) => each.is(screen))) return;
  const arranged = (moving: Screen[], others: Screen[]): Screen[] =>
    flags & SDEPTH.TOBACK ? [...others, ...moving] : [...moving, ...others];
  const family = screens.filter((each) => headOfFamily(each).is(headOfFamily(screen)));
  const others = screens.filter((each) => !family.includes(each));
  if (flags & SDEPTH.INFAMILY) {
    const siblings = family.filter((each) => !each.is(screen));
    others.splice(screens.indexOf(family[0] as Screen), 0, ...arranged([screen], siblings));
  }
  orderScreens(os, flags & SDEPTH.INFAMILY ? others : arranged(family, others));
}

export function ScreenToFront(os: Os, screen: Screen): void {
  ScreenDepth(os, screen, SDEPTH.TOFRONT);
}

export function ScreenToBack(os: Os, screen: Screen): void {
  ScreenDepth(os, screen, SDEPTH.TOBACK);
}

function arrangeWorkbench(os: Os, flags: number): boolean {
  const screen = workbenchScreen(os);
  if (screen) ScreenDepth(os, screen, flags);
  return screen !== null;
}

export function WBenchToFront(os: Os): boolean {
  return arrangeWorkbench(os, SDEPTH.TOFRONT);
}

export function WBenchToBack(os: Os): boolean {
  return arrangeWorkbench(os, SDEPTH.TOBACK);
}

/** A screen may be pulled down, and may leave the display clip only by as much as it is larger. */
function place(os: Os, screen: Screen, left: number, top: number): void {
  const { MinX, MinY, MaxX, MaxY } = screen.as(PrivateScreen).DisplayClip;
  const flushRight = MaxX + 1 - screen.Width;
  screen.LeftEdge = clamp(left, Math.min(MinX, flushRight), Math.max(MinX, flushRight));
  screen.TopEdge = clamp(top, Math.min(MinY, MaxY + 1 - screen.Height), MaxY);
  MakeScreen(os, screen);
}

export function ScreenPosition(
  os: Os,
  screen: Screen,
  flags: number,
  x1: number,
  y1: number,
  x2 = 0,
  y2 = 0,
): void {
  const { LeftEdge, TopEdge, IsDraggable, DisplayClip: clip } = screen.as(PrivateScreen);
  if (!IsDraggable && !(flags & SPOS.FORCEDRAG)) return;
  if (flags & SPOS.MAKEVISIBLE)
    place(
      os,
      screen,
      clamp(LeftEdge, clip.MinX - x1, clip.MaxX - x2),
      clamp(TopEdge, clip.MinY - y1, clip.MaxY - y2),
    );
  else if (flags & SPOS.ABSOLUTE) place(os, screen, x1, y1);
  else place(os, screen, LeftEdge + x1, TopEdge + y1);
  for (const child of allScreens(os)) {
    if (screen.is(child.as(PrivateScreen).ParentScreen))
      place(os, child, child.LeftEdge, child.TopEdge + screen.TopEdge - TopEdge);
  }
  RethinkDisplay(os);
}

export function MoveScreen(os: Os, screen: Screen, dx: number, dy: number): void {
  ScreenPosition(os, screen, SPOS.RELATIVE, dx, dy);
}
