import { EACH_BYTE } from '../cpu/bus';

/** From this many bytes on, a typed array's own `fill` is faster than a loop. */
const LONG_RUN = 1024;

/** Returns the long at an address, in a range that repeats an aligned pattern. */
function patternAt(address: number, pattern: number): number {
  const shift = (address & 3) * 8;
  return (pattern << shift) | (pattern >>> (32 - shift));
}

function orOfBytes(long: number): number {
  const word = long | (long >> 16);
  return (word | (word >> 8)) & 0xff;
}

/**
 * A plane holds one byte for each guest address. Its methods work a long at a time, and the last
 * long of a range may overlap the one before it, so that odd bytes need no loop of their own.
 */
export class Plane {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly longs: Int32Array;

  constructor(buffer: ArrayBuffer, offset = 0, size = buffer.byteLength) {
    this.bytes = new Uint8Array(buffer, offset, size);
    this.view = new DataView(buffer, offset, size);
    this.longs = new Int32Array(buffer, offset, size / 4);
  }

  /** Repeats a big-endian long, which is aligned to the addresses. */
  fill(from: number, to: number, pattern: number): void {
    const { view } = this;
    const last = (to - 4) | 0;
    if (last < from) {
      for (let at = from; at < to; at++) view.setInt8(at, patternAt(at, pattern) >> 24);
      return;
    }
    const long = patternAt(from, pattern);
    if (to - from < LONG_RUN) {
      for (let at = from | 0; at < last; at = (at + 4) | 0) view.setInt32(at, long);
    } else {
      const first = (from + 3) >> 2;
      view.setInt32(from, long);
      view.setInt32(first * 4, pattern);
      this.longs.fill(this.longs[first] ?? 0, first, to >> 2);
    }
    view.setInt32(last, patternAt(last, pattern));
  }

  /** Returns the bits that are set in any byte of a range. */
  bitsIn(from: number, to: number): number {
    const { view } = this;
    const last = (to - 4) | 0;
    let bits = 0;
    if (last < from) {
      for (let at = from; at < to; at++) bits |= view.getUint8(at);
      return bits;
    }
    for (let at = from | 0; at < last; at = (at + 4) | 0) bits |= view.getInt32(at, true);
    return orOfBytes(bits | view.getInt32(last, true));
  }

  /** Returns the first byte of a range that lacks a bit, or else the end of the range. */
  firstWithout(from: number, to: number, bit: number): number {
    const { view } = this;
    const bits = Math.imul(bit, EACH_BYTE[4]);
    let at = to - from < LONG_RUN ? from : this.skipLongsWith(from, to, bits);
    while (at + 4 <= to && (view.getInt32(at, true) & bits) === bits) at += 4;
    while (at < to && view.getUint8(at) & bit) at++;
    return at;
  }

  /** Clears some bits of every byte in a range, and sets others. */
  changeBits(from: number, to: number, clear: number, set: number): void {
    const { bytes, longs } = this;
    for (; from < to && from & 3; from++) bytes[from] = ((bytes[from] ?? 0) & ~clear) | set;
    while (from < to && to & 3) bytes[--to] = ((bytes[to] ?? 0) & ~clear) | set;
    const kept = ~Math.imul(clear & 0xff, EACH_BYTE[4]);
    const added = Math.imul(set, EACH_BYTE[4]);
    for (let index = from >> 2; index < to >> 2; index++) {
      longs[index] = ((longs[index] ?? 0) & kept) | added;
    }
  }

  /** Skips four aligned longs at a time, for as long as every byte has the bits. */
  private skipLongsWith(from: number, to: number, bits: number): number {
    const { longs } = this;
    if ((this.view.getInt32(from) & bits) !== bits) return from;
    let n = (from + 3) >> 2;
    for (const last = (to >> 2) - 4; n <= last; n += 4) {
      const all = (longs[n] ?? 0) & (longs[n + 1] ?? 0) & (longs[n + 2] ?? 0) & (longs[n + 3] ?? 0);
      if ((all & bits) !== bits) break;
    }
    return n * 4;
  }
}
