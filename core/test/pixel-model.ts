/**
 * A model of graphics.library's drawing that keeps a pen for each pixel and changes one at a time.
 * It shares no code with the real functions.
 */
import { BMF, type BitMap } from '../src/abi/graphics/gfx';
import { COMPLEMENT, INVERSVID, JAM2 } from '../src/abi/graphics/rastport';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function* pointsIn({ x, y, width, height }: Box) {
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++) yield [column, row] as const;
}

export function bitAt(bytes: Uint8Array, stride: number, x: number, y: number) {
  return ((bytes[y * stride + (x >> 3)] ?? 0) >> (7 - (x & 7))) & 1;
}

export function pensIn({ memory, Planes, Depth, BytesPerRow }: BitMap, box: Box) {
  return [...pointsIn(box)].map(([x, y]) => {
    let pen = 0;
    for (let plane = 0; plane < Depth; plane++) {
      const byte = memory.read8(Planes.at(plane) + y * BytesPerRow + (x >> 3));
      pen |= ((byte >> (7 - (x & 7))) & 1) << plane;
    }
    return pen;
  });
}

export const BITMAP_FLAGS = [0, BMF.INTERLEAVED, BMF.INTERLEAVED | BMF.DISPLAYABLE];

export class PixelModel {
  pens: number[];
  attributes = { FgPen: 255, BgPen: 0, DrawMode: JAM2, Mask: 255 };

  constructor(
    readonly width: number,
    readonly height: number,
    readonly depth: number,
  ) {
    this.pens = new Array<number>(width * height).fill(0);
  }

  get(x: number, y: number) {
    return this.pens[y * this.width + x] ?? 0;
  }

  set(x: number, y: number, pen: number, mask = this.attributes.Mask) {
    const used = mask & ((1 << this.depth) - 1);
    this.pens[y * this.width + x] = (this.get(x, y) & ~used) | (pen & used);
  }

  /** Draws one bit of a pattern or template, in the planes of a mask. */
  draw(x: number, y: number, bit: number, planes = 255) {
    const { FgPen, BgPen, DrawMode, Mask } = this.attributes;
    const isInk = Boolean(bit) !== Boolean(DrawMode & INVERSVID);
    if (DrawMode & COMPLEMENT) {
      if (isInk) this.set(x, y, ~this.get(x, y), Mask & planes);
    } else if (isInk || DrawMode & JAM2) this.set(x, y, isInk ? FgPen : BgPen, Mask & planes);
  }

  /** Combines a pen with a pixel, by the table in the autodoc of BltBitMap. */
  combine(x: number, y: number, b: number, minterm: number, mask: number) {
    const c = this.get(x, y);
    const terms = [~b & ~c, ~b & c, b & ~c, b & c].filter((_, index) => minterm & (0x10 << index));
    this.set(
      x,
      y,
      terms.reduce((all, term) => all | term, 0),
      mask,
    );
  }

  copy() {
    return Object.assign(new PixelModel(this.width, this.height, this.depth), {
      pens: [...this.pens],
    });
  }
}

/** Yields the pixels of a line, by keeping an error term. */
export function* bresenham(x: number, y: number, toX: number, toY: number) {
  const [dx, dy] = [Math.abs(toX - x), Math.abs(toY - y)];
  const [stepX, stepY] = [Math.sign(toX - x), Math.sign(toY - y)];
  const [long, short] = [Math.max(dx, dy), Math.min(dx, dy)];
  for (let step = 0, error = 4 * short - 2 * long; step <= long; step++) {
    yield [x, y] as const;
    if (dx >= dy || error > 0) x += stepX;
    if (dx < dy || error > 0) y += stepY;
    error += error > 0 ? 4 * (short - long) : 4 * short;
  }
}

/** Says whether a point that is not on a polygon's edge is inside it, by counting crossings. */
export function isInside(corners: readonly (readonly [number, number])[], x: number, y: number) {
  return corners.reduce((inside, [x1, y1], index) => {
    const [x2, y2] = corners[(index + 1) % corners.length] ?? [x1, y1];
    const crosses = y1 > y !== y2 > y && x1 + ((x2 - x1) * (y - y1)) / (y2 - y1) < x;
    return inside !== crosses;
  }, false);
}
