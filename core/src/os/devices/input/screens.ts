/** input.device lies below Intuition, and knows only what IntuitionBase shows to everyone. */
import { IntuitionBase, screensOf } from '../../../abi/intuition/intuitionbase';
import type { Os } from '../../kernel/os';

function intuition(os: Os): IntuitionBase | null {
  return os.observed.LibList.findName(IntuitionBase, 'intuition.library');
}

/** Returns the address of the front screen, or zero. */
export function firstScreen(os: Os): number {
  return intuition(os)?.FirstScreen?.address ?? 0;
}

export function isAnyWindowOpen(os: Os): boolean {
  const base = intuition(os);
  return base !== null && screensOf(base).some(({ FirstWindow }) => FirstWindow !== 0);
}
