/** Keeps the pointer's place, and the copies of it in the base, the screens and the windows. */
import { Layer } from '../../../abi/graphics/rastport';
import {
  IECLASS,
  IENewTablet,
  IEPointerPixel,
  IEPointerTablet,
  IEQUALIFIER,
  IESUBCLASS,
  InputEvent,
} from '../../../abi/input';
import { Screen } from '../../../abi/intuition/screens';
import { Window, windowsOf } from '../../../abi/intuition/windows';
import { Os } from '../../kernel/os';
import { WhichLayer } from '../../layers/stack';
import { clamp } from '../numbers';
import type { Position } from '../render/box';
import { allScreens, allWindows, drawInfoOf, intuitionBase, isOpenScreen } from '../state';

/** One count of the mouse, and one unit of the base's MouseX and MouseY, is this many ticks. */
const TICKS_PER_COUNT = 22;

function ticksOf(screen: Screen, x: number, y: number): Position {
  const { X, Y } = drawInfoOf(screen).dri_Resolution;
  return { x: (x + screen.LeftEdge) * X, y: (y + screen.TopEdge) * Y };
}

export function pointerOn({ MouseX, MouseY }: Screen | Window): Position {
  return { x: MouseX, y: MouseY };
}

export function updateMouseFields(os: Os): void {
  const base = intuitionBase(os);
  const { PointerX, PointerY } = base;
  base.MouseX = Math.floor(PointerX / TICKS_PER_COUNT);
  base.MouseY = Math.floor(PointerY / TICKS_PER_COUNT);
  for (const screen of allScreens(os)) {
    const { X, Y } = drawInfoOf(screen).dri_Resolution;
    screen.MouseX = Math.floor(PointerX / X) - screen.LeftEdge;
    screen.MouseY = Math.floor(PointerY / Y) - screen.TopEdge;
    for (const window of windowsOf(screen)) {
      window.MouseX = screen.MouseX - window.LeftEdge;
      window.MouseY = screen.MouseY - window.TopEdge;
      window.GZZMouseX = window.MouseX - window.BorderLeft;
      window.GZZMouseY = window.MouseY - window.BorderTop;
    }
  }
}

/** A screen hides all that lies below its top edge. */
export function screenUnderPointer(os: Os): Screen | null {
  const screens = allScreens(os);
  return screens.find(({ MouseY }) => MouseY >= 0) ?? screens.at(-1) ?? null;
}

export function layerUnderPointer(os: Os): Layer | null {
  const screen = screenUnderPointer(os);
  return screen && WhichLayer(os, screen.LayerInfo, screen.MouseX, screen.MouseY);
}

/** Programs may add layers of their own to a screen, and those belong to no window. */
export function windowUnderPointer(os: Os): Window | null {
  const address = layerUnderPointer(os)?.Window;
  return allWindows(os).find((window) => window.address === address) ?? null;
}

function scaledToFront(
  os: Os,
  x: number,
  rangeX: number,
  y: number,
  rangeY: number,
): Position | null {
  const screen = intuitionBase(os).FirstScreen;
  if (!screen || !rangeX || !rangeY) return null;
  return ticksOf(
    screen,
    Math.floor((x * screen.Width) / rangeX),
    Math.floor((y * screen.Height) / rangeY),
  );
}

function newPosition(os: Os, { ie_SubClass, ie_EventAddress }: InputEvent): Position | null {
  if (ie_SubClass === IESUBCLASS.PIXEL) {
    const { iepp_Screen, iepp_Position } = new IEPointerPixel(os.memory, ie_EventAddress);
    const screen = new Screen(os.memory, iepp_Screen);
    return isOpenScreen(os, screen) ? ticksOf(screen, iepp_Position.X, iepp_Position.Y) : null;
  }
  if (ie_SubClass === IESUBCLASS.TABLET) {
    const pen = new IEPointerTablet(os.memory, ie_EventAddress);
    return scaledToFront(os, pen.iept_ValueX, pen.iept_RangeX, pen.iept_ValueY, pen.iept_RangeY);
  }
  if (ie_SubClass !== IESUBCLASS.NEWTABLET) return null;
  const pen = new IENewTablet(os.memory, ie_EventAddress);
  return scaledToFront(os, pen.ient_TabletX, pen.ient_RangeX, pen.ient_TabletY, pen.ient_RangeY);
}

/** This is where an event takes the pointer, or by how much it moves it, in ticks. */
export interface Motion extends Position {
  readonly isRelative: boolean;
}

/** Returns null for an event that is not the mouse's. */
export function motionOf(os: Os, event: InputEvent): Motion | null {
  const { ie_Class } = event;
  if (ie_Class === IECLASS.NEWPOINTERPOS && event.ie_SubClass !== IESUBCLASS.COMPATIBLE) {
    const position = newPosition(os, event);
    return position && { ...position, isRelative: false };
  }
  const isMouse = ie_Class === IECLASS.RAWMOUSE;
  if (!isMouse && ie_Class !== IECLASS.POINTERPOS && ie_Class !== IECLASS.NEWPOINTERPOS)
    return null;
  const isRelative = isMouse || (event.ie_Qualifier & IEQUALIFIER.RELATIVEMOUSE) !== 0;
  return { x: event.ie_X * TICKS_PER_COUNT, y: event.ie_Y * TICKS_PER_COUNT, isRelative };
}

/** Moves the pointer as far as the screens reach. Returns the move that was asked for, in counts. */
export function movePointer(os: Os, motion: Motion): Position {
  const base = intuitionBase(os);
  const { PointerX, PointerY } = base;
  const x = motion.x + (motion.isRelative ? PointerX : 0);
  const y = motion.y + (motion.isRelative ? PointerY : 0);
  const corners = allScreens(os).flatMap((screen) => [
    ticksOf(screen, 0, 0),
    ticksOf(screen, screen.Width - 1, screen.Height - 1),
  ]);
  const within = (value: number, edges: number[]): number =>
    clamp(value, Math.min(0, ...edges), Math.max(0, ...edges));
  base.PointerX = within(
    x,
    corners.map((corner) => corner.x),
  );
  base.PointerY = within(
    y,
    corners.map((corner) => corner.y),
  );
  updateMouseFields(os);
  const counts = (ticks: number): number =>
    Math.sign(ticks) * Math.ceil(Math.abs(ticks) / TICKS_PER_COUNT);
  return { x: counts(x - PointerX), y: counts(y - PointerY) };
}
