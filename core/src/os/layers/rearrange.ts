/**
 * Every change of a layer's place, size or depth comes down to this: the layers of a Layer_Info go from
 * one arrangement to another, and each pixel that is kept somewhere moves with its layer.
 */
import { MINTERM, type Rect } from '../../abi/graphics/gfx';
import { LayerRecord } from '../../abi/graphics/layer-record';
import type { Layer, Layer_Info } from '../../abi/graphics/rastport';
import { heightOf, widthOf } from '../graphics/drawing/rects';
import { addDamage } from '../graphics/regions/damage';
import {
  difference,
  intersection,
  movedShape,
  sameRect,
  type Shape,
} from '../graphics/regions/shape';
import type { Os } from '../kernel/os';
import { type Fill, fillsOf } from './backfill';
import { applyClipping, dropClipping, linkClipRects } from './clip-rects';
import {
  blit,
  byDirection,
  clipRectsFrom,
  copyPieces,
  onBitMap,
  outOfView,
  type Piece,
  piecesOf,
  piecesWithin,
  superPieces,
  wholeOf,
} from './pieces';
import { layersOf, linkLayers } from './stack';
import {
  freeTiling,
  markHidden,
  matches,
  newTiling,
  type Placement,
  tilesOf,
  type Tiling,
} from './tiling';

interface Change {
  readonly layer: Layer;
  /** This is null for a layer that leaves. */
  readonly bounds: Rect | null;
  readonly tiling: Tiling;
  readonly isNew: boolean;
  readonly before: readonly Piece[];
  readonly after: readonly Piece[];
}

const shapeOf = (pieces: readonly Piece[]): Shape => pieces.map(({ rect }) => rect);
const onScreen = (pieces: readonly Piece[]): Piece[] => pieces.filter((each) => each.isOnScreen);
const offScreen = (pieces: readonly Piece[]): Piece[] => pieces.filter((each) => !each.isOnScreen);

function changeOf(os: Os, layer: Layer, bounds: Rect | null, tiling: Tiling): Change {
  const isNew = !layer._cliprects;
  const inSuperBitMap = (view: Rect | null): Piece[] =>
    superPieces(layer, outOfView(os, layer, view));
  const inView = bounds ? piecesOf(tiling.clipRects, bounds, layer.rp.BitMap) : [];
  const before = [...wholeOf(layer), ...inSuperBitMap(isNew ? null : layer.bounds)];
  return { layer, bounds, tiling, isNew, before, after: [...inView, ...inSuperBitMap(bounds)] };
}

/** Takes all the memory that is needed before anything changes. Returns null if there is too little. */
function plan(os: Os, info: Layer_Info, placements: Placement[]): Change[] | null {
  const changes = layersOf(info)
    .filter((layer) => !placements.some((each) => each.layer.is(layer)))
    .map((layer) => changeOf(os, layer, null, { clipRects: [], backingStore: 0 }));
  const isRemoval = changes.length > 0;
  const unchanged: Parameters<typeof markHidden>[] = [];
  for (const [index, placement] of placements.entries()) {
    const { layer, bounds } = placement;
    const tiles = tilesOf(os, placement, placements.slice(0, index));
    const clipRects = clipRectsFrom(layer._cliprects);
    if (sameRect(bounds, layer.bounds) && matches(clipRects, tiles)) {
      unchanged.push([clipRects, tiles]);
      continue;
    }
    const tiling = newTiling(os, info, layer, tiles, isRemoval);
    if (!tiling) {
      for (const change of changes) freeTiling(os, info, change.tiling);
      return null;
    }
    changes.push(changeOf(os, layer, bounds, tiling));
  }
  for (const each of unchanged) markHidden(...each);
  return changes;
}

function moveOnScreen(os: Os, { before, after }: Change): void {
  const [sources, targets] = [onScreen(before), onScreen(after)];
  const [from, to] = [sources[0], targets[0]];
  if (!from || !to || (from.dx === to.dx && from.dy === to.dy)) return;
  const common = [...intersection(shapeOf(sources), shapeOf(targets))];
  for (const rect of common.sort(byDirection(to.dx - from.dx, to.dy - from.dy)))
    blit(os, from, to, rect, MINTERM.COPY);
}

/** The screen's pixels are saved before any are overwritten. */
function movePixels(os: Os, changes: readonly Change[]): void {
  for (const { before, after } of changes) copyPieces(os, before, offScreen(after));
  for (const change of changes) moveOnScreen(os, change);
  for (const { before, after } of changes) copyPieces(os, offScreen(before), onScreen(after));
}

function install(os: Os, info: Layer_Info, { layer, bounds, tiling }: Change): void {
  const record = layer.as(LayerRecord);
  dropClipping(layer, info);
  const clipRects = clipRectsFrom(layer._cliprects);
  freeTiling(os, info, { clipRects, backingStore: record.backingStore });
  layer._cliprects = linkClipRects(tiling.clipRects);
  record.backingStore = tiling.backingStore;
  if (!bounds) return;
  layer.bounds.set(bounds);
  layer.Width = widthOf(bounds);
  layer.Height = heightOf(bounds);
}

/** Returns the fills for the parts of a layer whose pixels were nowhere before. */
function expose(os: Os, { layer, bounds, isNew, before, after }: Change): Fill[] {
  if (!bounds) return [];
  const exposed = difference(shapeOf(after), shapeOf(before));
  addDamage(os, layer, isNew || layer.SuperBitMap ? [] : exposed);
  return fillsOf(layer.BackFill, layer.rp, piecesWithin(after, exposed));
}

function uncover(info: Layer_Info, { before }: Change, covered: Shape): Fill[] {
  return onScreen(before).flatMap(({ rect, bitMap, dx, dy }) => {
    const piece = (each: Rect): Piece => onBitMap(bitMap, each);
    return fillsOf(
      info.BlankHook,
      null,
      difference(movedShape([rect], dx, dy), covered).map(piece),
    );
  });
}

/**
 * Puts the layers in these places, from front to back, and removes any that is not among them.
 * Returns what is left to backfill, or null if there is no memory and nothing has changed.
 */
export function rearrange(os: Os, info: Layer_Info, placements: Placement[]): Fill[] | null {
  const changes = plan(os, info, placements);
  if (!changes) return null;
  movePixels(os, changes);
  for (const change of changes) install(os, info, change);
  const layers = placements.map(({ layer }) => layer);
  linkLayers(info, layers);
  const covered = placements.map(({ bounds }) => bounds);
  const fills = changes.flatMap((each) => [...uncover(info, each, covered), ...expose(os, each)]);
  for (const layer of layers) applyClipping(os, layer);
  return fills;
}
