/** The control area starts the WebAssembly memory. Regions share it with the rest of the CPU. */
import { SLOT_COUNT } from '../registers';

export const LINK_COUNT = 1 << 14;
export const LINK_SIZE = 8;
export const LOG_SIZE = 1 << 12;
export const LOG_ENTRY_SIZE = 8;

const AFTER_SLOTS = Math.ceil((SLOT_COUNT * Int32Array.BYTES_PER_ELEMENT) / 8) * 8;

/** These are the byte offsets of its fields. */
export const CONTROL = {
  slots: 0,
  budget: AFTER_SLOTS,
  /** This counts the bytes of the call log that are in use. */
  logUsed: AFTER_SLOTS + 8,
  /** A region leaves a return through this stack slot, or a higher one, to the interpreter. */
  lowestHookedSlot: AFTER_SLOTS + 12,
  /** These two are doubles. */
  stackFloor: AFTER_SLOTS + 16,
  stackCeiling: AFTER_SLOTS + 24,
  /** Regions log their calls and returns here, and the shadow call stack is updated afterwards. */
  log: AFTER_SLOTS + 32,
  /** The link table finds the region and block for an address, by a hash of that address. */
  links: AFTER_SLOTS + 32 + LOG_SIZE,
} as const;

/** The address is inverted, so that an empty link matches none. The others are 16 bits wide. */
export const LINK = { address: 0, region: 4, block: 6 } as const;
export const LOG_ENTRY = { site: 0, slot: 4 } as const;
/** The log marks a return with this site, since no instruction lies at an odd address. */
export const RETURN = 1;

export const CONTROL_SIZE = CONTROL.links + LINK_COUNT * LINK_SIZE;

/** A region returns the next address, plus this if the instruction there must be stepped. */
export const MUST_STEP = 1;

export function addressOfSlot(slot: number): number {
  return CONTROL.slots + slot * Int32Array.BYTES_PER_ELEMENT;
}
