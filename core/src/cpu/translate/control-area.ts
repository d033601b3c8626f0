/** The start of the memory that translated code sees, where it meets the rest of the CPU. */

export const LINK_COUNT = 1 << 14;
export const LINK_SIZE = 8;
export const LOG_SIZE = 1 << 12;
export const LOG_ENTRY_SIZE = 8;

/** Byte offsets. */
export const CONTROL = {
  slots: 0,
  budget: 96,
  /** How many bytes of the log are in use. */
  logUsed: 104,
  /** These two are doubles. */
  stackFloor: 112,
  stackCeiling: 120,
  /** The calls and returns that the shadow call stack has yet to hear of. */
  log: 128,
  /** Where each block starts, by a hash of its address. */
  links: 128 + LOG_SIZE,
} as const;

/** The address is inverted, so that an empty link matches none. The others are 16 bits wide. */
export const LINK = { address: 0, region: 4, block: 6 } as const;
export const LOG_ENTRY = { site: 0, slot: 4 } as const;
/** The site of a return. No instruction is at an odd address. */
export const RETURN = 1;

export const CONTROL_SIZE = CONTROL.links + LINK_COUNT * LINK_SIZE;

/** A region returns the address to go on at, plus this if that instruction must be stepped. */
export const MUST_STEP = 1;

export function addressOfSlot(slot: number): number {
  return CONTROL.slots + slot * Int32Array.BYTES_PER_ELEMENT;
}
