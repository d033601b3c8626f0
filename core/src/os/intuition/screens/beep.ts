/** DisplayBeep inverts a screen's background colour until the next timer event. */
import { SCREEN, Screen } from '../../../abi/intuition/screens';
import { startInputTask } from '../../devices/input/task';
import { GetRGB4, SetRGB4 } from '../../graphics/display/colors';
import { Os } from '../../kernel/os';
import { allScreens } from '../state';

function setBackground(os: Os, screen: Screen, rgb: number): void {
  SetRGB4(os, screen.ViewPort, 0, (rgb >> 8) & 0xf, (rgb >> 4) & 0xf, rgb & 0xf);
}

export function DisplayBeep(os: Os, only: Screen | null): void {
  for (const screen of only ? [only] : allScreens(os)) {
    const colours = screen.ViewPort.ColorMap;
    if (screen.Flags & SCREEN.BEEPING || !colours) continue;
    screen.Flags |= SCREEN.BEEPING;
    screen.SaveColor0 = GetRGB4(os, colours, 0);
    setBackground(os, screen, ~screen.SaveColor0);
    startInputTask(os);
  }
}

export function endBeeps(os: Os): void {
  for (const screen of allScreens(os)) {
    if (!(screen.Flags & SCREEN.BEEPING)) continue;
    screen.Flags &= ~SCREEN.BEEPING;
    setBackground(os, screen, screen.SaveColor0);
  }
}
