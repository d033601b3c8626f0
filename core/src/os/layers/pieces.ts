/** A piece is a rectangle of a layer, with the place where its pixels are kept. */
import { type BitMap, MINTERM, type Rect } from '../../abi/graphics/gfx';
import type { ClipRect, Layer } from '../../abi/graphics/rastport';
import { CycleGuard } from '../../abi/guest-error';
import { BltBitMap } from '../graphics/drawing/blits';
import { Surface } from '../graphics/drawing/planes';
import { heightOf, moved, rectOfSize, widthOf } from '../graphics/drawing/rects';
import { difference, movedShape, overlap, type Shape } from '../graphics/regions/shape';
import type { Os } from '../kernel/os';

export interface Piece {
  /** This is measured from the layer's top left corner. */
  readonly rect: Rect;
  readonly bitMap: BitMap;
  /** Adding these to a point of the layer gives its place in the bitmap. */
  readonly dx: number;
  readonly dy: number;
  readonly isOnScreen: boolean;
}

export const ALL_PLANES = 0xff;
/** A hidden ClipRect keeps its position within a word, so that copies need no shift. */
export const WORD_OFFSET = 15;

export function clipRectsFrom(first: ClipRect | null): ClipRect[] {
  const guard = new CycleGuard("A layer's list of ClipRects");
  const clipRects: ClipRect[] = [];
  for (let each = first; each; each = each.Next) {
    guard.visit(each.address);
    clipRects.push(each);
  }
  return clipRects;
}

export function extentOf(os: Os, bitMap: BitMap): Rect {
  return new Surface(os.memory, bitMap).bounds;
}

export function onBitMap(bitMap: BitMap, rect: Rect): Piece {
  return { rect, bitMap, dx: 0, dy: 0, isOnScreen: true };
}

/** Leaves out the hidden parts of a simple refresh layer, whose pixels are nowhere. */
export function piecesOf(clipRects: readonly ClipRect[], bounds: Rect, screen: BitMap): Piece[] {
  const { MinX, MinY } = bounds;
  return clipRects.flatMap((clipRect): Piece[] => {
    const place = clipRect.bounds.get();
    const rect = moved(place, -MinX, -MinY);
    if (!clipRect.lobs) return [{ rect, bitMap: screen, dx: MinX, dy: MinY, isOnScreen: true }];
    const bitMap = clipRect.BitMap;
    const dx = (place.MinX & WORD_OFFSET) - rect.MinX;
    return bitMap ? [{ rect, bitMap, dx, dy: -rect.MinY, isOnScreen: false }] : [];
  });
}

/** Returns all that the layer holds, whatever clips it. */
export function wholeOf(layer: Layer): Piece[] {
  return piecesOf(clipRectsFrom(layer._cliprects), layer.bounds, layer.rp.BitMap);
}

/** Takes rectangles in the coordinates of the SuperBitMap. */
export function superPieces(layer: Layer, shape: Shape): Piece[] {
  const { SuperBitMap: bitMap, Scroll_X: dx, Scroll_Y: dy } = layer;
  if (!bitMap) return [];
  return movedShape(shape, -dx, -dy).map((rect) => ({ rect, bitMap, dx, dy, isOnScreen: false }));
}

/** Returns the part of the SuperBitMap that a layer with these bounds, or with none, does not show. */
export function outOfView(os: Os, layer: Layer, bounds: Rect | null): Shape {
  const { SuperBitMap } = layer;
  if (!SuperBitMap) return [];
  const view = bounds ? [rectOfSize(0, 0, widthOf(bounds), heightOf(bounds))] : [];
  return difference([extentOf(os, SuperBitMap)], movedShape(view, layer.Scroll_X, layer.Scroll_Y));
}

type Place = Pick<Piece, 'bitMap' | 'dx' | 'dy'>;

export function blit(os: Os, from: Place, to: Place, rect: Rect, minterm: number): void {
  const { MinX: x, MinY: y } = rect;
  const source = [from.bitMap, x + from.dx, y + from.dy] as const;
  const target = [to.bitMap, x + to.dx, y + to.dy] as const;
  BltBitMap(os, ...source, ...target, widthOf(rect), heightOf(rect), minterm, ALL_PLANES);
}

/** Copies whatever two sets of pieces have in common, unless it is in its place already. */
export function copyPieces(os: Os, sources: readonly Piece[], targets: readonly Piece[]): void {
  for (const to of targets) {
    for (const from of sources) {
      const common = overlap(from.rect, to.rect);
      const isInPlace = from.bitMap.is(to.bitMap) && from.dx === to.dx && from.dy === to.dy;
      if (common && !isInPlace) blit(os, from, to, common, MINTERM.COPY);
    }
  }
}

/** Returns the parts of the pieces that lie in a shape. */
export function piecesWithin(pieces: readonly Piece[], shape: Shape): Piece[] {
  return pieces.flatMap((piece) =>
    shape.flatMap((each) => {
      const rect = overlap(piece.rect, each);
      return rect ? [{ ...piece, rect }] : [];
    }),
  );
}

/** Orders rectangles in bands so that moving each by this much overwrites none that is yet to move. */
export function byDirection(dx: number, dy: number): (a: Rect, b: Rect) => number {
  return (a, b) =>
    (dy > 0 ? b.MinY - a.MinY : a.MinY - b.MinY) || (dx > 0 ? b.MinX - a.MinX : a.MinX - b.MinX);
}
