/**
 * In both the Amiga and the PC format, a track is a ring of bits with sync words before sectors.
 */
import { TDERR } from '../../../abi/disk/trackdisk';

/** The sync word breaks the rule for clock bits, so no data can look like it. */
export const SYNC = 0x4489;
const SYNC_BITS = 16;

export interface Sector {
  readonly data: Uint8Array;
  /** Sixteen spare bytes, which only the Amiga's format has. */
  readonly label?: Uint8Array;
  /** The TDERR_ code that reading the sector gives, or zero. */
  readonly error: number;
}

export interface TrackAddress {
  readonly cylinder: number;
  readonly head: number;
  /** Only a PC track can have sectors of another size than 512 bytes. */
  readonly sectorSize?: number;
  /** The sectors of a PC track are numbered from one more than this. */
  readonly origin?: number;
}

export interface TrackCoding {
  /** Encodes one revolution from the index. A sector with an error gets a wrong checksum. */
  encode(where: TrackAddress, sectors: readonly Sector[]): Uint8Array;
  /** Decodes `count` sectors. A missing sector has an error and no data. */
  decode(where: TrackAddress, count: number, raw: Uint8Array): Sector[];
}

/** Reads `length` bytes from any bit of a track, and wraps around as often as is needed. */
export function bytesAt(raw: Uint8Array, bit: number, length: number): Uint8Array {
  const [start, shift] = [Math.floor(bit / 8), bit % 8];
  const at = (index: number): number => raw[(start + index) % raw.length] ?? 0;
  return new Uint8Array(length).map((_, i) => (at(i) << shift) | (at(i + 1) >> (8 - shift)));
}

/** Returns the position of the bit after each sync word. */
export function findSyncs(raw: Uint8Array): number[] {
  const found: number[] = [];
  let word = 0;
  for (let bit = 0; bit < raw.length * 8 + SYNC_BITS - 1; bit++) {
    const byte = raw[(bit >> 3) % raw.length] ?? 0;
    word = ((word << 1) | ((byte >> (7 - (bit & 7))) & 1)) & 0xffff;
    if (word === SYNC && bit >= SYNC_BITS - 1) found.push(bit + 1);
  }
  return found;
}

/** Returns the position of the bit after each run of consecutive sync words. */
export function findSyncRuns(raw: Uint8Array): number[] {
  const ring = raw.length * 8;
  const syncs = new Set(findSyncs(raw).map((bit) => bit % ring));
  return [...syncs].filter((bit) => !syncs.has((bit + SYNC_BITS) % ring));
}

/** Builds a track from its data bits, and puts a clock bit between each two that are zero. */
export class TrackWriter {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
  }

  /** Writes one MFM byte. `data` has its four data bits in the positions of $55. */
  cells(data: number): void {
    const previous = this.bytes[this.length - 1] ?? 0;
    const neighbours = (data << 1) | (data >> 1) | (previous << 7);
    this.bytes[this.length++] = data | (~neighbours & 0xaa);
  }

  sync(): void {
    this.bytes[this.length++] = SYNC >> 8;
    this.bytes[this.length++] = SYNC;
  }

  /** Fills the rest with the gap. */
  finish(): Uint8Array {
    while (this.length < this.bytes.length) this.cells(0);
    return this.bytes;
  }
}

/** Puts the sectors that were found in order. If two have one number, a good one is preferred. */
export function collectSectors(
  count: number,
  found: Iterable<readonly [index: number, Sector]>,
  whenMissing?: number,
): Sector[] {
  const sectors = new Map<number, Sector>();
  for (const [index, sector] of found)
    if (!sector.error || !sectors.has(index)) sectors.set(index, sector);
  const error = whenMissing ?? (sectors.size ? TDERR.TooFewSecs : TDERR.NoSecHdr);
  const missing = { data: new Uint8Array(), error };
  return Array.from({ length: count }, (_, index) => sectors.get(index) ?? missing);
}
