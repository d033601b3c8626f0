import type { MemHeader } from '../../../abi/exec/memory';
import type { PagedMemory } from '../../../machine/paged-memory';
import { WriteWatch } from '../../../machine/write-watch';
import type { Extent } from '../../kernel/allocator-seam';
import { ChunkIndex } from './chunk-index';
import { ChunkCursor } from './free-list';

/** A list is indexed after this many uses, so that short runs and edited lists do not pay. */
const USES_BEFORE_INDEXING = 256;

/**
 * Holds an index for each of the system's free lists. The lists in guest memory stay the truth:
 * when anything but Exec changes a chunk, all the indexes are dropped.
 */
export class SystemFreeLists {
  private readonly byHeader = new Map<number, ChunkIndex>();
  private readonly watch: WriteWatch;
  private unindexedUses = 0;

  constructor(private readonly memory: PagedMemory) {
    this.watch = new WriteWatch(memory);
  }

  /** Returns null if the list has to be walked from its head. */
  indexOf(header: MemHeader): ChunkIndex | null {
    const index = this.byHeader.get(header.address);
    if (this.watch.isTriggered || (index && index.head !== header.mh_First)) this.drop();
    else if (index) return index;
    if (++this.unindexedUses < USES_BEFORE_INDEXING) return null;
    this.unindexedUses = 0;
    return this.build(header);
  }

  /** Returns the index of a list that is about to be given these ranges, if it can hold them. */
  indexForFreeing(header: MemHeader, extents: readonly Extent[]): ChunkIndex | null {
    const index = this.indexOf(header);
    if (!index || extents.every(({ start, length }) => index.canHold(start, length))) return index;
    this.drop();
    return null;
  }

  private drop(): void {
    this.byHeader.clear();
    this.watch.reset();
  }

  private build(header: MemHeader): ChunkIndex | null {
    const { mh_Lower, mh_Upper } = header;
    if (!this.isUnclaimedRam(mh_Lower, mh_Upper)) return null;
    const index = new ChunkIndex(this.memory, this.watch, mh_Lower, mh_Upper);
    const chunks: number[] = [];
    for (const cursor = new ChunkCursor(header); cursor.start; cursor.advance()) {
      const { start, length, next } = cursor;
      if (!index.canHold(start, length) || (next && next < start + length)) return null;
      chunks.push(start);
    }
    for (const chunk of chunks) index.noteWritten(chunk);
    index.commit(header.mh_First);
    this.byHeader.set(header.address, index);
    return index;
  }

  /** Lists that share memory could write to each other's chunks without triggering the watch. */
  private isUnclaimedRam(lower: number, upper: number): boolean {
    const region = this.memory.regionAt(lower);
    if (region?.kind !== 'ram' || upper <= lower || upper > region.start + region.size)
      return false;
    return [...this.byHeader.values()].every((each) => each.upper <= lower || each.lower >= upper);
  }
}
