import { MEM_BLOCKSIZE, MemChunk } from '../../../abi/exec/memory';
import type { Memory } from '../../../abi/memory';
import type { WriteWatch } from '../../../machine/write-watch';

const BUCKET_SHIFT = 10;
export const BUCKET_SIZE = 1 << BUCKET_SHIFT;
const ROOT = 1;

/**
 * Finds where a walk along an undamaged free list can start, so that it need not start at the head.
 * Memory is divided into buckets, and a binary tree holds the longest chunk that starts in each.
 */
export class ChunkIndex {
  /** The index is stale if mh_First differs from this. */
  head = 0;
  private readonly buckets: number;
  /** This holds the first chunk of each bucket, or zero. */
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

  /** Returns true if a chunk with this range would be aligned and inside the bounds. */
  canHold(start: number, length: number): boolean {
    const isAligned = (start | length) % MEM_BLOCKSIZE === 0;
    return isAligned && length > 0 && start >= this.lower && start + length <= this.upper;
  }

  /** Finds the first or last bucket with a chunk this long. Returns its first chunk, or zero. */
  findBucket(length: number, which: 'first' | 'last'): number {
    if (this.longestAt(ROOT) < length) return 0;
    return this.first[this.descend(ROOT, length, which === 'last' ? 1 : 0)] ?? 0;
  }

  /** Returns the last chunk that starts below an address, or zero. */
  before(address: number): number {
    const bucket = this.bucketOf(address);
    let chunk = this.first[bucket] ?? 0;
    if (!chunk || chunk >= address) chunk = this.firstInEarlierBucket(bucket);
    if (!chunk) return 0;
    for (let next = this.after(chunk); next && next < address; next = this.after(next))
      chunk = next;
    return chunk;
  }

  /** Both `note` methods read the list, so they must be called after it has been relinked. */
  noteWritten(chunk: number): void {
    const bucket = this.bucketOf(chunk);
    const first = this.first[bucket] ?? 0;
    if (!first || chunk < first) this.first[bucket] = chunk;
    this.watch.add(chunk, MemChunk.size);
    this.updateLongest(bucket);
  }

  /** `next` is the chunk that now comes first after that address. */
  noteRemoved(chunk: number, next: number): void {
    const bucket = this.bucketOf(chunk);
    if (this.first[bucket] === chunk) this.first[bucket] = this.isIn(next, bucket) ? next : 0;
    this.watch.remove(chunk, MemChunk.size);
    this.updateLongest(bucket);
  }

  /** Ends an edit of the list, after every change has been noted. */
  commit(head: number): void {
    this.head = head;
    this.watch.rearm();
  }

  private updateLongest(bucket: number): void {
    const { longest } = this;
    let length = 0;
    for (let chunk = this.first[bucket] ?? 0; this.isIn(chunk, bucket); chunk = this.after(chunk)) {
      length = Math.max(length, new MemChunk(this.memory, chunk).mc_Bytes);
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

  /** Descends to a bucket with a chunk of this length, and prefers the child on the given side. */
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
    return new MemChunk(this.memory, chunk).mc_Next;
  }

  private isIn(chunk: number, bucket: number): boolean {
    return chunk !== 0 && this.bucketOf(chunk) === bucket;
  }

  private bucketOf(address: number): number {
    return (address - this.lower) >>> BUCKET_SHIFT;
  }
}
