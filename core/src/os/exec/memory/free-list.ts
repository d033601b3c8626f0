/** First fit over a MemHeader's chunks, which are in address order and never touch each other. */
import { MEM_BLOCKSIZE, MemChunk, type MemHeader } from '../../../abi/exec/memory';
import { GuestError } from '../../../abi/guest-error';
import { hex } from '../../../abi/memory';
import type { Extent } from '../../kernel/allocator-seam';
import { BUCKET_SIZE, type ChunkIndex } from './chunk-index';

const { mc_Next, mc_Bytes } = MemChunk.offsets;

export function roundToBlocks(size: number): number {
  return Math.ceil(size / MEM_BLOCKSIZE) * MEM_BLOCKSIZE;
}

/** Walks the chunks and edits them. With an index it can skip, and it keeps the index true. */
export class ChunkCursor {
  /** Zero past the last chunk. */
  start: number;
  /** The chunk before, or zero. */
  private previous = 0;

  constructor(
    private readonly header: MemHeader,
    private readonly index: ChunkIndex | null = null,
  ) {
    this.start = header.mh_First;
  }

  get length(): number {
    return this.header.memory.read32(this.start + mc_Bytes);
  }

  get next(): number {
    return this.header.memory.read32(this.start + mc_Next);
  }

  advance(): void {
    const { next } = this;
    if (next !== 0 && next <= this.start) {
      throw new GuestError(
        `The free list is corrupt: the chunk at ${hex(this.start)} points back to ${hex(next)}`,
      );
    }
    this.previous = this.start;
    this.start = next;
  }

  /** Goes on to the first chunk that starts at this address or above it. */
  advanceTo(address: number): void {
    if (this.index && this.start && this.start < address) {
      this.previous = this.index.before(address);
      this.start = this.header.memory.read32(this.previous + mc_Next);
    }
    while (this.start && this.start < address) this.advance();
  }

  /** Takes a part of the chunk in hand, and leaves what is before and after it on the list. */
  carve(start: number, length: number): number {
    const { header, index } = this;
    const end = start + length;
    const chunkEnd = this.start + this.length;
    const hasRest = end < chunkEnd;
    const next = hasRest ? writeChunk(header, end, chunkEnd - end, this.next) : this.next;
    if (start > this.start) writeChunk(header, this.start, start - this.start, next);
    else this.link(next);
    header.mh_Free -= length;

    if (hasRest) index?.written(end);
    if (start > this.start) index?.written(this.start);
    else index?.removed(this.start, next);
    index?.settle(header.mh_First);
    return start;
  }

  /** Puts a range before the chunk in hand, merged with its neighbours. */
  insert({ start, length }: Extent): void {
    const { header, index, previous, start: following } = this;
    const previousEnd = previous && previous + header.memory.read32(previous + mc_Bytes);
    if (previousEnd > start || (following && start + length > following)) {
      throw new GuestError(`The memory at ${hex(start)} is already on the free list`);
    }
    const joinsFollowing = start + length === following;
    const end = joinsFollowing ? following + this.length : start + length;
    const next = joinsFollowing ? this.next : following;
    const merged = previousEnd === start ? previous : start;
    writeChunk(header, merged, end - merged, next);
    if (merged !== previous) this.link(merged);
    this.start = merged === previous ? next : merged;
    header.mh_Free += length;

    index?.written(merged);
    if (joinsFollowing) index?.removed(following, next);
    index?.settle(header.mh_First);
  }

  private link(chunk: number): void {
    if (this.previous) this.header.memory.write32(this.previous + mc_Next, chunk);
    else this.header.mh_First = chunk;
  }
}

function writeChunk({ memory }: MemHeader, start: number, length: number, next: number): number {
  memory.write32(start + mc_Next, next);
  memory.write32(start + mc_Bytes, length);
  return start;
}

/** Makes the range one free chunk. */
export function initialiseFreeList(header: MemHeader, lower: number, upper: number): void {
  header.mh_Lower = lower;
  header.mh_Upper = upper;
  header.mh_Free = upper - lower;
  header.mh_First = writeChunk(header, lower, upper - lower, 0);
}

/** Takes from the start of the first chunk that fits. Returns 0 if none does. */
export function takeFirstFit(header: MemHeader, length: number, index?: ChunkIndex | null): number {
  const from = index?.nearFit(length, 'first');
  if (length > header.mh_Free || from === 0) return 0;
  const cursor = new ChunkCursor(header, index);
  for (cursor.advanceTo(from ?? 0); cursor.start; cursor.advance()) {
    if (cursor.length >= length) return cursor.carve(cursor.start, length);
  }
  return 0;
}

/** Takes from the end of the last chunk that fits. */
export function takeLastFit(header: MemHeader, length: number, index?: ChunkIndex | null): number {
  const from = index?.nearFit(length, 'last');
  if (from === 0) return 0;
  const limit = index && from ? from + BUCKET_SIZE : Infinity;
  const cursor = new ChunkCursor(header, index);
  let last = 0;
  for (cursor.advanceTo(from ?? 0); cursor.start && cursor.start < limit; cursor.advance()) {
    if (cursor.length >= length) last = cursor.start + cursor.length - length;
  }
  return last && takeAt(header, last, length, index);
}

/** Takes exactly this range, if all of it is free. */
export function takeAt(
  header: MemHeader,
  start: number,
  length: number,
  index?: ChunkIndex | null,
): number {
  const cursor = new ChunkCursor(header, index);
  if (index?.admits(start, length)) cursor.advanceTo(index.before(start + 1));
  for (; cursor.start && cursor.start <= start; cursor.advance()) {
    if (start + length <= cursor.start + cursor.length) return cursor.carve(start, length);
  }
  return 0;
}

/** Puts ranges on the list, in one walk. An index must admit all of them. */
export function giveBack(
  header: MemHeader,
  extents: readonly Extent[],
  index?: ChunkIndex | null,
): void {
  const cursor = new ChunkCursor(header, index);
  for (const extent of joined(extents)) {
    cursor.advanceTo(extent.start);
    cursor.insert(extent);
  }
}

/** The same memory in address order, with the ranges that touch made one. */
function joined(extents: readonly Extent[]): readonly Extent[] {
  if (extents.length < 2) return extents;
  // Typed arrays sort several times faster. Unless ranges overlap, their ends sort as they do.
  const starts = new Uint32Array(extents.length);
  const ends = new Uint32Array(extents.length);
  extents.forEach(({ start, length }, n) => {
    starts[n] = start;
    ends[n] = start + length;
  });
  starts.sort();
  ends.sort();
  const ranges: Extent[] = [];
  for (let first = 0, last = 0; first < starts.length; first = ++last) {
    while (ends[last] === starts[last + 1]) last++;
    const start = starts[first] ?? 0;
    ranges.push({ start, length: (ends[last] ?? 0) - start });
  }
  return ranges;
}

export function freeChunks(header: MemHeader): Extent[] {
  const chunks: Extent[] = [];
  for (const cursor = new ChunkCursor(header); cursor.start; cursor.advance()) {
    chunks.push({ start: cursor.start, length: cursor.length });
  }
  return chunks;
}

export function largestChunk(header: MemHeader, index: ChunkIndex | null = null): number {
  if (index) return index.largest;
  return freeChunks(header).reduce((largest, { length }) => Math.max(largest, length), 0);
}
