/** Turns a Region in guest memory into a shape, and back. */
import { Region, RegionRectangle } from '../../../abi/graphics/regions';
import { CycleGuard } from '../../../abi/guest-error';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { exists } from '../drawing/planes';
import { hullOf, moved, rectOfSize } from '../drawing/rects';
import { type Shape } from './shape';

function rectanglesOf(os: Os, region: Region): RegionRectangle[] {
  const guard = new CycleGuard("A region's list of rectangles");
  const nodes: RegionRectangle[] = [];
  for (let node = region.RegionRectangle; node && exists(os.memory, node); node = node.Next) {
    guard.visit(node.address);
    nodes.push(node);
  }
  return nodes;
}

export function readRegion(os: Os, region: Region): Shape {
  const nodes = exists(os.memory, region) ? rectanglesOf(os, region) : [];
  if (nodes.length === 0) return [];
  const { MinX, MinY } = region.bounds;
  return nodes.map(({ bounds }) => moved(bounds.get(), MinX, MinY));
}

/** Returns false, and leaves the region as it was, if there is no memory. */
export function writeRegion(os: Os, region: Region, shape: Shape): boolean {
  if (!exists(os.memory, region)) return false;
  const nodes = rectanglesOf(os, region);
  const reused = nodes.length;
  while (nodes.length < shape.length) {
    const node = newStruct(os, RegionRectangle);
    if (!node) {
      for (const added of nodes.slice(reused)) freeSystem(os, added);
      return false;
    }
    nodes.push(node);
  }
  for (const spare of nodes.splice(shape.length)) freeSystem(os, spare);

  const bounds = shape.length > 0 ? hullOf(shape) : rectOfSize(0, 0, 1, 1);
  region.bounds.set(bounds);
  region.RegionRectangle = nodes[0] ?? null;
  // The first rectangle points back to the region's own pointer, which stands in for a Next.
  const head = new RegionRectangle(os.memory, region.address + Region.offsets.RegionRectangle);
  shape.forEach((rect, index) => {
    const node = nodes[index] as RegionRectangle;
    node.Next = nodes[index + 1] ?? null;
    node.Prev = nodes[index - 1] ?? head;
    node.bounds.set(moved(rect, -bounds.MinX, -bounds.MinY));
  });
  return true;
}
