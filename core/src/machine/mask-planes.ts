/** Stores which bits of memory are undefined, and where they came from. It checks nothing. */
import { originAt } from '../cpu/definedness/definedness';
import type { Size } from '../cpu/instruction';
import { Plane } from './plane';

/**
 * Describes the undefined bytes of a range. Each run of bytes that are alike takes four numbers:
 * its address, its length, the mask of each byte, and what the origin plane holds for it.
 */
export type Runs = Int32Array;

const RUN_FIELDS = 4;
const ALL_BITS = 0xff;
/** A word's origin takes a long, so the origins take twice as much room as the masks. */
export const MASK_BYTES_PER_BYTE = 3;

export class MaskPlanes {
  readonly masks: DataView;
  readonly origins: Int32Array;
  private readonly plane: Plane;

  constructor(buffer: ArrayBuffer, offset: number, size: number) {
    this.plane = new Plane(buffer, offset, size);
    this.masks = this.plane.view;
    this.origins = new Int32Array(buffer, offset + size, size / 2);
  }

  maskAt(at: number, size: Size): number {
    if (size === 4) return this.masks.getInt32(at);
    return size === 2 ? this.masks.getInt16(at) : this.masks.getInt8(at);
  }

  originAt(at: number): number {
    return ((this.origins[at >>> 1] ?? 0) + originAt(0, at)) | 0;
  }

  /** `origin` is that of the first undefined byte. */
  setMask(at: number, size: Size, mask: number, origin: number): void {
    const { masks, origins } = this;
    if (size === 4) masks.setInt32(at, mask);
    else if (size === 2) masks.setInt16(at, mask);
    else masks.setInt8(at, mask);
    const stored = origin - originAt(0, at + firstUndefinedByte(size, mask));
    for (let word = at >>> 1; word <= (at + size - 1) >>> 1; word++) origins[word] = stored;
  }

  define(from: number, to: number): void {
    this.plane.fill(from, to, 0);
  }

  /** `origin` is that of the first byte, and the offset counts up from there. */
  undefine(from: number, to: number, origin: number): void {
    this.fill(from, to, ALL_BITS, origin - originAt(0, from));
  }

  /** Returns the end of the range if all of it is defined. */
  firstUndefined(from: number, to: number): number {
    const { masks } = this;
    let at = from;
    while (at + 4 <= to && masks.getInt32(at) === 0) at += 4;
    while (at < to && masks.getInt8(at) === 0) at++;
    return at;
  }

  /** Returns null if the whole range is defined. */
  runsIn(from: number, to: number): Runs | null {
    const runs: number[] = [];
    for (let at = this.firstUndefined(from, to); at < to;) {
      const [mask, stored] = [this.masks.getUint8(at), this.origins[at >>> 1] ?? 0];
      const end = this.endOfRun(at, to, mask, stored);
      runs.push(at, end - at, mask, stored);
      at = this.firstUndefined(end, to);
    }
    return runs.length > 0 ? new Int32Array(runs) : null;
  }

  /** Makes the runs undefined again, `distance` bytes from where they were. */
  apply(runs: Runs, distance: number): void {
    for (let run = 0; run < runs.length; run += RUN_FIELDS) {
      const from = (runs[run] ?? 0) + distance;
      const stored = (runs[run + 3] ?? 0) - originAt(0, distance);
      this.fill(from, from + (runs[run + 1] ?? 0), runs[run + 2] ?? 0, stored);
    }
  }

  private endOfRun(from: number, to: number, mask: number, stored: number): number {
    const { masks, origins } = this;
    const wordMask = (mask << 8) | mask;
    const isAlike = (at: number): boolean =>
      at < to && masks.getUint8(at) === mask && origins[at >>> 1] === stored;
    let at = from + 1;
    if (at & 1) {
      if (!isAlike(at)) return at;
      at++;
    }
    while (at + 2 <= to && masks.getUint16(at) === wordMask && origins[at >>> 1] === stored)
      at += 2;
    return isAlike(at) ? at + 1 : at;
  }

  private fill(from: number, to: number, mask: number, stored: number): void {
    this.plane.fill(from, to, Math.imul(mask, 0x01010101));
    this.origins.fill(stored, from >>> 1, (to + 1) >>> 1);
  }
}

/** Counts the defined bytes at the start of a value. */
export function firstUndefinedByte(size: Size, mask: number): number {
  return Math.clz32(mask << (32 - size * 8)) >> 3;
}
