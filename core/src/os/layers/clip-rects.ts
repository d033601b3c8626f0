/**
 * Keeps a layer's lists of ClipRects. `_cliprects` covers the whole layer. `ClipRect` is the same list,
 * or the part of it that the clip region and an update allow. Hidden ClipRects of both point into one
 * backing store, so a change of clipping copies no pixels.
 */
import type { BitMap, Rect } from '../../abi/graphics/gfx';
import { ClipRectRecord } from '../../abi/graphics/layer-record';
import { ClipRect, type Layer, type Layer_Info, LAYERF } from '../../abi/graphics/rastport';
import { UWORD } from '../../abi/types';
import { freeSystem, newStruct } from '../exec/memory/heap';
import { heightOf } from '../graphics/drawing/rects';
import { intersection, movedShape, overlap, type Shape } from '../graphics/regions/shape';
import { readRegion } from '../graphics/regions/storage';
import type { Os } from '../kernel/os';
import { clipRectsFrom, outOfView } from './pieces';

export function linkClipRects(clipRects: readonly ClipRect[]): ClipRect | null {
  clipRects.forEach((each, index) => (each.Next = clipRects[index + 1] ?? null));
  return clipRects[0] ?? null;
}

/** The Layer_Info keeps spare ClipRects, since toolkits change the clip region all the time. */
export function returnClipRects(info: Layer_Info, clipRects: readonly ClipRect[]): void {
  for (const each of clipRects) {
    each.Next = info.FreeClipRects;
    info.FreeClipRects = each;
  }
}

export function freeSpareClipRects(os: Os, info: Layer_Info): void {
  for (const each of clipRectsFrom(info.FreeClipRects)) freeSystem(os, each);
  info.FreeClipRects = null;
}

/** Returns a visible ClipRect for each rectangle, or null if there is no memory. */
export function takeClipRects(os: Os, info: Layer_Info, shape: Shape): ClipRect[] | null {
  const taken: ClipRect[] = [];
  for (const rect of shape) {
    const clipRect = info.FreeClipRects ?? newStruct(os, ClipRectRecord)?.as(ClipRect);
    if (!clipRect) {
      returnClipRects(info, taken);
      return null;
    }
    info.FreeClipRects = clipRect.Next;
    clipRect.bounds.set(rect);
    clipRect.lobs = clipRect.BitMap = null;
    taken.push(clipRect);
  }
  return taken;
}

export function giveBitMap(clipRect: ClipRect, bytesPerRow: number, planes: number[]): void {
  const { bitMap } = clipRect.as(ClipRectRecord);
  bitMap.BytesPerRow = bytesPerRow;
  bitMap.Rows = heightOf(clipRect.bounds);
  bitMap.Depth = planes.length;
  planes.forEach((plane, index) => bitMap.setPlane(index, plane));
  clipRect.BitMap = bitMap;
}

function shareBitMap(part: ClipRect, whole: Rect, { BytesPerRow, Depth, Planes }: BitMap): void {
  const { MinX, MinY } = part.bounds;
  const offset = (MinY - whole.MinY) * BytesPerRow + ((MinX >> 4) - (whole.MinX >> 4)) * UWORD.size;
  const planes = Array.from({ length: Math.min(Depth, Planes.length) }, (_, at) => Planes.at(at));
  giveBitMap(
    part,
    BytesPerRow,
    planes.map((plane) => plane + offset),
  );
}

/** Returns where the layer may be drawn in, measured from its corner, or null for everywhere. */
function allowedShape(os: Os, layer: Layer): Shape | null {
  const { ClipRegion, DamageList } = layer;
  let clip = ClipRegion && readRegion(os, ClipRegion);
  // The region of a super bitmap layer stays with the bitmap as the layer scrolls over it.
  if (clip && layer.SuperBitMap) clip = movedShape(clip, -layer.Scroll_X, -layer.Scroll_Y);
  if (!(layer.Flags & LAYERF.UPDATING)) return clip;
  const damage = DamageList ? readRegion(os, DamageList) : [];
  return clip ? intersection(clip, damage) : damage;
}

function clipped(os: Os, layer: Layer, info: Layer_Info, allowed: Shape): ClipRect[] | null {
  const onScreen = movedShape(allowed, layer.bounds.MinX, layer.bounds.MinY);
  const parts: { rect: Rect; whole: ClipRect }[] = [];
  for (const whole of clipRectsFrom(layer._cliprects)) {
    const bounds = whole.bounds.get();
    for (const each of onScreen) {
      const rect = overlap(bounds, each);
      if (rect) parts.push({ rect, whole });
    }
  }
  const shape = parts.map(({ rect }) => rect);
  const clipRects = takeClipRects(os, info, shape);
  clipRects?.forEach((part, index) => {
    const { lobs, bounds, BitMap } = (parts[index] as (typeof parts)[number]).whole;
    part.lobs = lobs;
    if (BitMap) shareBitMap(part, bounds, BitMap);
  });
  return clipRects;
}

/** Takes away the lists that drawing uses, and leaves only `_cliprects`. */
export function dropClipping(layer: Layer, info: Layer_Info): void {
  if (!layer.ClipRect?.is(layer._cliprects)) returnClipRects(info, clipRectsFrom(layer.ClipRect));
  returnClipRects(info, clipRectsFrom(layer.SuperClipRect));
  layer.ClipRect = layer.SuperClipRect = null;
}

/** Builds the lists that drawing uses. If there is no memory, it returns false and nothing is drawn. */
export function applyClipping(os: Os, layer: Layer): boolean {
  const info = layer.LayerInfo;
  if (!info) return false;
  dropClipping(layer, info);
  const allowed = allowedShape(os, layer);
  const inView = allowed && clipped(os, layer, info, allowed);
  layer.ClipRect = allowed ? linkClipRects(inView ?? []) : layer._cliprects;

  let rest = outOfView(os, layer, layer.bounds);
  if (allowed && rest.length > 0)
    rest = intersection(rest, movedShape(allowed, layer.Scroll_X, layer.Scroll_Y));
  const outside = takeClipRects(os, info, rest);
  layer.SuperClipRect = linkClipRects(outside ?? []);

  const isComplete = outside !== null && (!allowed || inView !== null);
  layer.Flags = (layer.Flags & ~LAYERF.CLIPRECTS_LOST) | (isComplete ? 0 : LAYERF.CLIPRECTS_LOST);
  return isComplete;
}
