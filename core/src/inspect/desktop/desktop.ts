/** Finds screens and windows for observers. A corrupt list counts as an empty one. */
import { Layer } from '../../abi/graphics/rastport';
import type { Rect } from '../../abi/graphics/gfx';
import { unlessCorrupt } from '../../abi/guest-error';
import { IntuitionBase, screensOf } from '../../abi/intuition/intuitionbase';
import { linked } from '../../abi/intuition/linked';
import type { Screen } from '../../abi/intuition/screens';
import { Window, windowsOf } from '../../abi/intuition/windows';
import { type Memory, readString } from '../../abi/memory';
import type { Point } from '../../formats/events-file';
import { contains, rectOfSize } from '../../os/graphics/drawing/rects';
import { intuitionAddress, shellWindow } from '../../os/intuition/state';
import type { Os } from '../../os/kernel/os';

const MAX_TEXT_LENGTH = 200;

export function textAt(memory: Memory, address: number): string {
  return address ? readString(memory, address, MAX_TEXT_LENGTH).trim() : '';
}

export function titleOf({ memory, Title }: Window): string {
  return textAt(memory, Title);
}

export function baseOf(os: Os): IntuitionBase | null {
  const address = intuitionAddress(os).value;
  return address ? new IntuitionBase(os.memory.raw, address) : null;
}

/** Returns the screens from front to back. */
export function openScreens(os: Os): Screen[] {
  const base = baseOf(os);
  return (base && unlessCorrupt(() => screensOf(base))) ?? [];
}

function layersOf({ memory, LayerInfo }: Screen): Layer[] {
  const top = LayerInfo.top_layer?.address ?? 0;
  return unlessCorrupt(() => linked(memory, Layer, top, ({ back }) => back?.address ?? 0)) ?? [];
}

/** Returns the windows of a screen from front to back. */
export function windowsOn(screen: Screen): Window[] {
  const order = layersOf(screen).map((layer) => layer.address);
  const depthOf = ({ WLayer }: Window): number => order.indexOf(WLayer.address);
  return (unlessCorrupt(() => windowsOf(screen)) ?? []).sort((a, b) => depthOf(a) - depthOf(b));
}

export function openWindows(os: Os): Window[] {
  return openScreens(os).flatMap(windowsOn);
}

export function activeWindow(os: Os): Window | null {
  const address = baseOf(os)?.ActiveWindow?.address;
  return openWindows(os).find((window) => window.address === address) ?? null;
}

/** Returns the windows that a user can reach: the active one, the rest from the front, the shell's. */
export function reachableWindows(os: Os): Window[] {
  const [screen] = openScreens(os);
  const active = activeWindow(os);
  const windows = screen ? windowsOn(screen) : [];
  const rank = (window: Window): number =>
    window.address === shellWindow(os).value ? -1 : Number(window.is(active));
  return windows.sort((a, b) => rank(b) - rank(a));
}

export function boxOf({ LeftEdge, TopEdge, Width, Height }: Window): Rect {
  return rectOfSize(LeftEdge, TopEdge, Width, Height);
}

export function isInside({ x, y }: Point, box: Rect): boolean {
  return contains(box, x, y);
}

export function centreOf({ MinX, MinY, MaxX, MaxY }: Rect): Point {
  return { x: (MinX + MaxX) >> 1, y: (MinY + MaxY) >> 1 };
}

/** Returns the window that a click at this point of a screen would reach. */
export function windowAt(screen: Screen, point: Point): Window | null {
  const layer = layersOf(screen).find(({ bounds }) => isInside(point, bounds));
  return windowsOn(screen).find(({ address }) => address === layer?.Window) ?? null;
}

/** Returns a point of a box at which its window shows. It is the middle, unless that is covered. */
export function visiblePoint(window: Window, box: Rect): Point | null {
  const { MinX, MinY, MaxX, MaxY } = box;
  const middle = centreOf(box);
  const points = [middle.x, MinX + 1, MaxX - 1].flatMap((x) =>
    [middle.y, MinY + 1, MaxY - 1].map((y) => ({ x, y })),
  );
  return points.find((at) => isInside(at, box) && window.is(windowAt(window.WScreen, at))) ?? null;
}
