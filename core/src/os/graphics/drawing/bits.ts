/** The one-bit images that a blit reads: planes in guest memory, shapes on the host, and patterns. */
import type { Rect } from '../../../abi/graphics/gfx';
import { heightOf, isEmpty, widthOf } from './rects';

export const LONG_BITS = 32;
export const ALL = -1;

/** This is as much as chip memory can hold in one plane, so only wild sizes ask for more. */
export const MAX_PIXELS = 2 ** 24;

export interface BitSource {
  /** Returns the 32 pixels that start at a point, with the first in the highest bit. */
  longAt(x: number, y: number): number;
}

/** Returns a long whose first `count` pixels are set. */
export function firstBits(count: number): number {
  return count >= LONG_BITS ? ALL : ~(ALL >>> count);
}

/** These are rows of bits in a buffer. The first bit at `start` is the pixel (`left`, `top`). */
export class Bits implements BitSource {
  constructor(
    protected readonly data: DataView,
    private readonly start: number,
    private readonly stride: number,
    private readonly left = 0,
    private readonly top = 0,
  ) {}

  longAt(x: number, y: number): number {
    const at = this.indexOf(x, y);
    const shift = this.shiftOf(x);
    return (this.data.getInt32(at) << shift) | (this.data.getUint8(at + 4) >> (8 - shift));
  }

  isSet(x: number, y: number): boolean {
    return this.longAt(x, y) < 0;
  }

  protected indexOf(x: number, y: number): number {
    return this.start + (y - this.top) * this.stride + ((x - this.left) >> 3);
  }

  protected shiftOf(x: number): number {
    return (x - this.left) & 7;
  }
}

/** A blit reads whole longs, so each row of a stencil has this many spare bytes on both sides. */
const MARGIN = 5;

/** This is a one-bit image on the host, which starts out clear. */
export class Stencil extends Bits {
  constructor(readonly area: Rect) {
    const stride = Math.ceil(widthOf(area) / 8) + MARGIN;
    const data = new DataView(new ArrayBuffer(MARGIN + stride * heightOf(area)));
    super(data, MARGIN, stride, area.MinX, area.MinY);
  }

  /** Says whether an area has pixels, and few enough of them for the host to hold. */
  static canCover(area: Rect): boolean {
    return !isEmpty(area) && widthOf(area) * heightOf(area) <= MAX_PIXELS;
  }

  static copyOf(source: BitSource, area: Rect): Stencil {
    const stencil = new Stencil(area);
    for (let y = area.MinY; y <= area.MaxY; y++)
      for (let x = area.MinX; x <= area.MaxX; x += LONG_BITS)
        stencil.add(x, y, source.longAt(x, y));
    return stencil;
  }

  /** Sets those of the 32 pixels from a point on that are set in `bits`, and lie in the area. */
  add(x: number, y: number, bits: number): void {
    const { MinX, MinY, MaxX, MaxY } = this.area;
    if (y < MinY || y > MaxY || x > MaxX || x <= MinX - LONG_BITS) return;
    const from = Math.max(x, MinX);
    const kept = (bits << (from - x)) & firstBits(MaxX - from + 1);
    const { data } = this;
    const at = this.indexOf(from, y);
    const shift = this.shiftOf(from);
    data.setInt32(at, data.getInt32(at) | (kept >>> shift));
    data.setUint8(at + 4, data.getUint8(at + 4) | (kept << (8 - shift)));
  }

  addRun(first: number, last: number, y: number): void {
    const end = Math.min(last, this.area.MaxX);
    for (let x = Math.max(first, this.area.MinX); x <= end; x += LONG_BITS)
      this.add(x, y, firstBits(end - x + 1));
  }

  /** The pixel must lie in the area. */
  toggle(x: number, y: number): void {
    const at = this.indexOf(x, y);
    this.data.setUint8(at, this.data.getUint8(at) ^ (0x80 >> this.shiftOf(x)));
  }
}

/** A pattern is 16 pixels wide and a power of two high, and repeats in all directions. */
export class Pattern implements BitSource {
  constructor(
    private readonly height: number,
    private readonly wordOfRow: (row: number) => number,
  ) {}

  longAt(x: number, y: number): number {
    const word = this.wordOfRow(y & (this.height - 1));
    const twice = (word << 16) | word;
    return (twice << (x & 15)) | (word >>> (16 - (x & 15)));
  }
}

class Constant implements BitSource {
  constructor(private readonly bits: number) {}

  longAt(): number {
    return this.bits;
  }
}

export const ONES: BitSource = new Constant(ALL);
export const ZEROS: BitSource = new Constant(0);
