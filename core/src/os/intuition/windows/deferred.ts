/** These functions only ask. The input task does the work when the user is not in the way. */
import { Window } from '../../../abi/intuition/windows';
import { Cell } from '../../../machine/checkpoint';
import { wakeInputTask } from '../../devices/input/task';
import type { Outcome } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { type Box, box } from '../render/box';
import { isUsable } from '../state';
import { activate } from './activation';
import { changeBox, changeDepth, zoom } from './arrange';

type Action =
  | { readonly kind: 'by' | 'to'; readonly box: Box }
  | { readonly kind: 'front' | 'back' | 'zoom' | 'activate' }
  | { readonly kind: 'in front of'; readonly other: number };

/** A real system's queue is limited too, and loses what does not fit. */
const MAX_WAITING = 1024;

const waiting = moduleState(() => new Cell<readonly (Action & { readonly window: number })[]>([]));

function defer(os: Os, window: Window, action: Action): void {
  const queue = waiting(os);
  if (!isUsable(os, window) || queue.value.length === MAX_WAITING) return;
  queue.value = [...queue.value, { ...action, window: window.address }];
  wakeInputTask(os);
}

export function MoveWindow(os: Os, window: Window, dx: number, dy: number): void {
  defer(os, window, { kind: 'by', box: box(dx, dy, 0, 0) });
}

export function SizeWindow(os: Os, window: Window, dx: number, dy: number): void {
  defer(os, window, { kind: 'by', box: box(0, 0, dx, dy) });
}

export function ChangeWindowBox(
  os: Os,
  window: Window,
  left: number,
  top: number,
  width: number,
  height: number,
): void {
  defer(os, window, { kind: 'to', box: box(left, top, width, height) });
}

export function ZipWindow(os: Os, window: Window): void {
  defer(os, window, { kind: 'zoom' });
}

export function WindowToFront(os: Os, window: Window): void {
  defer(os, window, { kind: 'front' });
}

export function WindowToBack(os: Os, window: Window): void {
  defer(os, window, { kind: 'back' });
}

export function MoveWindowInFrontOf(os: Os, window: Window, behind: Window): void {
  if (isUsable(os, behind) && behind.WScreen.is(window.WScreen) && !behind.is(window))
    defer(os, window, { kind: 'in front of', other: behind.address });
}

export function ActivateWindow(os: Os, window: Window): void {
  defer(os, window, { kind: 'activate' });
}

export function forgetDeferred(os: Os, { address }: Window): void {
  const queue = waiting(os);
  queue.value = queue.value.filter(
    (each) => each.window !== address && !('other' in each && each.other === address),
  );
}

export function hasDeferred(os: Os): boolean {
  return waiting(os).value.length > 0;
}

/** SizeWindow stops at the screen's edge, and does not push the window away from it. */
export function changedBy(window: Window, by: Box): Box {
  const { WScreen: screen, LeftEdge, TopEdge, Width, Height } = window;
  return box(
    LeftEdge + by.Left,
    TopEdge + by.Top,
    Math.min(Width + by.Width, screen.Width - LeftEdge),
    Math.min(Height + by.Height, screen.Height - TopEdge),
  );
}

export function runOneDeferred(os: Os): Outcome<undefined> {
  const [action, ...rest] = waiting(os).value;
  if (!action) return undefined;
  waiting(os).value = rest;
  const window = new Window(os.memory, action.window);
  switch (action.kind) {
    case 'by':
      return changeBox(os, window, changedBy(window, action.box));
    case 'to':
      return changeBox(os, window, action.box);
    case 'zoom':
      return zoom(os, window);
    case 'activate':
      return activate(os, window);
    case 'in front of':
      return changeDepth(os, window, new Window(os.memory, action.other));
    default:
      return changeDepth(os, window, action.kind);
  }
}
