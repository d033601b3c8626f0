/** Finds where the pixels of a RastPort are kept, from its layer's ClipRects. */
import type { BitMap, Rect } from '../../../abi/graphics/gfx';
import type { ClipRect, Layer, RastPort } from '../../../abi/graphics/rastport';
import { CycleGuard } from '../../../abi/guest-error';
import type { Os } from '../../kernel/os';
import { exists, Surface } from './planes';
import { intersection, isEmpty, moved, rect } from './rects';

/** This is a part of a RastPort. Its pixel (x, y) is the pixel (x + dx, y + dy) of a bitmap. */
export interface Piece {
  readonly area: Rect;
  readonly surface: Surface;
  readonly dx: number;
  readonly dy: number;
}

export function pieceOfBitMap(os: Os, bitMap: BitMap, area: Rect): Piece {
  return { area, surface: new Surface(os.memory, bitMap), dx: 0, dy: 0 };
}

function clipRectsFrom(os: Os, first: ClipRect | null): ClipRect[] {
  const guard = new CycleGuard("A layer's list of ClipRects");
  const all: ClipRect[] = [];
  for (let each = first; each && exists(os.memory, each); each = each.Next) {
    guard.visit(each.address);
    all.push(each);
  }
  return all;
}

function piecesOfLayer(os: Os, layer: Layer, screen: BitMap, wanted: Rect): Piece[] {
  const pieces: Piece[] = [];
  const dx = layer.bounds.MinX - layer.Scroll_X;
  const dy = layer.bounds.MinY - layer.Scroll_Y;
  let visible: Surface | undefined;
  for (const clipRect of clipRectsFrom(os, layer.ClipRect)) {
    const bounds = clipRect.bounds.get();
    const area = intersection(wanted, moved(bounds, -dx, -dy));
    if (isEmpty(area)) continue;
    if (!clipRect.lobs) {
      pieces.push({ area, surface: (visible ??= new Surface(os.memory, screen)), dx, dy });
    } else if (clipRect.BitMap) {
      const surface = new Surface(os.memory, clipRect.BitMap);
      pieces.push({ area, surface, dx: dx - (bounds.MinX & ~15), dy: dy - bounds.MinY });
    }
  }
  const { SuperBitMap } = layer;
  if (!SuperBitMap) return pieces;
  for (const { bounds } of clipRectsFrom(os, layer.SuperClipRect)) {
    const area = intersection(wanted, bounds.get());
    if (!isEmpty(area)) pieces.push(pieceOfBitMap(os, SuperBitMap, area));
  }
  return pieces;
}

/** Returns the parts of an area that can be drawn. Without a layer nothing is clipped. */
export function piecesOf(os: Os, rp: RastPort, area: Rect): Piece[] {
  if (isEmpty(area)) return [];
  const layer = rp.Layer;
  if (!layer) return [pieceOfBitMap(os, rp.BitMap, area)];
  return exists(os.memory, layer) ? piecesOfLayer(os, layer, rp.BitMap, area) : [];
}

/** Returns the whole drawing area of a RastPort, in its own coordinates. */
export function boundsOf(os: Os, rp: RastPort): Rect {
  const layer = rp.Layer;
  if (!layer) return new Surface(os.memory, rp.BitMap).bounds;
  if (!exists(os.memory, layer)) return rect(0, 0, -1, -1);
  if (layer.SuperBitMap) return new Surface(os.memory, layer.SuperBitMap).bounds;
  const bounds = layer.bounds.get();
  return moved(bounds, layer.Scroll_X - bounds.MinX, layer.Scroll_Y - bounds.MinY);
}
