import { type Frame, frameOf } from '../../os/graphics/display/frame';
import type { Os } from '../../os/kernel/os';
import { openScreens } from './desktop';

/** Returns the picture of the front screen, or null while no screen is open. */
export function frontFrame(os: Os): Frame | null {
  const [screen] = openScreens(os);
  return screen ? frameOf(os.memory.raw, screen.ViewPort) : null;
}
