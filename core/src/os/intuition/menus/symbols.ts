/** The check mark and the sign of the Amiga key that a window has unless it brings its own. */
import { SYSIMAGE } from '../../../abi/intuition/imageclass';
import { SCREEN, type Screen } from '../../../abi/intuition/screens';
import { type Box, box } from '../render/box';
import { PICTURES } from '../render/system-art';
import { drawInfoOf } from '../state';

/** Those of the new look grow with the screen's font. */
export function defaultSymbols(screen: Screen, isNewLook: boolean): { check: Box; key: Box } {
  const { dri_CheckMark, dri_AmigaKey } = drawInfoOf(screen);
  const sizeOf = (which: number, scaled: { Width: number; Height: number } | null): Box => {
    if (isNewLook && scaled) return box(0, 0, scaled.Width, scaled.Height);
    const [width, height] = PICTURES[which]?.[
      screen.Flags & SCREEN.SCREENHIRES ? 'medium' : 'low'
    ] ?? [0, 0];
    return box(0, 0, width, height);
  };
  return {
    check: sizeOf(SYSIMAGE.MENUCHECK, dri_CheckMark),
    key: sizeOf(SYSIMAGE.AMIGAKEY, dri_AmigaKey),
  };
}
