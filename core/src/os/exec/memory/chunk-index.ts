import { MEM_BLOCKSIZE, MemChunk } from '../../../abi/exec/memory';
import type { Memory } from '../../../abi/memory';
import type { WriteWatch } from '../../../machine/write-watch';

const BUCKET_SHIFT = 10;
export const BUCKET_SIZE = 1 << BUCKET_SHIFT;
const ROOT = 1;
const { mc_Next, mc_Bytes } = MemChunk.offsets;

/**
 * Says where a walk along a sound free list may start, so that it need not start at the head.
 * Memory is cut into buckets, and a binary tree holds the longest chunk that starts in each.
 */
export class ChunkIndex {
  /** What mh_First should be. */
  head = 0;
  private readonly buckets: number;
  /** The first chunk in each bucket, or zero. */
  private readonly first: Int32Array;
  /** The children of node n are 2n and 2n + 1. The buckets are the leaves. */
  private readonly longest: Int32Array;

  constructor(
    private readonly memory: Memory,
    private readonly watch: WriteWatch,
    readonly lower: number,
    readonly upper: number,
  ) {
    this.buckets = 2 ** (32 - Math.clz32(this.bucketOf(upper)));
    this.first = new Int32Array(this.buckets);
    this.longest = new Int32Array(2 * this.buckets);
  }

  get largest(): number {
    return this.longestAt(ROOT);
  }

  /** Whether a chunk could lie exactly there. */
  admits(start: number, length: number): boolean {
    const isAligned = (start | length) % MEM_BLOCKSIZE === 0;
    return isAligned && length > 0 && start >= this.lower && start + length <= this.upper;
  }

  /** The first chunk of the first or last bucket that has one of this length. Zero if none has. */
  nearFit(length: number, which: 'first' | 'last'): number {
    if (this.longestAt(ROOT) < length) return 0;
    return this.first[this.descend(ROOT, length, which === 'last' ? 1 : 0)] ?? 0;
  }

  /** The last chunk that starts below an address, or zero. */
  before(address: number): number {
    const bucket = this.bucketOf(address);
    let chunk = this.first[bucket] ?? 0;
    if (!chunk || chunk >= address) chunk = this.firstInEarlierBucket(bucket);
    if (!chunk) return 0;
    for (let next = this.after(chunk); next && next < address; next = this.after(next))
      chunk = next;
    return chunk;
  }

  /** Call these once the list is whole again. In this order, the tree changes least. */
  written(chunk: number): void {
    const bucket = this.bucketOf(chunk);
    const first = this.first[bucket] ?? 0;
    if (!first || chunk < first) this.first[bucket] = chunk;
    this.watch.add(chunk, MemChunk.size);
    this.measure(bucket);
  }

  /** `next` is the chunk that now comes first after that address. */
  removed(chunk: number, next: number): void {
    const bucket = this.bucketOf(chunk);
    if (this.first[bucket] === chunk) this.first[bucket] = this.isIn(next, bucket) ? next : 0;
    this.watch.remove(chunk, MemChunk.size);
    this.measure(bucket);
  }

  /** Takes note that every change to the list since it was last asked has been told of. */
  settle(head: number): void {
    this.head = head;
    this.watch.rearm();
  }

  private measure(bucket: number): void {
    const { longest } = this;
    let length = 0;
    for (let chunk = this.first[bucket] ?? 0; this.isIn(chunk, bucket); chunk = this.after(chunk)) {
      length = Math.max(length, this.memory.read32(chunk + mc_Bytes));
    }
    for (let node = this.buckets + bucket; node >= ROOT && longest[node] !== length; node >>= 1) {
      longest[node] = length;
      length = Math.max(length, this.longestAt(node ^ 1));
    }
  }

  private firstInEarlierBucket(bucket: number): number {
    for (let node = this.buckets + bucket; node > ROOT; node >>= 1) {
      if (node & 1 && this.longestAt(node - 1))
        return this.first[this.descend(node - 1, 1, 1)] ?? 0;
    }
    return 0;
  }

  /** Goes down to a bucket with a chunk of this length, by the given side wherever it can. */
  private descend(node: number, length: number, side: 0 | 1): number {
    while (node < this.buckets) {
      node = 2 * node + side;
      if (this.longestAt(node) < length) node ^= 1;
    }
    return node - this.buckets;
  }

  private longestAt(node: number): number {
    return this.longest[node] ?? 0;
  }

  private after(chunk: number): number {
    return this.memory.read32(chunk + mc_Next);
  }

  private isIn(chunk: number, bucket: number): boolean {
    return chunk !== 0 && this.bucketOf(chunk) === bucket;
  }

  private bucketOf(address: number): number {
    return (address - this.lower) >>> BUCKET_SHIFT;
  }
}
