/** A model of layers that keeps a pen for each pixel, and knows nothing of rectangles or ClipRects. */
import type { Rect } from '../src/abi/graphics/gfx';
import { contains, heightOf, rectOfSize, widthOf } from '../src/os/graphics/drawing/rects';

export const SCREEN = rectOfSize(0, 0, 64, 20);
export const SUPER = rectOfSize(0, 0, 48, 20);

export type Kind = 'SIMPLE' | 'SMART' | 'SUPER';

export function pointsOf({ MinX, MinY, MaxX, MaxY }: Rect): [number, number][] {
  const points: [number, number][] = [];
  for (let y = MinY; y <= MaxY; y++) for (let x = MinX; x <= MaxX; x++) points.push([x, y]);
  return points;
}

export const key = (x: number, y: number) => (y + 100) * 1000 + x + 100;

export class ModelLayer {
  /** These are measured from the corner of the layer, or of its super bitmap. */
  readonly pens = new Map<number, number>();
  damage = new Set<number>();
  clip: readonly Rect[] | null = null;
  scroll = { x: 0, y: 0 };

  constructor(
    readonly kind: Kind,
    readonly isBackdrop: boolean,
    public bounds: Rect,
  ) {
    if (kind === 'SUPER') for (const [x, y] of pointsOf(SUPER)) this.pens.set(key(x, y), 0);
  }

  get inside(): Rect {
    return rectOfSize(0, 0, widthOf(this.bounds), heightOf(this.bounds));
  }

  /** Turns a point of the RastPort into a key of `pens`. */
  private place(x: number, y: number): [number, number] {
    return this.kind === 'SUPER' ? [x, y] : [x - this.scroll.x, y - this.scroll.y];
  }

  fill(area: Rect, pen: number, isUpdate = false): void {
    for (const point of pointsOf(area)) {
      const [x, y] = this.place(...point);
      if (this.clip && !this.clip.some((rect) => contains(rect, x, y))) continue;
      if (isUpdate && !this.damage.has(key(x, y))) continue;
      if (this.pens.has(key(x, y))) this.pens.set(key(x, y), pen);
    }
  }

  penAt(x: number, y: number): number | undefined {
    const { x: dx, y: dy } = this.kind === 'SUPER' ? this.scroll : { x: 0, y: 0 };
    return this.pens.get(key(x - this.bounds.MinX + dx, y - this.bounds.MinY + dy));
  }
}

export class ModelScreen {
  /** The front layer comes first. */
  layers: ModelLayer[] = [];

  layerAt(x: number, y: number): ModelLayer | undefined {
    return contains(SCREEN, x, y)
      ? this.layers.find(({ bounds }) => contains(bounds, x, y))
      : undefined;
  }

  get pens(): number[] {
    return pointsOf(SCREEN).map(([x, y]) => this.layerAt(x, y)?.penAt(x, y) ?? 0);
  }

  remove(layer: ModelLayer): void {
    this.layers = this.layers.filter((each) => each !== layer);
  }

  put(layer: ModelLayer, depth: 'front' | 'back'): void {
    this.remove(layer);
    const all = depth === 'front' ? [layer, ...this.layers] : [...this.layers, layer];
    this.layers = all.sort((a, b) => Number(a.isBackdrop) - Number(b.isBackdrop));
  }

  /** Drops the pixels that are no longer kept, and clears and damages those that are new. */
  settle(created?: ModelLayer): void {
    for (const layer of this.layers.filter(({ kind }) => kind !== 'SUPER')) {
      const { kind, bounds, pens, inside } = layer;
      const all = new Set(pointsOf(inside).map((point) => key(...point)));
      const kept = new Set(
        pointsOf(inside)
          .filter(
            ([x, y]) =>
              kind === 'SMART' || this.layerAt(x + bounds.MinX, y + bounds.MinY) === layer,
          )
          .map((point) => key(...point)),
      );
      for (const pixel of pens.keys()) if (!kept.has(pixel)) pens.delete(pixel);
      layer.damage = new Set([...layer.damage].filter((pixel) => all.has(pixel)));
      for (const pixel of kept) {
        if (pens.has(pixel)) continue;
        pens.set(pixel, 0);
        if (layer !== created) layer.damage.add(pixel);
      }
    }
  }
}
