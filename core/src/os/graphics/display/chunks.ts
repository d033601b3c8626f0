/** Builds the chunks of data that describe a display mode. */
import {
  DimensionInfo,
  DisplayInfo,
  DTAG,
  MCOMPAT,
  MODE_KEY,
  MonitorInfo,
  NameInfo,
  QueryHeader,
  STANDARD,
  VecInfo,
} from '../../../abi/graphics/displayinfo';
import type { Point } from '../../../abi/graphics/gfx';
import { writeString } from '../../../abi/memory';
import type { Struct, StructType } from '../../../abi/struct';
import { TAG, TagItem } from '../../../abi/utility';
import { memoryOf } from '../../../formats/disk/byte-memory';
import type { Os } from '../../kernel/os';
import { DisplayRecord, specOf } from './base';
import { type DisplayMode, findMode, LORES, overscanOf } from './modes';

const MAX_RASTER = { width: 16368, height: 16384 } as const;
const MIN_LORES_WIDTH = 16;
const SPRITES = 8;
const GUN_BITS = 8;
/** The field is too small for the 24 bits of AGA, so it holds its largest value. */
const PALETTE_RANGE = 0xffff;

function setPoint(point: Point, x: number, y: number): void {
  point.x = x;
  point.y = y;
}

function describeDisplay(info: DisplayInfo, mode: DisplayMode): void {
  info.PropertyFlags = mode.properties;
  setPoint(info.Resolution, mode.ticksX, mode.ticksY);
  info.PixelSpeed = (LORES.nanoseconds * LORES.width) / mode.width;
  info.NumStdSprites = SPRITES;
  info.PaletteRange = PALETTE_RANGE;
  setPoint(info.SpriteResolution, Math.min(LORES.ticks, 2 * mode.ticksX), mode.monitor.rowTicks);
  info.RedBits = info.GreenBits = info.BlueBits = GUN_BITS;
}

function describeDimensions(info: DimensionInfo, mode: DisplayMode): void {
  info.MaxDepth = mode.maxDepth;
  info.MinRasterWidth = (MIN_LORES_WIDTH * mode.width) / LORES.width;
  info.MinRasterHeight = 1;
  info.MaxRasterWidth = MAX_RASTER.width;
  info.MaxRasterHeight = MAX_RASTER.height;
  for (const each of [info.Nominal, info.TxtOScan, info.StdOScan])
    each.set(overscanOf(mode, 'nominal'));
  info.MaxOScan.set(overscanOf(mode, 'max'));
  info.VideoOScan.set(overscanOf(mode, 'video'));
}

function describeMonitor(info: MonitorInfo, { monitor }: DisplayMode, os: Os): void {
  const spec = specOf(os, monitor);
  info.Mspc = spec;
  setPoint(info.ViewPosition, STANDARD.VIEW_X, STANDARD.VIEW_Y);
  setPoint(info.DefaultViewPosition, STANDARD.VIEW_X, STANDARD.VIEW_Y);
  setPoint(info.ViewResolution, LORES.ticks, monitor.rowTicks);
  setPoint(info.MouseTicks, LORES.ticks / 2, monitor.rowTicks / 2);
  info.ViewPositionRange.set(spec.ms_LegalView);
  info.TotalRows = monitor.totalRows;
  info.TotalColorClocks = STANDARD.COLORCLOCKS;
  info.MinRow = monitor.minRow;
  info.Compatibility = MCOMPAT.MIXED;
  info.PreferredModeID = monitor.id | MODE_KEY.HIRES;
}

/** A caller's buffer may be shorter than the chunk, so the chunk is built on the host first. */
function chunkOf(os: Os, mode: DisplayMode, tag: number): Uint8Array | null {
  function build<T extends Struct>(
    type: StructType<T>,
    describe?: (chunk: T, mode: DisplayMode, os: Os) => void,
  ): Uint8Array {
    const bytes = new Uint8Array(type.size);
    const header = new QueryHeader(memoryOf(bytes), 0);
    header.StructID = tag;
    header.DisplayID = mode.id;
    // A chunk can be read as a tag list, in which its data is skipped up to the terminator.
    header.SkipID = TAG.SKIP;
    header.Length = Math.ceil((type.size - QueryHeader.size) / TagItem.size) - 1;
    describe?.(header.as(type), mode, os);
    return bytes;
  }

  const { name } = mode;
  if (tag === DTAG.DISP) return build(DisplayInfo, describeDisplay);
  if (tag === DTAG.DIMS) return build(DimensionInfo, describeDimensions);
  if (tag === DTAG.MNTR) return build(MonitorInfo, describeMonitor);
  // No driver has vectors of its own to show.
  if (tag === DTAG.VEC) return build(VecInfo);
  if (tag !== DTAG.NAME || name === null) return null;
  return build(NameInfo, ({ memory, Name }) => writeString(memory, Name.address, name));
}

export function GetDisplayInfoData(
  os: Os,
  handle: number,
  buffer: number,
  size: number,
  tag: number,
  id: number,
): number {
  const mode = findMode(handle ? new DisplayRecord(os.memory, handle).DisplayID : id);
  const bytes = mode && chunkOf(os, mode, tag)?.subarray(0, size);
  if (!bytes?.length) return 0;
  os.memory.writeBytes(buffer, bytes);
  return bytes.length;
}
