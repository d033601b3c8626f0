/** The order of the layers of a Layer_Info, from front to back. */
import { type Layer, type Layer_Info, LAYERF } from '../../abi/graphics/rastport';
import { CycleGuard } from '../../abi/guest-error';
import type { Os } from '../kernel/os';

export function layersOf(info: Layer_Info): Layer[] {
  const guard = new CycleGuard("A Layer_Info's list of layers");
  const layers: Layer[] = [];
  for (let layer = info.top_layer; layer; layer = layer.back) {
    guard.visit(layer.address);
    layers.push(layer);
  }
  return layers;
}

export function linkLayers(info: Layer_Info, layers: readonly Layer[]): void {
  info.top_layer = layers[0] ?? null;
  layers.forEach((layer, index) => {
    layer.front = layers[index - 1] ?? null;
    layer.back = layers[index + 1] ?? null;
  });
}

export function layersBut(info: Layer_Info, layer: Layer): Layer[] {
  return layersOf(info).filter((each) => !each.is(layer));
}

/** A layer goes to the front or the back of those of its kind, or in front of another. */
export type Depth = 'front' | 'back' | Layer;

/** Returns the order in which the layers would be with one of them at that depth. */
export function orderWith(info: Layer_Info, layer: Layer, depth: Depth): Layer[] {
  const others = layersBut(info, layer);
  const isBackdrop = ({ Flags }: Layer): boolean => (Flags & LAYERF.BACKDROP) !== 0;
  let index: number;
  if (typeof depth !== 'string') index = others.findIndex((each) => each.is(depth));
  else if (depth === 'front' && !isBackdrop(layer)) index = 0;
  else if (depth === 'back' && isBackdrop(layer)) index = others.length;
  else index = others.findIndex(isBackdrop);
  others.splice(index < 0 ? others.length : index, 0, layer);
  return others;
}

export function WhichLayer(_: Os, info: Layer_Info, x: number, y: number): Layer | null {
  const contains = ({ bounds }: Layer): boolean =>
    x >= bounds.MinX && x <= bounds.MaxX && y >= bounds.MinY && y <= bounds.MaxY;
  return layersOf(info).find(contains) ?? null;
}
