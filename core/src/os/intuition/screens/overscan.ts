/** The standard display clips. As on a stock system, those of Preferences are the nominal size. */
import { type Rect, Rectangle } from '../../../abi/graphics/gfx';
import { OSCAN } from '../../../abi/intuition/screens';
import { type DisplayMode, findMode, overscanOf } from '../../graphics/display/modes';
import { Os } from '../../kernel/os';

export function overscanFor(mode: DisplayMode, type: number): Rect {
  if (type === OSCAN.MAX) return overscanOf(mode, 'max');
  return overscanOf(mode, type === OSCAN.VIDEO ? 'video' : 'nominal');
}

export function QueryOverscan(_: Os, id: number, rectangle: Rectangle, type: number): number {
  const mode = findMode(id);
  if (!mode || type < OSCAN.TEXT || type > OSCAN.VIDEO) return 0;
  rectangle.set(overscanFor(mode, type));
  return 1;
}
