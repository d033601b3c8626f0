/** Shares out the pens of a colour map. A pen is on the free chain, on the shared one, or exclusive. */
import { MAX_DEPTH } from '../../../abi/graphics/gfx';
import { MAX_PENS, NO_PEN, PEN_TABLES_SIZE, penEntry } from '../../../abi/graphics/pens';
import {
  type ColorMap,
  COLORMAP_TYPE,
  OBP,
  PaletteExtra,
  PENF,
  PRECISION,
  VIEW_MODE,
  type ViewPort,
} from '../../../abi/graphics/view';
import { newStruct } from '../../exec/memory/heap';
import { InitSemaphore } from '../../exec/tasks/semaphores';
import type { Os } from '../../kernel/os';
import { readTags } from '../../libraries/utility/tag-list';
import { colorOf, fromRGB32, gunsOf, setColor } from './colors';

const CHAINS = {
  free: { first: 'pe_FirstFree', length: 'pe_NFree' },
  shared: { first: 'pe_FirstShared', length: 'pe_NShared' },
} as const;
type Chain = keyof typeof CHAINS;

export function paletteOf(map: ColorMap): PaletteExtra | null {
  return map.Type >= COLORMAP_TYPE.V39 ? map.PalExtra : null;
}

function pensOn(extra: PaletteExtra, chain: Chain): number[] {
  const pens: number[] = [];
  let pen = extra[CHAINS[chain].first];
  while (pen < MAX_PENS && pens.length < MAX_PENS) {
    pens.push(pen);
    pen = extra.memory.read16(penEntry(extra, 'next', pen));
  }
  return pens;
}

function setChain(extra: PaletteExtra, chain: Chain, pens: readonly number[]): void {
  extra[CHAINS[chain].first] = pens[0] ?? NO_PEN;
  extra[CHAINS[chain].length] = pens.length;
  pens.forEach((pen, index) =>
    extra.memory.write16(penEntry(extra, 'next', pen), pens[index + 1] ?? NO_PEN),
  );
}

function leave(extra: PaletteExtra, chain: Chain, pen: number): void {
  const others = pensOn(extra, chain).filter((each) => each !== pen);
  setChain(extra, chain, others);
}

function join(extra: PaletteExtra, chain: Chain, pen: number): void {
  setChain(extra, chain, [pen, ...pensOn(extra, chain)]);
}

/** Changes a pen's count, and returns the new one. */
function recount(extra: PaletteExtra, pen: number, change: number): number {
  const entry = penEntry(extra, 'references', pen);
  const count = extra.memory.read16(entry) + change;
  if (count >= 0) extra.memory.write16(entry, count);
  return count;
}

/** In HAM the top two planes, and in half-brite the top one, do not choose a pen. */
function pensShownBy({ RasInfo, Modes }: ViewPort): number {
  const depth = Math.min(RasInfo?.BitMap?.Depth ?? MAX_DEPTH, MAX_DEPTH);
  if (Modes & VIEW_MODE.HAM) return depth > 6 ? 64 : 16;
  return 1 << (Modes & VIEW_MODE.EXTRA_HALFBRITE ? Math.min(depth, 5) : depth);
}

/** Returns 1 if there is no memory. */
export function AttachPalExtra(os: Os, map: ColorMap, viewPort: ViewPort): number {
  if (map.PalExtra) return 0;
  const extra = newStruct(os, PaletteExtra, PEN_TABLES_SIZE);
  if (!extra) return 1;
  const count = Math.min(map.Count, pensShownBy(viewPort));
  InitSemaphore(os, extra.pe_Semaphore);
  extra.pe_RefCnt = penEntry(extra, 'references', 0);
  extra.pe_AllocList = penEntry(extra, 'next', 0);
  extra.pe_ViewPort = viewPort.address;
  // Despite its name, this is the number of the last pen.
  extra.pe_SharableColors = count - 1;
  const highestFirst = Array.from({ length: count }, (_, index) => count - 1 - index);
  setChain(extra, 'free', highestFirst);
  setChain(extra, 'shared', []);
  map.PalExtra = extra;
  return 0;
}

/** Takes a colour as 0xRRGGBB. Returns the pen, or -1. */
export function obtainPen(map: ColorMap, wanted: number, color: number, flags: number): number {
  const extra = paletteOf(map);
  if (!extra) return -1;
  const isWanted = (pen: number): boolean => wanted === -1 || pen === wanted;
  const keepsColor = (flags & PENF.NO_SETCOLOR) !== 0;
  const sharable = flags & PENF.EXCLUSIVE ? [] : pensOn(extra, 'shared').filter(isWanted);
  let pen = sharable.find(
    (each) => (keepsColor && each === wanted) || colorOf(map, each) === color,
  );
  if (pen === undefined) {
    pen = pensOn(extra, 'free').find(isWanted);
    if (pen === undefined) return -1;
    leave(extra, 'free', pen);
    if (!(flags & PENF.EXCLUSIVE)) join(extra, 'shared', pen);
    if (!keepsColor) setColor(map, pen, color);
  }
  recount(extra, pen, 1);
  return pen;
}

export function ObtainPen(
  _: Os,
  map: ColorMap,
  wanted: number,
  red: number,
  green: number,
  blue: number,
  flags: number,
): number {
  return obtainPen(map, wanted, fromRGB32(red, green, blue), flags);
}

export function ReleasePen(_: Os, map: ColorMap, pen: number): void {
  const extra = paletteOf(map);
  if (!extra || pen < 0 || pen >= MAX_PENS || recount(extra, pen, -1) !== 0) return;
  leave(extra, 'shared', pen);
  join(extra, 'free', pen);
}

/** Of pens that are equally near, the first counts. */
function nearest(
  map: ColorMap,
  pens: readonly number[],
  color: number,
): { pen: number; distance: number } {
  const [red, green, blue] = gunsOf(color);
  let best = { pen: -1, distance: Infinity };
  for (const pen of pens) {
    const [r, g, b] = gunsOf(colorOf(map, pen));
    const distance = Math.hypot(r - red, g - green, b - blue);
    if (distance < best.distance) best = { pen, distance };
  }
  return best;
}

export function ObtainBestPenA(
  os: Os,
  map: ColorMap,
  red: number,
  green: number,
  blue: number,
  tagList: number,
): number {
  const extra = paletteOf(map);
  if (!extra) return -1;
  const tags = readTags(os, tagList);
  const precision = (tags.get(OBP.Precision) ?? PRECISION.IMAGE) | 0;
  const color = fromRGB32(red, green, blue);
  const { pen, distance } = nearest(map, pensOn(extra, 'shared'), color);
  // The fewer pens are free, the further a shared one may be from what was asked for.
  const scarcity = 1 - extra.pe_NFree / (extra.pe_SharableColors + 1);
  if (distance > (precision - PRECISION.EXACT) * (1 + scarcity)) {
    const fresh = obtainPen(map, -1, color, 0);
    if (fresh !== -1 || tags.get(OBP.FailIfBad)) return fresh;
  }
  if (pen !== -1) recount(extra, pen, 1);
  return pen;
}

export function FindColor(
  _: Os,
  map: ColorMap,
  red: number,
  green: number,
  blue: number,
  maxPen: number,
): number {
  const last = maxPen < 0 ? (paletteOf(map)?.pe_SharableColors ?? Infinity) : maxPen;
  const pens = Array.from({ length: Math.min(last + 1, map.Count) }, (_, pen) => pen);
  return nearest(map, pens, fromRGB32(red, green, blue)).pen;
}
