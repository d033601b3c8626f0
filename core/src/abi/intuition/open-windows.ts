/** Finds the open screens and windows from ExecBase, as far as their lists are sound. */
import type { ExecBase } from '../exec/execbase';
import { unlessCorrupt } from '../guest-error';
import { IntuitionBase, screensOf } from './intuitionbase';
import { PrivateScreen } from './private';
import { type Window, windowsOf } from './windows';

export function openScreens({ LibList }: ExecBase): PrivateScreen[] {
  const base = LibList.findName(IntuitionBase, 'intuition.library');
  const screens = (base && unlessCorrupt(() => screensOf(base))) ?? [];
  return screens.map((each) => each.as(PrivateScreen));
}

export function openWindows(exec: ExecBase): Window[] {
  return openScreens(exec).flatMap((screen) => unlessCorrupt(() => windowsOf(screen)) ?? []);
}
