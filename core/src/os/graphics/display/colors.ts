/** Colour maps, and the functions that set and read their colours. A colour here is 0xRRGGBB. */
import { INVALID_ID } from '../../../abi/graphics/displayinfo';
import { ColorMap, COLORMAP_TYPE, SPRITERESN, type ViewPort } from '../../../abi/graphics/view';
import { ULONG, UWORD } from '../../../abi/types';
import { free, freeSystem, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';

const RGB4_BITS = 0xfff;
const GUNS = 3;
const SPRITE_BASE = 16;
const SECOND_PLAYFIELD_BASE = 8;
const PRIMARIES = [0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff];

/** Moves the three nibbles of 0xRGB to the low half of each byte of 0xRRGGBB. */
function spread(rgb4: number): number {
  return ((rgb4 & 0xf00) << 8) | ((rgb4 & 0x0f0) << 4) | (rgb4 & 0x00f);
}

function gather(color: number): number {
  return ((color >> 8) & 0xf00) | ((color >> 4) & 0x0f0) | (color & 0x00f);
}

export function fromRGB4(rgb4: number): number {
  return spread(rgb4) * 0x11;
}

export function fromRGB32(red: number, green: number, blue: number): number {
  return ((red >>> 24) << 16) | ((green >>> 24) << 8) | (blue >>> 24);
}

export function gunsOf(color: number): [red: number, green: number, blue: number] {
  return [color >> 16, (color >> 8) & 0xff, color & 0xff];
}

/** A new map has these colours, and so has a ViewPort without one. */
export function defaultColor(pen: number): number {
  return fromRGB4(PRIMARIES[pen % PRIMARIES.length] ?? 0);
}

/** A program may build a map of the oldest type, which ends after ColorTable. */
function lowBitsOf(map: ColorMap): number {
  return map.Type >= COLORMAP_TYPE.V39 ? map.LowColorBits : 0;
}

/** A pen beyond the end of the map is black. */
export function colorOf(map: ColorMap, pen: number): number {
  if (pen >= map.Count) return 0;
  const entry = (table: number): number => spread(map.memory.read16(table + pen * UWORD.size));
  return (entry(map.ColorTable) << 4) | entry(lowBitsOf(map) || map.ColorTable);
}

export function setColor(map: ColorMap | null, pen: number, color: number): void {
  if (!map || pen >= map.Count) return;
  const { memory } = map;
  const high = map.ColorTable + pen * UWORD.size;
  const low = lowBitsOf(map);
  // The top bit of an entry says whether the pen is transparent to a genlock.
  const others = low ? memory.read16(high) & ~RGB4_BITS : 0;
  memory.write16(high, others | gather(color >> 4));
  if (low) memory.write16(low + pen * UWORD.size, gather(color));
}

export function GetColorMap(os: Os, entries: number): ColorMap | null {
  const map = newStruct(os, ColorMap, 2 * entries * UWORD.size);
  if (!map) return null;
  map.Type = COLORMAP_TYPE.V39;
  map.Count = entries;
  map.ColorTable = map.address + ColorMap.size;
  map.LowColorBits = map.ColorTable + entries * UWORD.size;
  map.SpriteResolution = SPRITERESN.DEFAULT;
  map.SpriteResDefault = SPRITERESN.ECS;
  map.VPModeID = INVALID_ID;
  map.SpriteBase_Even = map.SpriteBase_Odd = SPRITE_BASE;
  map.Bp_1_base = SECOND_PLAYFIELD_BASE;
  for (let pen = 0; pen < PRIMARIES.length; pen++) setColor(map, pen, defaultColor(pen));
  return map;
}

export function FreeColorMap(os: Os, map: ColorMap | null): void {
  if (!map) return;
  // A second call is reported as a double free, and not as a read as well.
  if (os.memory.raw.isWritable(os.memory.raw.physical(map.address))) freeSystem(os, map.PalExtra);
  free(os, map.address, null, 'FreeColorMap');
}

export function SetRGB4CM(
  _: Os,
  map: ColorMap | null,
  pen: number,
  red: number,
  green: number,
  blue: number,
): void {
  setColor(map, pen, fromRGB4(((red & 0xf) << 8) | ((green & 0xf) << 4) | (blue & 0xf)));
}

export function SetRGB4(
  os: Os,
  viewPort: ViewPort,
  pen: number,
  red: number,
  green: number,
  blue: number,
): void {
  SetRGB4CM(os, viewPort.ColorMap, pen, red, green, blue);
}

export function SetRGB32CM(
  _: Os,
  map: ColorMap | null,
  pen: number,
  red: number,
  green: number,
  blue: number,
): void {
  setColor(map, pen, fromRGB32(red, green, blue));
}

export function SetRGB32(
  os: Os,
  viewPort: ViewPort,
  pen: number,
  red: number,
  green: number,
  blue: number,
): void {
  SetRGB32CM(os, viewPort.ColorMap, pen, red, green, blue);
}

/** Colours are only moved, and programs load whole tables of which they have filled a part. */
export function LoadRGB4(os: Os, { ColorMap: map }: ViewPort, table: number, count: number): void {
  const loaded = Math.min(count, map?.Count ?? 0);
  for (let pen = 0; pen < loaded; pen++)
    setColor(map, pen, fromRGB4(os.memory.copying.read16(table + pen * UWORD.size)));
}

/** The table has runs of colours. Each begins with its length and its first pen. */
export function LoadRGB32(os: Os, { ColorMap: map }: ViewPort, table: number): void {
  if (!map || !table) return;
  const { memory } = os;
  const colorSize = GUNS * ULONG.size;
  for (let run = table, count; (count = memory.read16(run));) {
    const first = memory.read16(run + UWORD.size);
    const colors = run + ULONG.size;
    for (let index = 0; index < count && first + index < map.Count; index++) {
      const gun = (which: number): number =>
        memory.copying.read32(colors + index * colorSize + which * ULONG.size);
      setColor(map, first + index, fromRGB32(gun(0), gun(1), gun(2)));
    }
    run = colors + count * colorSize;
  }
}

export function GetRGB4(_: Os, map: ColorMap, pen: number): number {
  return pen < map.Count ? gather(colorOf(map, pen) >> 4) : -1;
}

export function GetRGB32(os: Os, map: ColorMap, first: number, count: number, table: number): void {
  const bytes = new Uint8Array(count * GUNS * ULONG.size);
  for (let index = 0; index < count; index++) {
    gunsOf(colorOf(map, first + index)).forEach((gun, which) => {
      const at = (index * GUNS + which) * ULONG.size;
      bytes.fill(gun, at, at + ULONG.size);
    });
  }
  os.memory.writeBytes(table, bytes);
}
