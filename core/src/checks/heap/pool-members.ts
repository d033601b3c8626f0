import type { Stateful } from '../../machine/checkpoint';
import type { Block } from './blocks';

interface Members {
  /** The blocks are in order of allocation, and include some that have been freed since. */
  blocks: Block[];
  liveCount: number;
}

/** Lists the live blocks of each pool. It is only an index, so a restore works it out again. */
export class PoolMembers implements Stateful<null> {
  private readonly pools = new Map<number, Members>();

  constructor(private readonly live: ReadonlyMap<number, Block>) {}

  of(pool: number): Block[] {
    const blocks = this.pools.get(pool)?.blocks ?? [];
    return blocks.filter((block) => this.live.get(block.address) === block);
  }

  add(block: Block): void {
    if (!block.pool) return;
    let members = this.pools.get(block.pool);
    if (!members) this.pools.set(block.pool, (members = { blocks: [], liveCount: 0 }));
    members.blocks.push(block);
    members.liveCount++;
  }

  /** Removes a freed block. The array is compacted once most of its blocks are freed. */
  delete({ pool }: Block): void {
    const members = pool ? this.pools.get(pool) : undefined;
    if (!members) return;
    if (--members.liveCount === 0) this.pools.delete(pool);
    else if (members.blocks.length > 2 * members.liveCount) members.blocks = this.of(pool);
  }

  save(): null {
    return null;
  }

  restore(): void {
    this.pools.clear();
    for (const block of this.live.values()) this.add(block);
  }
}
