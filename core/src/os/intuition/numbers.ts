/** The arithmetic that Intuition and GadTools do on positions and flags. */

/** Intuition stores a position or a size in a word, whatever the rest of a long holds. */
export function asWord(data: number): number {
  return (data << 16) >> 16;
}

/** If the limits contradict each other, the lower one wins. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}

export function withBits(flags: number, bits: number, isOn: boolean | number): number {
  return isOn ? flags | bits : flags & ~bits;
}
