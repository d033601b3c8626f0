/** Makes, deletes, moves, sizes and reorders layers. Each locks them all, and may call backfill hooks. */
import { BitMap, type Rect } from '../../abi/graphics/gfx';
import { LayerRecord } from '../../abi/graphics/layer-record';
import { type Layer, type Layer_Info, LAYERF, LAYERS_BACKFILL } from '../../abi/graphics/rastport';
import { free, freeSystem, newLent } from '../exec/memory/heap';
import { InitRastPort } from '../graphics/drawing/rastport';
import { ClearRegion } from '../graphics/regions/regions';
import { heightOf, isEmpty, widthOf } from '../graphics/drawing/rects';
import { exists } from '../graphics/drawing/planes';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { backfill, type Fill } from './backfill';
import { freeSpareClipRects } from './clip-rects';
import { addLock, LockLayers, removeLock, UnlockLayers } from './locks';
import { rearrange } from './rearrange';
import { type Depth, layersBut, layersOf, orderWith } from './stack';
import type { Placement } from './tiling';

const WORD_LIMIT = 0x8000;

function isLegal(bounds: Rect): boolean {
  const { MinX, MinY, MaxX, MaxY } = bounds;
  const values = [MinX, MinY, MaxX, MaxY, widthOf(bounds), heightOf(bounds)];
  return !isEmpty(bounds) && values.every((each) => each >= -WORD_LIMIT && each < WORD_LIMIT);
}

function inPlace(layer: Layer): Placement {
  return { layer, bounds: layer.bounds.get() };
}

/** A change returns what is left to backfill, or null if it has failed. */
function changingLayer<Args extends unknown[]>(
  name: string,
  change: (os: Os, info: Layer_Info, layer: Layer, ...args: Args) => Fill[] | null,
): (os: Os, layer: Layer, ...args: Args) => Outcome<boolean> {
  const run = procedure(name, (info: Layer_Info, layer: Layer, args: Args) => ({
    info,
    layer,
    args,
  }))
    .do((os, { info }) => LockLayers(os, info))
    .finally((os, { info }) => UnlockLayers(os, info))
    .let('fills', (os, { info, layer, args }) =>
      // Another task may have deleted the layer while this one waited.
      layersOf(info).some((each) => each.is(layer)) ? change(os, info, layer, ...args) : null,
    )
    .do((os, { fills }) => backfill(os, fills ?? []))
    .returns((_, { fills }) => fills !== null);
  return (os, layer, ...args) => {
    const info = exists(os.memory, layer) ? layer.LayerInfo : null;
    return info && exists(os.memory, info) ? run(os, info, layer, args) : false;
  };
}

const moveInDepth = changingLayer('MoveLayerInDepth', (os, info, layer, depth: Depth) =>
  rearrange(os, info, orderWith(info, layer, depth).map(inPlace)),
);

export function UpfrontLayer(os: Os, layer: Layer): Outcome<boolean> {
  return moveInDepth(os, layer, 'front');
}

export function BehindLayer(os: Os, layer: Layer): Outcome<boolean> {
  return moveInDepth(os, layer, 'back');
}

export function MoveLayerInFrontOf(os: Os, layer: Layer, other: Layer): Outcome<boolean> {
  return layer.is(other) || moveInDepth(os, layer, other);
}

export const MoveSizeLayer = changingLayer(
  'MoveSizeLayer',
  (os, info, layer, dx: number, dy: number, dw: number, dh: number) => {
    const { MinX, MinY, MaxX, MaxY } = layer.bounds;
    const bounds = { MinX: MinX + dx, MinY: MinY + dy, MaxX: MaxX + dx + dw, MaxY: MaxY + dy + dh };
    const place = (each: Layer): Placement => (each.is(layer) ? { layer, bounds } : inPlace(each));
    return isLegal(bounds) ? rearrange(os, info, layersOf(info).map(place)) : null;
  },
);

export function MoveLayer(os: Os, layer: Layer, dx: number, dy: number): Outcome<boolean> {
  return MoveSizeLayer(os, layer, dx, dy, 0, 0);
}

export function SizeLayer(os: Os, layer: Layer, dw: number, dh: number): Outcome<boolean> {
  return MoveSizeLayer(os, layer, 0, 0, dw, dh);
}

export const DeleteLayer = changingLayer('DeleteLayer', (os, info, layer) => {
  const fills = rearrange(os, info, layersBut(info, layer).map(inPlace));
  if (!fills) return null;
  removeLock(os, layer);
  ClearRegion(os, layer.as(LayerRecord).damage);
  free(os, layer.address, null, 'DeleteLayer');
  freeSpareClipRects(os, info);
  return fills;
});

export interface NewLayer {
  readonly bitMap: BitMap;
  readonly bounds: Rect;
  readonly flags: number;
  readonly depth: Depth;
  /** This is the address of a Hook, LAYERS_BACKFILL or LAYERS_NOBACKFILL. */
  readonly hook?: number;
  readonly superBitMap?: BitMap | null;
  /** A finding calls the layer and its RastPort this. */
  readonly lentAs?: string;
}

function newLayer(os: Os, info: Layer_Info, wanted: NewLayer): Layer | null {
  const { bitMap, bounds, flags, hook = LAYERS_BACKFILL, superBitMap = null } = wanted;
  const { lentAs = 'a layer with its RastPort' } = wanted;
  const isSuper = (flags & LAYERF.SUPER) !== 0;
  const hasBitMaps =
    exists(os.memory, bitMap) && (!isSuper || (superBitMap && exists(os.memory, superBitMap)));
  const record = hasBitMaps && isLegal(bounds) ? newLent(os, LayerRecord, lentAs) : null;
  if (!record) return null;
  const { layer, rastPort, damage } = record;
  InitRastPort(os, rastPort);
  rastPort.Layer = layer;
  rastPort.BitMap = bitMap;
  layer.rp = rastPort;
  layer.Flags = flags & (LAYERF.SIMPLE | LAYERF.SMART | LAYERF.SUPER | LAYERF.BACKDROP);
  layer.SuperBitMap = isSuper ? superBitMap : null;
  layer.LayerInfo = info;
  layer.BackFill = hook;
  layer.DamageList = damage;
  return layer;
}

function addLayer(
  os: Os,
  info: Layer_Info,
  wanted: NewLayer,
): { layer: Layer; fills: Fill[] } | null {
  const layer = newLayer(os, info, wanted);
  if (!layer) return null;
  const { bounds, depth } = wanted;
  const place = (each: Layer): Placement => (each.is(layer) ? { layer, bounds } : inPlace(each));
  const fills = rearrange(os, info, orderWith(info, layer, depth).map(place));
  if (fills) {
    addLock(os, info, layer);
    return { layer, fills };
  }
  freeSystem(os, layer);
  freeSpareClipRects(os, info);
  return null;
}

export const createLayer = procedure('CreateLayer', (info: Layer_Info, wanted: NewLayer) => ({
  info,
  wanted,
}))
  .returnIf(
    (os, { info }) => !exists(os.memory, info),
    () => null,
  )
  .do((os, { info }) => LockLayers(os, info))
  .finally((os, { info }) => UnlockLayers(os, info))
  .let('added', (os, { info, wanted }) => addLayer(os, info, wanted))
  .do((os, { added }) => backfill(os, added?.fills ?? []))
  .returns((_, { added }) => added?.layer ?? null);

type Place = [
  info: Layer_Info,
  bitMap: BitMap,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  flags: number,
];
/** The SuperBitMap is an address in a call from a program, where it may be rubbish. */
type SuperBitMap = BitMap | number | null;
type Create<Rest extends unknown[]> = (
  os: Os,
  ...args: [...Place, ...Rest]
) => Outcome<Layer | null>;

function withHook(depth: Depth): Create<[hook: number, superBitMap: SuperBitMap]> {
  return (os, info, bitMap, MinX, MinY, MaxX, MaxY, flags, hook, given) => {
    const address = typeof given === 'number' ? given : given?.address;
    const superBitMap = address ? new BitMap(os.memory, address) : null;
    const bounds = { MinX, MinY, MaxX, MaxY };
    return createLayer(os, info, { bitMap, bounds, flags, depth, hook, superBitMap });
  };
}

function withoutHook(depth: Depth): Create<[superBitMap: SuperBitMap]> {
  return (os, info, bitMap, x0, y0, x1, y1, flags, superBitMap) =>
    withHook(depth)(os, info, bitMap, x0, y0, x1, y1, flags, LAYERS_BACKFILL, superBitMap);
}

export const CreateUpfrontHookLayer = withHook('front');
export const CreateBehindHookLayer = withHook('back');
export const CreateUpfrontLayer = withoutHook('front');
export const CreateBehindLayer = withoutHook('back');
