/** Changes where drawing in a layer goes: its clip region, an update of its damage, and its scrolling. */
import { MINTERM } from '../../abi/graphics/gfx';
import { LayerRecord } from '../../abi/graphics/layer-record';
import { type ClipRect, type Layer, LAYERF, type RastPort } from '../../abi/graphics/rastport';
import type { Region } from '../../abi/graphics/regions';
import { ClearRegion } from '../graphics/regions/regions';
import { exists } from '../graphics/drawing/planes';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { applyClipping, linkClipRects } from './clip-rects';
import { LockLayer, UnlockLayer, whenUnlocked } from './locks';
import {
  blit,
  byDirection,
  clipRectsFrom,
  copyPieces,
  onBitMap,
  outOfView,
  type Piece,
  superPieces,
  wholeOf,
  WORD_OFFSET,
} from './pieces';

export const InstallClipRegion = whenUnlocked(
  'InstallClipRegion',
  (os, layer, region: Region | null) => {
    const old = layer.ClipRegion;
    layer.ClipRegion = region;
    applyClipping(os, layer);
    return old;
  },
);

export const InstallLayerHook = whenUnlocked('InstallLayerHook', (_, layer, hook: number) => {
  const old = layer.BackFill;
  layer.BackFill = hook;
  return old;
});

/** The layer stays locked until EndUpdate, even if this fails. */
export const BeginUpdate = procedure('BeginUpdate', (layer: Layer) => ({ layer }))
  .do((os, { layer }) => LockLayer(os, layer))
  .returns((os, { layer }) => {
    if (!exists(os.memory, layer)) return false;
    layer.as(LayerRecord).updates++;
    layer.Flags |= LAYERF.UPDATING;
    return applyClipping(os, layer);
  });

/** It is for the caller to clear LAYERREFRESH, as EndRefresh does. */
export function EndUpdate(os: Os, layer: Layer, isComplete: number | boolean): void {
  const record = layer.as(LayerRecord);
  if (!exists(os.memory, layer) || record.updates === 0) return;
  if (--record.updates === 0) layer.Flags &= ~LAYERF.UPDATING;
  if (isComplete && layer.DamageList) ClearRegion(os, layer.DamageList);
  applyClipping(os, layer);
  UnlockLayer(os, layer);
}

function wholeSuperBitMap(os: Os, layer: Layer): Piece[] {
  return superPieces(layer, outOfView(os, layer, null));
}

export function SyncSBitMap(os: Os, layer: Layer): void {
  if (exists(os.memory, layer)) copyPieces(os, wholeOf(layer), wholeSuperBitMap(os, layer));
}

export function CopySBitMap(os: Os, layer: Layer): void {
  if (exists(os.memory, layer)) copyPieces(os, wholeSuperBitMap(os, layer), wholeOf(layer));
}

export const ScrollLayer = whenUnlocked('ScrollLayer', (os, layer, dx: number, dy: number) => {
  SyncSBitMap(os, layer);
  layer.Scroll_X += dx;
  layer.Scroll_Y += dy;
  CopySBitMap(os, layer);
  applyClipping(os, layer);
  return undefined;
});

/** The contents are to move towards (0,0) by this much, as in ScrollRaster. */
export function SortLayerCR(os: Os, layer: Layer, dx: number, dy: number): void {
  if (!exists(os.memory, layer)) return;
  const isWhole = layer.ClipRect?.is(layer._cliprects);
  const order = byDirection(-dx, -dy);
  const sorted = clipRectsFrom(layer.ClipRect).sort((a, b) => order(a.bounds, b.bounds));
  layer.ClipRect = linkClipRects(sorted);
  if (isWhole) layer._cliprects = layer.ClipRect;
}

/** Three exclusive ors swap the pixels without a buffer. */
export function SwapBitsRastPortClipRect(os: Os, rastPort: RastPort, clipRect: ClipRect): void {
  const bitMap = clipRect.BitMap;
  if (!bitMap) return;
  const rect = clipRect.bounds.get();
  const shown = onBitMap(rastPort.BitMap, rect);
  const hidden = { bitMap, dx: (rect.MinX & WORD_OFFSET) - rect.MinX, dy: -rect.MinY };
  blit(os, shown, hidden, rect, MINTERM.XOR);
  blit(os, hidden, shown, rect, MINTERM.XOR);
  blit(os, shown, hidden, rect, MINTERM.XOR);
}
