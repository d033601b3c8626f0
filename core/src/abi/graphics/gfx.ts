/** graphics/gfx.h and graphics/scale.h. */
import { ref, struct } from '../struct';
import { APTR, array, flagsOf, LONG, MASK, UBYTE, ULONG, UWORD, WORD } from '../types';

/** This is a rectangle as plain data. It includes both corners, as a Rectangle does. */
export interface Rect {
  readonly MinX: number;
  readonly MinY: number;
  readonly MaxX: number;
  readonly MaxY: number;
}

export class Rectangle extends struct('Rectangle', {
  MinX: WORD,
  MinY: WORD,
  MaxX: WORD,
  MaxY: WORD,
}) {
  /** Returns a copy that no longer depends on guest memory. */
  get(): Rect {
    return { MinX: this.MinX, MinY: this.MinY, MaxX: this.MaxX, MaxY: this.MaxY };
  }

  set({ MinX, MinY, MaxX, MaxY }: Rect): void {
    this.MinX = MinX;
    this.MinY = MinY;
    this.MaxX = MaxX;
    this.MaxY = MaxY;
  }
}
export const RECTANGLE = ref(() => Rectangle);

export class Rect32 extends struct('Rect32', { MinX: LONG, MinY: LONG, MaxX: LONG, MaxY: LONG }) {}

export class Point extends struct('tPoint', { x: WORD, y: WORD }) {}

export const BMF = {
  CLEAR: 1 << 0,
  DISPLAYABLE: 1 << 1,
  INTERLEAVED: 1 << 2,
  STANDARD: 1 << 3,
  MINPLANES: 1 << 4,
} as const;
export const BMA = { HEIGHT: 0, DEPTH: 4, WIDTH: 8, FLAGS: 12 } as const;

export const MAX_DEPTH = 8;
/** A plane pointer may be one of these, which stand for a plane of all zeros or all ones. */
export const PLANE = { ZEROS: 0, ONES: 0xffffffff } as const;
/** AllocBitMap puts this in `pad` to mark a bitmap whose planes take turns in each row. */
export const INTERLEAVED_MARK = 0x805c;

export class BitMap extends struct('BitMap', {
  BytesPerRow: UWORD,
  Rows: UWORD,
  Flags: flagsOf(UBYTE, BMF),
  Depth: UBYTE,
  pad: UWORD,
  Planes: array(APTR, MAX_DEPTH),
}) {
  setPlane(index: number, plane: number): void {
    APTR.write(this.memory, this.Planes.address + index * APTR.size, plane);
  }
}
export const BITMAP = ref(() => BitMap);

/** Each row of a plane is a whole number of words. */
export function rowBytes(width: number): number {
  return Math.ceil(width / 16) * 2;
}

export function RASSIZE(width: number, height: number): number {
  return rowBytes(width) * height;
}

/** These are the usual minterms of a blit, whose source is B and whose destination is C. */
export const MINTERM = {
  CLEAR: 0x00,
  INVERTED_COPY: 0x30,
  INVERT: 0x50,
  XOR: 0x60,
  AND: 0x80,
  COPY: 0xc0,
  OR: 0xe0,
  SET: 0xf0,
} as const;

export class BitScaleArgs extends struct('BitScaleArgs', {
  bsa_SrcX: UWORD,
  bsa_SrcY: UWORD,
  bsa_SrcWidth: UWORD,
  bsa_SrcHeight: UWORD,
  bsa_XSrcFactor: UWORD,
  bsa_YSrcFactor: UWORD,
  bsa_DestX: UWORD,
  bsa_DestY: UWORD,
  bsa_DestWidth: UWORD,
  bsa_DestHeight: UWORD,
  bsa_XDestFactor: UWORD,
  bsa_YDestFactor: UWORD,
  bsa_SrcBitMap: BITMAP,
  bsa_DestBitMap: BITMAP,
  bsa_Flags: MASK,
  bsa_XDDA: UWORD,
  bsa_YDDA: UWORD,
  bsa_Reserved1: ULONG,
  bsa_Reserved2: ULONG,
}) {}
