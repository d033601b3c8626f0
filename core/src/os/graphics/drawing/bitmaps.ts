/** Allocates, frees and describes bitmaps and rasters. */
import { MEMF } from '../../../abi/exec/memory';
import {
  BitMap,
  BMA,
  BMF,
  INTERLEAVED_MARK,
  MAX_DEPTH,
  PLANE,
  RASSIZE,
  rowBytes,
} from '../../../abi/graphics/gfx';
import { APTR, ULONG } from '../../../abi/types';
import { allocate, free, newStruct } from '../../exec/memory/heap';
import type { Allocator } from '../../kernel/allocator-seam';
import type { Os } from '../../kernel/os';
import { Surface } from './planes';
import { heightOf, widthOf } from './rects';

const MAX_WIDTH = 32760;
const MAX_FIELD = { word: 0xffff, byte: 0xff } as const;
/** AGA fetches this many bytes at a time, so each row that it shows starts at a multiple of it. */
const DISPLAY_ALIGNMENT = 8;

export function displayableRowBytes(width: number): number {
  return Math.ceil(rowBytes(width) / DISPLAY_ALIGNMENT) * DISPLAY_ALIGNMENT;
}

export function InitBitMap(
  _: Os,
  bitMap: BitMap,
  depth: number,
  width: number,
  height: number,
): void {
  bitMap.BytesPerRow = rowBytes(width);
  bitMap.Rows = height;
  bitMap.Flags = 0;
  bitMap.Depth = depth;
  bitMap.pad = 0;
}

/** The system owns the raster, unless `allocator` names the function that a program called. */
export function AllocRaster(
  os: Os,
  width: number,
  height: number,
  allocator: Allocator = 'system',
): number {
  return allocate(os, { size: RASSIZE(width, height), requirements: MEMF.CHIP, allocator });
}

export function FreeRaster(os: Os, raster: number, width: number, height: number): void {
  free(os, raster, RASSIZE(width, height), 'FreeRaster');
}

/** The system owns the bitmap, unless `allocator` names the function that a program called. */
export function AllocBitMap(
  os: Os,
  width: number,
  height: number,
  depth: number,
  flags: number,
  _friend: BitMap | null = null,
  allocator: Allocator = 'system',
): BitMap | null {
  if (width > MAX_WIDTH || height > MAX_FIELD.word || depth > MAX_FIELD.byte) return null;
  const bytes = flags & BMF.DISPLAYABLE ? displayableRowBytes(width) : rowBytes(width);
  const isInterleaved =
    (flags & BMF.INTERLEAVED) !== 0 && depth > 1 && bytes * depth <= MAX_FIELD.word;
  const bitMap = newStruct(os, BitMap, Math.max(depth - MAX_DEPTH, 0) * APTR.size, allocator);
  if (!bitMap) return null;
  bitMap.BytesPerRow = isInterleaved ? bytes * depth : bytes;
  bitMap.Rows = height;
  bitMap.Depth = depth;
  bitMap.Flags = BMF.STANDARD;
  bitMap.pad = isInterleaved ? INTERLEAVED_MARK : 0;
  const request = {
    size: Math.max(bitMap.BytesPerRow * height, DISPLAY_ALIGNMENT),
    requirements: MEMF.CHIP | (flags & BMF.CLEAR ? MEMF.CLEAR : 0),
    allocator: 'system',
    lentAs: 'a plane of a bitmap',
    hasSizeLong: true,
  };
  for (let index = 0, plane = 0; index < depth; index++) {
    plane = isInterleaved && index > 0 ? plane + bytes : allocate(os, request);
    bitMap.setPlane(index, plane);
    if (plane) continue;
    FreeBitMap(os, bitMap);
    return null;
  }
  return bitMap;
}

export function FreeBitMap(os: Os, bitMap: BitMap | null): void {
  if (!bitMap) return;
  const { raw } = os.memory;
  const { Depth, pad, Planes } = new BitMap(raw, bitMap.address);
  // The planes of what is no bitmap are left alone. Freeing the struct reports that.
  const spare = raw.read32(bitMap.address - ULONG.size) - ULONG.size - BitMap.size;
  const isAllocated =
    raw.isWritable(bitMap.address) && spare >= 0 && spare < MAX_FIELD.byte * APTR.size;
  const count = !isAllocated ? 0 : pad === INTERLEAVED_MARK ? 1 : Depth;
  for (let index = 0; index < count; index++) {
    const plane = Planes.at(index);
    if (plane !== PLANE.ONES) free(os, plane, null, 'FreeBitMap');
  }
  free(os, bitMap.address, null, 'FreeBitMap');
}

function flagsOf(os: Os, surface: Surface): number {
  const planes = Array.from({ length: surface.depth }, (_, index) => surface.pointerTo(index));
  const isInChip = planes.every((each) => each === PLANE.ONES || each < os.sysBase.MaxLocMem);
  const isAligned = [surface.stride, ...planes].every((each) => each % DISPLAY_ALIGNMENT === 0);
  return (
    (isInChip ? BMF.STANDARD : 0) |
    (isInChip && isAligned ? BMF.DISPLAYABLE : 0) |
    (surface.isInterleaved ? BMF.INTERLEAVED : 0)
  );
}

export function GetBitMapAttr(os: Os, bitMap: BitMap, attribute: number): number {
  const surface = new Surface(os.memory, bitMap);
  if (attribute === BMA.WIDTH) return widthOf(surface.bounds);
  if (attribute === BMA.HEIGHT) return heightOf(surface.bounds);
  if (attribute === BMA.DEPTH) return bitMap.Depth;
  return attribute === BMA.FLAGS ? flagsOf(os, surface) : 0;
}
