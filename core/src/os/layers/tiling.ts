/** Cuts a layer into its visible and hidden tiles, and gives those ClipRects and a backing store. */
import { MEMF } from '../../abi/exec/memory';
import { MAX_DEPTH, type Rect, rowBytes } from '../../abi/graphics/gfx';
import { type ClipRect, type Layer, type Layer_Info, LAYERF } from '../../abi/graphics/rastport';
import { allocate, freeSystem } from '../exec/memory/heap';
import { heightOf, widthOf } from '../graphics/drawing/rects';
import { difference, intersection, overlap, sameRect } from '../graphics/regions/shape';
import type { Os } from '../kernel/os';
import { giveBitMap, returnClipRects, takeClipRects } from './clip-rects';
import { extentOf, WORD_OFFSET } from './pieces';

export interface Placement {
  readonly layer: Layer;
  readonly bounds: Rect;
}

export interface Tile {
  readonly rect: Rect;
  /** This is the layer that hides it. What lies outside the bitmap is hidden by its own layer. */
  readonly hiddenBy: Layer | null;
}

export interface Tiling {
  readonly clipRects: readonly ClipRect[];
  readonly backingStore: number;
}

export function tilesOf(os: Os, { layer, bounds }: Placement, inFront: Placement[]): Tile[] {
  const extent = [extentOf(os, layer.rp.BitMap)];
  const hidden: Tile[] = difference([bounds], extent).map((rect) => ({ rect, hiddenBy: layer }));
  let visible = intersection([bounds], extent);
  for (const other of inFront) {
    if (!overlap(bounds, other.bounds)) continue;
    for (const rect of intersection(visible, [other.bounds]))
      hidden.push({ rect, hiddenBy: other.layer });
    visible = difference(visible, [other.bounds]);
  }
  return [...visible.map((rect) => ({ rect, hiddenBy: null })), ...hidden];
}

/** Says whether the ClipRects are these tiles already, whichever layers hide them. */
export function matches(clipRects: readonly ClipRect[], tiles: readonly Tile[]): boolean {
  return (
    clipRects.length === tiles.length &&
    tiles.every(({ rect, hiddenBy }, index) => {
      const { bounds, lobs } = clipRects[index] as ClipRect;
      return sameRect(bounds, rect) && !lobs === !hiddenBy;
    })
  );
}

export function markHidden(clipRects: readonly ClipRect[], tiles: readonly Tile[]): void {
  clipRects.forEach((clipRect, index) => (clipRect.lobs = tiles[index]?.hiddenBy ?? null));
}

function bytesPerRowOf(rect: Rect): number {
  return rowBytes((rect.MinX & WORD_OFFSET) + widthOf(rect));
}

/**
 * Returns null if there is no memory. With `mayLosePixels`, a layer does without its backing store
 * instead, and its hidden parts are refreshed as those of a simple layer are.
 */
export function newTiling(
  os: Os,
  info: Layer_Info,
  layer: Layer,
  tiles: readonly Tile[],
  mayLosePixels: boolean,
): Tiling | null {
  const shape = tiles.map(({ rect }) => rect);
  const clipRects = takeClipRects(os, info, shape);
  if (!clipRects) return null;
  markHidden(clipRects, tiles);
  const isKept = layer.Flags & (LAYERF.SMART | LAYERF.SUPER);
  const kept = isKept ? clipRects.filter(({ lobs }) => lobs) : [];
  const depth = Math.min(layer.rp.BitMap.Depth, MAX_DEPTH);
  const planeSize = ({ bounds }: ClipRect): number => bytesPerRowOf(bounds) * heightOf(bounds);
  const size = kept.reduce((sum, each) => sum + depth * planeSize(each), 0);
  const requirements = MEMF.CHIP | MEMF.CLEAR;
  const backingStore = allocate(os, { size, requirements, allocator: 'system', hasSizeLong: true });
  if (!backingStore && size > 0 && !mayLosePixels) {
    returnClipRects(info, clipRects);
    return null;
  }
  let next = backingStore;
  for (const each of backingStore ? kept : []) {
    const planes = Array.from({ length: depth }, (_, plane) => next + plane * planeSize(each));
    giveBitMap(each, bytesPerRowOf(each.bounds), planes);
    next += depth * planeSize(each);
  }
  return { clipRects, backingStore };
}

export function freeTiling(os: Os, info: Layer_Info, { clipRects, backingStore }: Tiling): void {
  returnClipRects(info, clipRects);
  freeSystem(os, backingStore);
}
