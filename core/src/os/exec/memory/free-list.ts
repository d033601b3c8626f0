/** Allocates from a MemHeader's chunks, which are in address order and never touch each other. */
import { MEM_BLOCKSIZE, MemChunk, type MemHeader } from '../../../abi/exec/memory';
import { GuestError } from '../../../abi/guest-error';
import { hex } from '../../../abi/memory';
import type { Extent } from '../../kernel/allocator-seam';
import { BUCKET_SIZE, type ChunkIndex } from './chunk-index';

export function roundToBlocks(size: number): number {
  return Math.ceil(size / MEM_BLOCKSIZE) * MEM_BLOCKSIZE;
}

/** Walks and edits the chunks. With an index it can skip ahead, and it keeps the index up to date. */
export class ChunkCursor {
  /** This is the address of the current chunk, or zero past the last one. */
  start: number;
  /** This is the address of the previous chunk, or zero. */
  private previous = 0;

  constructor(
    private readonly header: MemHeader,
    private readonly index: ChunkIndex | null = null,
  ) {
    this.start = header.mh_First;
  }

  get length(): number {
    return this.chunkAt(this.start).mc_Bytes;
  }

  get next(): number {
    return this.chunkAt(this.start).mc_Next;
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

  /** Advances to the first chunk that starts at this address or above it. */
  advanceTo(address: number): void {
    if (this.index && this.start && this.start < address) {
      this.previous = this.index.before(address);
      this.start = this.chunkAt(this.previous).mc_Next;
    }
    while (this.start && this.start < address) this.advance();
  }

  /** Takes a part of the current chunk, and leaves what is before and after it on the list. */
  carve(start: number, length: number): number {
    const { header, index } = this;
    const end = start + length;
    const chunkEnd = this.start + this.length;
    const hasRest = end < chunkEnd;
    const next = hasRest ? writeChunk(header, end, chunkEnd - end, this.next) : this.next;
    if (start > this.start) writeChunk(header, this.start, start - this.start, next);
    else this.link(next);
    header.mh_Free -= length;

    if (hasRest) index?.noteWritten(end);
    if (start > this.start) index?.noteWritten(this.start);
    else index?.noteRemoved(this.start, next);
    index?.commit(header.mh_First);
    return start;
  }

  /** Puts a range before the current chunk, merged with its neighbours. */
  insert({ start, length }: Extent): void {
    const { header, index, previous, start: following } = this;
    const previousEnd = previous && previous + this.chunkAt(previous).mc_Bytes;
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

    index?.noteWritten(merged);
    if (joinsFollowing) index?.noteRemoved(following, next);
    index?.commit(header.mh_First);
  }

  private chunkAt(address: number): MemChunk {
    return new MemChunk(this.header.memory, address);
  }

  private link(chunk: number): void {
    if (this.previous) this.chunkAt(this.previous).mc_Next = chunk;
    else this.header.mh_First = chunk;
  }
}

function writeChunk({ memory }: MemHeader, start: number, length: number, next: number): number {
  const chunk = new MemChunk(memory, start);
  chunk.mc_Next = next;
  chunk.mc_Bytes = length;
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
  const from = index?.findBucket(length, 'first');
  if (length > header.mh_Free || from === 0) return 0;
  const cursor = new ChunkCursor(header, index);
  for (cursor.advanceTo(from ?? 0); cursor.start; cursor.advance()) {
    if (cursor.length >= length) return cursor.carve(cursor.start, length);
  }
  return 0;
}

/** Takes from the end of the last chunk that fits. */
export function takeLastFit(header: MemHeader, length: number, index?: ChunkIndex | null): number {
  const from = index?.findBucket(length, 'last');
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
  if (index?.canHold(start, length)) cursor.advanceTo(index.before(start + 1));
  for (; cursor.start && cursor.start <= start; cursor.advance()) {
    if (start + length <= cursor.start + cursor.length) return cursor.carve(start, length);
  }
  return 0;
}

/** Puts ranges on the list, in one walk. If there is an index, it must be able to hold them all. */
export function giveBack(
  header: MemHeader,
  extents: readonly Extent[],
  index?: ChunkIndex | null,
): void {
  const cursor = new ChunkCursor(header, index);
  for (const extent of coalesce(extents)) {
    cursor.advanceTo(extent.start);
    cursor.insert(extent);
  }
}

/** Sorts ranges by address, and merges those that touch. */
function coalesce(extents: readonly Extent[]): readonly Extent[] {
  if (extents.length < 2) return extents;
  const ranges: Extent[] = [];
  for (const extent of [...extents].sort((a, b) => a.start - b.start)) {
    const last = ranges.at(-1);
    if (last && last.start + last.length === extent.start)
      ranges[ranges.length - 1] = { start: last.start, length: last.length + extent.length };
    else ranges.push(extent);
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
