/** Turns a Region in guest memory into a shape, and back. */
import { Region, RegionRectangle } from '../../../abi/graphics/regions';
import { CycleGuard } from '../../../abi/guest-error';
import type { Struct } from '../../../abi/struct';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { boundsOf, movedRect, rectOfSize, type Shape } from './shape';

/**
 * Says whether a struct lies in allocated memory. If it does not, this touches it, so that the checks
 * report that once, and the caller need not follow the rubbish in it.
 */
export function exists({ memory }: Os, { address }: Struct): boolean {
  const at = memory.raw.physical(address);
  if (memory.raw.firstForbidden(at, 1, false) === null) return true;
  memory.copying.read32(address);
  return false;
}

function rectanglesOf(os: Os, region: Region): RegionRectangle[] {
  const guard = new CycleGuard("A region's list of rectangles");
  const nodes: RegionRectangle[] = [];
  for (let node = region.RegionRectangle; node && exists(os, node); node = node.Next) {
    guard.visit(node.address);
    nodes.push(node);
  }
  return nodes;
}

export function readRegion(os: Os, region: Region): Shape {
  const nodes = exists(os, region) ? rectanglesOf(os, region) : [];
  if (nodes.length === 0) return [];
  const { MinX, MinY } = region.bounds;
  return nodes.map(({ bounds }) => movedRect(bounds.get(), MinX, MinY));
}

/** Returns false, and leaves the region as it was, if there is no memory. */
export function writeRegion(os: Os, region: Region, shape: Shape): boolean {
  if (!exists(os, region)) return false;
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

  const bounds = boundsOf(shape) ?? rectOfSize(1, 1);
  region.bounds.set(bounds);
  region.RegionRectangle = nodes[0] ?? null;
  // The first rectangle points back to the region's own pointer, which stands in for a Next.
  const head = new RegionRectangle(os.memory, region.address + Region.offsets.RegionRectangle);
  shape.forEach((rect, index) => {
    const node = nodes[index] as RegionRectangle;
    node.Next = nodes[index + 1] ?? null;
    node.Prev = nodes[index - 1] ?? head;
    node.bounds.set(movedRect(rect, -bounds.MinX, -bounds.MinY));
  });
  return true;
}
