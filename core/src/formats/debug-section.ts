/** A section of DWARF data, whichever kind of file it lies in. */
import type { ByteReader } from './byte-reader';
import type { SegmentOffset } from './executable';

/**
 * An address as debug data gives it. It is a number, because DWARF adds offsets and base addresses
 * to it. One that was relocated has its segment above the low 32 bits.
 */
export type DebugAddress = number;

const SEGMENT_WEIGHT = 2 ** 32;

export function relocatedAddress(segment: number, offset: number): DebugAddress {
  return (segment + 1) * SEGMENT_WEIGHT + (offset >>> 0);
}

/** Returns undefined for an address that was not relocated. */
export function segmentOffsetOf(address: DebugAddress): SegmentOffset | undefined {
  const segment = Math.floor(address / SEGMENT_WEIGHT) - 1;
  return segment < 0 ? undefined : { segment, offset: address % SEGMENT_WEIGHT };
}

/** The readers that are passed to its methods must count positions from the start of `data`. */
export interface DebugSection {
  readonly data: Uint8Array;
  /** The linker pads each object's part of the section to a multiple of this. */
  readonly unitAlignment: number;
  /** The section has no relocations, so `locate` assumes that the hunks were linked end to end. */
  readonly assumesLayout?: true;
  /** Reads a long, and returns the value that it has after linking. */
  readLong(reader: ByteReader): number;
  readAddress(reader: ByteReader): DebugAddress;
  /** Returns undefined if an address points to nothing that is loaded. */
  locate(address: DebugAddress): SegmentOffset | undefined;
}
