/** Tells where the video beam of a PAL display is, going by the clock. */
import { VBLANK_FREQUENCY } from '../abi/timer';
import { type Clock, TICKS_PER_SECOND } from './clock';

const ROWS = 313;
const COLUMNS = 227;
const TICKS_PER_FRAME = TICKS_PER_SECOND / VBLANK_FREQUENCY;

/** A column is one cycle of the colour clock. */
export function beamPosition({ now }: Clock): { row: number; column: number } {
  const cycle = Math.floor(((now % TICKS_PER_FRAME) * ROWS * COLUMNS) / TICKS_PER_FRAME);
  return { row: Math.floor(cycle / COLUMNS), column: cycle % COLUMNS };
}

/** This is not positive once the beam has reached the row in this frame. */
export function ticksUntilRow({ now }: Clock, row: number): number {
  return Math.ceil((row * TICKS_PER_FRAME) / ROWS) - (now % TICKS_PER_FRAME);
}
