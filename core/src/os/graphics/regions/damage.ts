/** Keeps a layer's damage list, which is measured from the layer's corner. */
import type { Rect } from '../../../abi/graphics/gfx';
import { type Layer, LAYERF } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { moved, rectOfSize } from '../drawing/rects';
import { intersection, movedShape, type Shape, union } from './shape';
import { readRegion, writeRegion } from './storage';

/** Damage outside the layer is forgotten. */
export function addDamage(os: Os, layer: Layer, shape: Shape): void {
  const { DamageList, Width, Height } = layer;
  if (shape.length > 0) layer.Flags |= LAYERF.REFRESH | LAYERF.IREFRESH;
  if (!DamageList) return;
  const damage = union(readRegion(os, DamageList), shape);
  writeRegion(os, DamageList, intersection(damage, [rectOfSize(0, 0, Width, Height)]));
}

/**
 * Damages what a scroll by (-dx, -dy) has brought into `kept` from hidden or damaged places. `unfilled`
 * is what had no source. Both are in the RastPort's coordinates. Only a simple layer gets such damage.
 */
export function addScrollDamage(
  os: Os,
  layer: Layer,
  [dx, dy]: readonly [number, number],
  kept: Rect,
  unfilled: () => Shape,
): void {
  const { Flags, DamageList, Scroll_X, Scroll_Y } = layer;
  if (Flags & (LAYERF.SMART | LAYERF.SUPER) || !DamageList) return;
  const shifted = movedShape(readRegion(os, DamageList), -dx, -dy);
  const damage = union(
    intersection(shifted, [moved(kept, -Scroll_X, -Scroll_Y)]),
    movedShape(unfilled(), -Scroll_X, -Scroll_Y),
  );
  if (damage.length > 0) addDamage(os, layer, damage);
}
