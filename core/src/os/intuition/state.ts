/** What every part of Intuition needs to find: its base, its screens and windows, and its lock. */
import { screensOf } from '../../abi/intuition/intuitionbase';
import { PrivateIntuitionBase, PrivateScreen } from '../../abi/intuition/private';
import { type DrawInfo, type Screen, SCREEN } from '../../abi/intuition/screens';
import { type Window, windowsOf } from '../../abi/intuition/windows';
import { Cell } from '../../machine/checkpoint';
import { ObtainSemaphore, ReleaseSemaphore } from '../exec/tasks/semaphores';
import type { Outcome } from '../kernel/calls/continuation';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';

export const INTUITION_NAME = 'intuition.library';

/** This is zero until the library has started. */
export const intuitionAddress = moduleState(() => new Cell(0));

/** This is zero unless a program has looked for the window of its shell. */
export const shellWindow = moduleState(() => new Cell(0));

export function intuitionBase(os: Os): PrivateIntuitionBase {
  return new PrivateIntuitionBase(os.memory, intuitionAddress(os).value);
}

export function drawInfoOf(screen: Screen): DrawInfo {
  return screen.as(PrivateScreen).DrawInfo;
}

/** Returns the screens from front to back. */
export function allScreens(os: Os): Screen[] {
  return screensOf(intuitionBase(os));
}

export function allWindows(os: Os): Window[] {
  return allScreens(os).flatMap(windowsOf);
}

/** Says whether a screen is open, without reading from it. */
export function isOpenScreen(os: Os, screen: Screen): boolean {
  return allScreens(os).some((each) => each.is(screen));
}

/** Says whether a window is open, without reading from it. */
export function isOpenWindow(os: Os, window: Window): boolean {
  return allWindows(os).some((each) => each.is(window));
}

/**
 * Waits until the input handler is between two events, and keeps it there. The handler holds this
 * lock while it calls gadgets and menus, and the lock nests.
 */
export function lockIntuition(os: Os): Outcome<undefined> {
  return ObtainSemaphore(os, intuitionBase(os).Lock);
}

export function unlockIntuition(os: Os): void {
  ReleaseSemaphore(os, intuitionBase(os).Lock);
}

/** Returns null unless it is open. */
export function workbenchScreen(os: Os): Screen | null {
  return (
    allScreens(os).find(({ Flags }) => (Flags & SCREEN.SCREENTYPE) === SCREEN.WBENCHSCREEN) ?? null
  );
}

/** Says whether a window that a program has passed is open. One that was closed is reported by the read. */
export function isUsable(os: Os, window: Window): boolean {
  return window.WScreen.address !== 0 && isOpenWindow(os, window);
}
