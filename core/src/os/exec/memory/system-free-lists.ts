import { type List, Node } from '../../../abi/exec/lists';
import { MemHeader } from '../../../abi/exec/memory';
import type { PagedMemory } from '../../../machine/paged-memory';
import { WriteWatch } from '../../../machine/write-watch';
import type { Extent } from '../../kernel/allocator-seam';
import { ChunkIndex } from './chunk-index';
import { ChunkCursor } from './free-list';

/** A list is indexed after this many uses, so that short runs and edited lists do not pay. */
const PATIENCE = 256;

/**
 * Quick ways to the system's free lists. They are caches: the lists themselves stay the truth, and
 * when anything but Exec changes a chunk, all the indexes are dropped.
 */
export class SystemFreeLists {
  private readonly byHeader = new Map<number, ChunkIndex>();
  private readonly watch: WriteWatch;
  private usesWithout = 0;
  private views: readonly MemHeader[] = [];

  constructor(private readonly memory: PagedMemory) {
    this.watch = new WriteWatch(memory);
  }

  /** The members of ExecBase's MemList. */
  headers(list: List): readonly MemHeader[] {
    const { memory } = this;
    let address = list.mlh_Head;
    let isSame = true;
    for (const view of this.views) {
      isSame &&= view.address === address;
      address = memory.read32(address + Node.offsets.ln_Succ);
      isSame &&= address !== 0;
    }
    if (!isSame || memory.read32(address + Node.offsets.ln_Succ))
      this.views = [...list.members(MemHeader)];
    return this.views;
  }

  /** Null if the list has to be walked from its head. */
  indexOf(header: MemHeader): ChunkIndex | null {
    const index = this.byHeader.get(header.address);
    if (this.watch.isTriggered || (index && index.head !== header.mh_First)) this.drop();
    else if (index) return index;
    if (++this.usesWithout < PATIENCE) return null;
    this.usesWithout = 0;
    return this.build(header);
  }

  /** The same, for a list that is about to be given these ranges. */
  indexAdmitting(header: MemHeader, extents: readonly Extent[]): ChunkIndex | null {
    const index = this.indexOf(header);
    if (!index || extents.every(({ start, length }) => index.admits(start, length))) return index;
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
      if (!index.admits(start, length) || (next && next < start + length)) return null;
      chunks.push(start);
    }
    for (const chunk of chunks) index.written(chunk);
    index.settle(header.mh_First);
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
