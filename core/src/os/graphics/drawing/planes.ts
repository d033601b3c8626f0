/**
 * Checks an access to a rectangle of a plane as one access, so that the pixels can then be worked
 * on directly. Pixels are data that is only moved, so reading never-written ones is no use of them.
 */
import { BitMap, INTERLEAVED_MARK, MAX_DEPTH, type Rect } from '../../../abi/graphics/gfx';
import type { Struct } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import type { AddressSpace } from '../../../machine/address-space';
import type { PagedMemory } from '../../../machine/paged-memory';
import { Bits } from './bits';
import { contains, isEmpty, rectOfSize } from './rects';

/** No wall between two blocks is thinner than this. */
const WALL_STEP = 8;

export class Plane {
  readonly address: number;

  /** `allocated` is the area for which the system itself has made room, if it has. */
  constructor(
    readonly memory: AddressSpace,
    address: number,
    readonly stride: number,
    private readonly allocated: Rect | null = null,
    private readonly isInterleaved = false,
  ) {
    this.address = memory.raw.physical(address);
  }

  byteAt(x: number, y: number): number {
    return this.address + y * this.stride + (x >> 3);
  }

  /** Returns the pixels, with the plane's first at (`left`, `top`). Check the access first. */
  bits(left = 0, top = 0): Bits {
    return new Bits(this.memory.data, this.address, this.stride, left, top);
  }

  /**
   * Reports a fault if an area does not lie in the same block as the plane's start, even if it lies
   * in another block. Returns the rows that do, or null if there are none.
   */
  check(area: Rect, isWrite: boolean): Rect | null {
    const { memory, stride, allocated } = this;
    const { raw } = memory;
    const { MinX, MinY, MaxX, MaxY } = area;
    const start = this.byteAt(MinX, stride < 0 ? MaxY : MinY);
    const end = this.byteAt(MaxX, stride < 0 ? MinY : MaxY) + 1;
    const isInside =
      allocated && contains(allocated, MinX, MinY) && contains(allocated, MaxX, MaxY);
    // An interleaved bitmap is one block, so its ends speak for all the planes between them.
    if (isInside && this.isInterleaved && raw.isWritable(start) && raw.isWritable(end - 1))
      return area;
    const anchor = isInside ? start : this.address;
    const above = raw.firstForbidden(anchor, Math.max(end - anchor, 1), isWrite);
    const below = above === anchor ? null : lastForbidden(raw, start, anchor, isWrite);
    const forbidden = below ?? above;
    if (forbidden === null) return area;
    const rowSize = (MaxX >> 3) - (MinX >> 3) + 1;
    memory.checkAccess(forbidden, below === null ? rowSize : 1, isWrite);
    if (stride <= 0 || above === anchor) return null;
    const rows = {
      ...area,
      MinY: below === null ? MinY : MinY + Math.ceil((below + 1 - start) / stride),
      MaxY: above === null ? MaxY : MaxY - Math.ceil((end - above) / stride),
    };
    return isEmpty(rows) ? null : rows;
  }
}

function lastForbidden(
  raw: PagedMemory,
  from: number,
  to: number,
  isWrite: boolean,
): number | null {
  for (let end = to; end > from; end -= WALL_STEP) {
    const start = Math.max(from, end - WALL_STEP);
    if (raw.firstForbidden(start, end - start, isWrite) === null) continue;
    let at = end - 1;
    while (raw.firstForbidden(at, 1, isWrite) === null) at--;
    return at;
  }
  return null;
}

/** Reports a struct that is freed or is nowhere, so that nothing need be read from it. */
export function exists(memory: AddressSpace, { address }: Struct): boolean {
  const at = memory.raw.physical(address);
  if (memory.raw.firstForbidden(at, 1, false) === null) return true;
  memory.checkAccess(at, APTR.size, false);
  return false;
}

/** This is what one call needs to know of a BitMap. One that does not exist has no planes. */
export class Surface {
  readonly depth: number = 0;
  readonly stride: number = 0;
  readonly bounds: Rect = rectOfSize(0, 0, 0, 0);
  readonly isInterleaved: boolean = false;
  private readonly isAllocated: boolean = false;

  constructor(
    private readonly memory: AddressSpace,
    readonly bitMap: BitMap,
  ) {
    if (!exists(memory, bitMap)) return;
    this.depth = Math.min(bitMap.Depth, MAX_DEPTH);
    this.stride = bitMap.BytesPerRow;
    // A blit does not depend on these fields, so a program that fills in a BitMap may skip them.
    const { Rows, Flags, pad } = new BitMap(memory.copying, bitMap.address);
    this.isInterleaved = pad === INTERLEAVED_MARK;
    const planesInRow = this.isInterleaved ? bitMap.Depth || 1 : 1;
    this.bounds = rectOfSize(0, 0, Math.floor(this.stride / planesInRow) * 8, Rows);
    this.isAllocated = Flags !== 0;
  }

  pointerTo(plane: number): number {
    return this.memory.read32(this.bitMap.address + BitMap.offsets.Planes + plane * APTR.size);
  }

  plane(index: number): Plane {
    const allocated = this.isAllocated ? this.bounds : null;
    return new Plane(
      this.memory,
      this.pointerTo(index),
      this.stride,
      allocated,
      this.isInterleaved,
    );
  }
}
