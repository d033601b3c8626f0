import { EACH_BYTE } from '../cpu/bus';

/** From this many longs, the host's own fill is worth what it costs to call. */
const LONG_RUN = 256;

/** One byte for each guest address. Ranges are worked on a long at a time. */
export class Plane {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  private readonly longs: Int32Array;

  constructor(buffer: ArrayBuffer, offset = 0, size = buffer.byteLength) {
    this.bytes = new Uint8Array(buffer, offset, size);
    this.view = new DataView(buffer, offset, size);
    this.longs = new Int32Array(buffer, offset, size / 4);
  }

  /** Repeats a big-endian long, which is aligned to the addresses. */
  fill(from: number, to: number, pattern: number): void {
    const { bytes, longs } = this;
    for (; from < to && from & 3; from++) bytes[from] = pattern >> (24 - (from & 3) * 8);
    while (from < to && to & 3) bytes[--to] = pattern >> (24 - (to & 3) * 8);
    if (from >= to) return;
    this.view.setInt32(from, pattern);
    const first = from >> 2;
    const end = to >> 2;
    const inHostOrder = longs[first] ?? 0;
    if (end - first >= LONG_RUN) longs.fill(inHostOrder, first, end);
    else for (let index = first + 1; index < end; index++) longs[index] = inHostOrder;
  }

  /** The bits that are set in any byte of a range. */
  bitsIn(from: number, to: number): number {
    const { bytes, longs } = this;
    let bits = 0;
    for (; from < to && from & 3; from++) bits |= bytes[from] ?? 0;
    while (from < to && to & 3) bits |= bytes[--to] ?? 0;
    for (let index = from >> 2; index < to >> 2; index++) bits |= longs[index] ?? 0;
    bits |= bits >> 16;
    return (bits | (bits >> 8)) & 0xff;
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
}
