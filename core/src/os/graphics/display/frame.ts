/** Works out what a ViewPort shows. It reads unchecked memory, changes nothing and survives anything. */
import { type BitMap, MAX_DEPTH, PLANE } from '../../../abi/graphics/gfx';
import { MAX_PENS } from '../../../abi/graphics/pens';
import { COLORMAP_TYPE, RasInfo, VIEW_MODE, ViewPort } from '../../../abi/graphics/view';
import type { PagedMemory } from '../../../machine/paged-memory';
import { colorOf, defaultColor, gunsOf } from './colors';
import { modeIdOf } from './database';
import { findMode } from './modes';

export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Each byte is the pen of a pixel, row by row. */
  readonly pixels: Uint8Array;
  /** This has 256 colours as 0xRRGGBB. */
  readonly palette: Uint32Array;
  /** This is a pixel's height divided by its width. */
  readonly pixelAspect: number;
}

type Size = Pick<Frame, 'width' | 'height'>;

/** A larger display is cut off, so that a wild size cannot exhaust the host. */
export const MAX_SIDE = 4096;
const HALFBRITE_PENS = 32;
const SECOND_PLAYFIELD_BASE = 8;

/** Each entry has the four bits of its index in four bytes, in the host's own order. */
const SPREAD_NIBBLE = new Uint32Array(
  Uint8Array.from({ length: 16 * 4 }, (_, at) => ((at >> 2) >> (3 - (at & 3))) & 1).buffer,
);

function pensOf(memory: PagedMemory, info: RasInfo, bitMap: BitMap, size: Size): Uint8Array {
  const { width, height } = size;
  const { BytesPerRow, Depth, Planes } = bitMap;
  const { RxOffset, RyOffset } = info;
  const planes = Array.from({ length: Math.min(Depth, MAX_DEPTH) }, (_, at) => Planes.at(at));
  const skipped = RxOffset & 7;
  const length = Math.ceil((skipped + width) / 8);
  const ones = new Uint8Array(length).fill(0xff);
  const quads = new Uint32Array(length * 2);
  const row = new Uint8Array(quads.buffer, skipped, width);
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    quads.fill(0);
    const offset = (y + RyOffset) * BytesPerRow + (RxOffset >> 3);
    for (const [bit, plane] of planes.entries()) {
      if (plane === PLANE.ZEROS) continue;
      const bytes =
        plane === PLANE.ONES ? ones : memory.viewOf(memory.physical(plane + offset), length);
      for (let at = 0; at < bytes.length; at++) {
        const byte = bytes[at] as number;
        if (byte === 0) continue;
        (quads[2 * at] as number) |= (SPREAD_NIBBLE[byte >> 4] as number) << bit;
        (quads[2 * at + 1] as number) |= (SPREAD_NIBBLE[byte & 0xf] as number) << bit;
      }
    }
    pixels.set(row, y * width);
  }
  return pixels;
}

function paletteOf({ ColorMap: map }: ViewPort, key: number): Uint32Array {
  const palette = new Uint32Array(MAX_PENS).map((_, pen) =>
    map ? colorOf(map, pen) : defaultColor(pen),
  );
  if (key & VIEW_MODE.EXTRA_HALFBRITE) {
    const halved = palette.slice(0, HALFBRITE_PENS).map((color) => (color >> 1) & 0x7f7f7f);
    palette.set(halved, HALFBRITE_PENS);
  }
  return palette;
}

/** Pen 0 of either playfield is transparent. */
function overlay(first: Uint8Array, second: Uint8Array, base: number, key: number): void {
  second.forEach((pen, at) => {
    if (pen && (key & VIEW_MODE.PFBA || !first[at])) first[at] = base + pen;
  });
}

/** HAM has more colours than a frame, so each is rounded to a cube with this many steps a gun. */
const CUBE_STEPS = 6;
const CUBE_STEP = 0xff / (CUBE_STEPS - 1);
/** The two control bits of a HAM pixel choose the gun to change, unless they are zero. */
const GUN_OF_CONTROL = [0, 2, 0, 1];

function holdAndModify({ width, pixels, palette }: Frame, depth: number): void {
  const dataBits = depth > 6 ? 6 : 4;
  const dataMask = (1 << dataBits) - 1;
  let guns = [0, 0, 0];
  pixels.forEach((pen, at) => {
    const control = pen >> dataBits;
    if (at % width === 0) guns = gunsOf(palette[0] ?? 0);
    if (control === 0) guns = gunsOf(palette[pen] ?? 0);
    else guns[GUN_OF_CONTROL[control] ?? 0] = ((pen & dataMask) * 0xff) / dataMask;
    pixels[at] = guns.reduce((cell, gun) => cell * CUBE_STEPS + Math.round(gun / CUBE_STEP), 0);
  });
  const gun = (cell: number, which: number): number =>
    (Math.floor(cell / CUBE_STEPS ** which) % CUBE_STEPS) * CUBE_STEP;
  palette.forEach((_, cell) => {
    palette[cell] = (gun(cell, 2) << 16) | (gun(cell, 1) << 8) | gun(cell, 0);
  });
}

/** Returns null if the ViewPort has nothing to show. */
export function frameOf(memory: PagedMemory, { address }: Pick<ViewPort, 'address'>): Frame | null {
  const viewPort = new ViewPort(memory, address);
  const info = viewPort.RasInfo;
  const bitMap = info?.BitMap;
  if (!info || !bitMap) return null;
  const width = Math.min(viewPort.DWidth, bitMap.BytesPerRow * 8, MAX_SIDE);
  const height = Math.min(viewPort.DHeight, bitMap.Rows, MAX_SIDE);
  if (width <= 0 || height <= 0) return null;

  const mode = findMode(modeIdOf(viewPort));
  const key = mode?.key ?? 0;
  const frame = {
    width,
    height,
    pixels: pensOf(memory, info, bitMap, { width, height }),
    palette: paletteOf(viewPort, key),
    pixelAspect: mode ? mode.ticksY / mode.ticksX : 1,
  };
  const second = (key | viewPort.Modes) & VIEW_MODE.DUALPF && new RasInfo(memory, info.Next);
  if (second && info.Next && second.BitMap) {
    const map = viewPort.ColorMap;
    const base = map?.Type === COLORMAP_TYPE.V39 ? map.Bp_1_base : SECOND_PLAYFIELD_BASE;
    const pens = pensOf(memory, second, second.BitMap, frame);
    overlay(frame.pixels, pens, base, key | viewPort.Modes);
  }
  if (key & VIEW_MODE.HAM) holdAndModify(frame, bitMap.Depth);
  return frame;
}
