/**
 * Finds the blocks and FILEs that nothing points to, as a conservative garbage collector would. Any
 * long at an even address may be a pointer. One into a block or its walls keeps the block alive,
 * since a program may keep only a pointer to a member, to the end, or to just before an array.
 */
import { ULONG } from '../../abi/types';
import { partitionPoint } from '../../formats/search';
import type { PagedMemory } from '../../machine/paged-memory';
import type { Extent } from '../../os/kernel/allocator-seam';
import { covers } from '../heap/blocks';
import type { StandIn } from './stand-ins';
import type { Stream } from './streams';

const POINTER_ALIGNMENT = 2;

export type Resource = StandIn | Stream;

export interface Graph {
  readonly memory: PagedMemory;
  readonly standIns: readonly StandIn[];
  readonly streams: ReadonlyMap<number, Stream>;
  /** The runtime's own pointers to FILEs lie here, and in its own blocks. */
  readonly runtimeSlots: ReadonlySet<number>;
  /** A long that was never written holds at most a stale pointer. */
  readonly isDefined: (slot: number) => boolean;
  readonly roots: readonly Extent[];
  readonly registers: readonly number[];
}

/** Calls `visit` for each long in a range whose value lies between two bounds, inclusive. */
export function visitLongs(
  { data, size }: PagedMemory,
  { start, length }: Extent,
  lowest: number,
  highest: number,
  visit: (value: number, slot: number) => void,
): void {
  const last = Math.min(start + length, size) - ULONG.size;
  for (let slot = start + (start % POINTER_ALIGNMENT); slot <= last; slot += POINTER_ALIGNMENT) {
    const value = data.getUint32(slot);
    if (value >= lowest && value <= highest) visit(value, slot);
  }
}

class Marker {
  /** Each resource that has been met has its head here, or null if a root leads to it. */
  readonly heads = new Map<Resource, Resource | null>();
  private readonly sorted: StandIn[];
  private readonly pending: StandIn[] = [];
  private readonly lowest: number;
  private readonly highest: number;
  private head: Resource | null = null;

  constructor(private readonly graph: Graph) {
    this.sorted = [...graph.standIns].sort((a, b) => a.block.address - b.block.address);
    const [first, last] = [this.sorted[0]?.block.extent, this.sorted.at(-1)?.block.extent];
    const bounds = [
      ...graph.streams.keys(),
      ...(first && last ? [first.start, last.start + last.length] : []),
    ];
    this.lowest = bounds.reduce((a, b) => Math.min(a, b), Infinity);
    this.highest = bounds.reduce((a, b) => Math.max(a, b), 0);
  }

  markRoots(): void {
    const { roots, registers, streams } = this.graph;
    for (const root of roots) this.scan(root, false);
    for (const value of registers) this.follow(value, false);
    // A FILE answers for its buffers, even if it is lost itself.
    for (const address of streams.keys()) this.follow(address, true);
    this.drain();
  }

  /** Makes a lost resource the head of all that it leads to, earlier heads included. */
  markFrom(resource: Resource): void {
    if (this.heads.has(resource)) return;
    this.head = resource;
    this.meet(resource);
    this.drain();
  }

  private drain(): void {
    for (let next; (next = this.pending.pop());)
      this.scan({ start: next.block.address, length: next.block.size }, next.isRuntimes);
  }

  private scan(range: Extent, isRuntimes: boolean): void {
    const { memory, runtimeSlots, isDefined } = this.graph;
    visitLongs(memory, range, this.lowest, this.highest, (value, slot) => {
      if (isDefined(slot)) this.follow(value, isRuntimes || runtimeSlots.has(slot));
    });
  }

  private follow(pointer: number, isRuntimes: boolean): void {
    const { sorted } = this;
    const stream = isRuntimes ? undefined : this.graph.streams.get(pointer);
    if (stream) this.meet(stream);
    const below = sorted[partitionPoint(sorted, ({ block }) => block.extent.start <= pointer) - 1];
    if (below && covers(below.block, pointer)) this.meet(below);
  }

  private meet(resource: Resource): void {
    const known = this.heads.get(resource);
    if (known === undefined && 'block' in resource) this.pending.push(resource);
    if (known === undefined || (known === resource && this.head))
      this.heads.set(resource, this.head);
  }
}

/**
 * Returns the head of each lost resource, and null for each that is reachable. A head is lost, and
 * no other lost block points to it. Of a ring, the oldest member is the head.
 */
export function findHeads(graph: Graph): Map<Resource, Resource | null> {
  const marker = new Marker(graph);
  marker.markRoots();
  const all = [...graph.standIns, ...graph.streams.values()];
  for (const resource of all) marker.markFrom(resource);
  const { heads } = marker;
  const shorten = (resource: Resource): void => {
    const head = heads.get(resource);
    if (head) heads.set(resource, heads.get(head) ?? head);
  };
  // A head yields only to a later one, so a pass backwards leads every former head to its last.
  all.toReversed().forEach(shorten);
  all.forEach(shorten);
  return heads;
}
