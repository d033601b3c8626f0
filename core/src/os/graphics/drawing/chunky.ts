/** Converts between planes and arrays that have a byte for each pixel. */
import { MINTERM, type Rect, rowBytes } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { type BitSource, LONG_BITS, ONES, Stencil } from './bits';
import { boundsOf, piecesOf } from './clipping';
import { paint } from './paint';
import { readPlanes } from './picture';
import { Plane } from './planes';
import { heightOf, intersection, isEmpty, rect, rectOfSize, widthOf } from './rects';

/** Reads the pens of an area into rows that are `stride` apart. Hidden pixels are left as they are. */
export function readPens(
  os: Os,
  rp: RastPort,
  area: Rect,
  pens: Uint8Array | Int16Array,
  stride: number,
): void {
  for (const piece of piecesOf(os, rp, intersection(area, boundsOf(os, rp)))) {
    const picture = readPlanes(piece);
    if (!picture) continue;
    const { MinX, MinY, MaxX, MaxY } = picture.area;
    for (let y = MinY; y <= MaxY; y++) {
      const row = (y - area.MinY) * stride - area.MinX;
      pens.fill(0, row + MinX, row + MaxX + 1);
      picture.planes.forEach((plane, index) => {
        for (let x = MinX, bits = 0; x <= MaxX; x++, bits <<= 1) {
          if ((x - MinX) % LONG_BITS === 0) bits = plane.longAt(x, y);
          pens[row + x] = (pens[row + x] ?? 0) | ((bits >>> 31) << index);
        }
      });
    }
  }
}

/** Returns as many rows of an area as an array has room for. */
function rowsIn(array: Plane, area: Rect, rowSize: number, isWrite: boolean): Rect | null {
  const allowed = isEmpty(area)
    ? null
    : array.check(rectOfSize(0, 0, rowSize * 8, heightOf(area)), isWrite);
  return allowed && { ...area, MaxY: area.MinY + allowed.MaxY };
}

/** Returns one plane of an array whose first byte is the pen at the top left corner of `area`. */
function planeOfArray(array: Plane, area: Rect, plane: number): BitSource {
  const { data } = array.memory;
  return {
    longAt(x, y) {
      const at = array.byteAt(0, y - area.MinY) + x - area.MinX;
      let bits = 0;
      // The product gathers one bit from each of four bytes in its top four bits.
      for (let offset = 0; offset < LONG_BITS; offset += 4)
        bits =
          (bits << 4) |
          (Math.imul((data.getInt32(at + offset) >> plane) & 0x01010101, 0x10204080) >>> 28);
      return bits;
    },
  };
}

/** Writes pens that are in guest memory, in rows that are `stride` bytes apart. */
function writePens(os: Os, rp: RastPort, wanted: Rect, address: number, stride: number): number {
  const array = new Plane(os.memory, address, stride);
  const area = rowsIn(array, wanted, widthOf(wanted), false);
  if (!area) return 0;
  paint(piecesOf(os, rp, area), rp.Mask, (plane) => ({
    stencil: ONES,
    source: planeOfArray(array, area, plane),
    minterm: MINTERM.COPY,
  }));
  return widthOf(area) * heightOf(area);
}

/** The rows of the V36 functions' arrays have a multiple of 16 pixels. */
function paddedWidthOf(area: Rect): number {
  return rowBytes(widthOf(area)) * 8;
}

export function WriteChunkyPixels(
  os: Os,
  rp: RastPort,
  xStart: number,
  yStart: number,
  xStop: number,
  yStop: number,
  array: number,
  bytesPerRow: number,
): void {
  writePens(os, rp, rect(xStart, yStart, xStop, yStop), array, bytesPerRow);
}

export function WritePixelArray8(
  os: Os,
  rp: RastPort,
  xStart: number,
  yStart: number,
  xStop: number,
  yStop: number,
  array: number,
): number {
  const area = rect(xStart, yStart, xStop, yStop);
  return writePens(os, rp, area, array, paddedWidthOf(area));
}

export function WritePixelLine8(
  os: Os,
  rp: RastPort,
  x: number,
  y: number,
  width: number,
  array: number,
): number {
  return WritePixelArray8(os, rp, x, y, x + width - 1, y, array);
}

/** Like the original, this also writes the padding of each row. */
export function ReadPixelArray8(
  os: Os,
  rp: RastPort,
  xStart: number,
  yStart: number,
  xStop: number,
  yStop: number,
  array: number,
): number {
  const wanted = rect(xStart, yStart, xStop, yStop);
  const stride = paddedWidthOf(wanted);
  const area = rowsIn(new Plane(os.memory, array, stride), wanted, stride, true);
  if (!area || !Stencil.canCover(area)) return 0;
  const pens = new Uint8Array(stride * heightOf(area));
  readPens(os, rp, area, pens, stride);
  os.memory.writeBytes(array, pens);
  return widthOf(area) * heightOf(area);
}

export function ReadPixelLine8(
  os: Os,
  rp: RastPort,
  x: number,
  y: number,
  width: number,
  array: number,
): number {
  return ReadPixelArray8(os, rp, x, y, x + width - 1, y, array);
}
