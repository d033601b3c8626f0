/**
 * Tracks the blocks that a C runtime takes from its own memory with Allocate. They have no walls,
 * since their layout is the runtime's, and they end with the block that they lie in.
 */
import { partitionPoint } from '../../formats/search';
import type { Stateful } from '../../machine/checkpoint';
import { roundToBlocks } from '../../os/exec/memory/free-list';
import type { Extent } from '../../os/kernel/allocator-seam';
import type { Os } from '../../os/kernel/os';
import type { Backtrace, Backtraces } from '../backtraces';
import type { Block } from './blocks';
import type { Mungwall } from './mungwall';

export interface InnerBlock {
  readonly address: number;
  readonly size: number;
  readonly allocator: 'Allocate';
  /** This is the address of the live block that it lies in. */
  readonly arena: number;
  readonly allocatedAt: Backtrace;
  readonly allocatedWhen: number;
}

const NONE: readonly InnerBlock[] = [];

interface Arena {
  readonly address: number;
  readonly size: number;
  /** The blocks are sorted by address. */
  readonly blocks: InnerBlock[];
}

function holds({ address, size }: Arena | Block, wanted: number): boolean {
  return wanted >= address && wanted < address + size;
}

function copyOf(arena: Arena): Arena {
  return { ...arena, blocks: [...arena.blocks] };
}

/** Removes a range and puts `replacement` there. Deallocate may be given a part of a block. */
function cut({ blocks }: Arena, { start, length }: Extent, ...replacement: InnerBlock[]): void {
  const end = start + length;
  const from = partitionPoint(blocks, ({ address, size }) => address + size <= start);
  const to = partitionPoint(blocks, ({ address }) => address < end);
  const [first, last] = from < to ? [blocks[from], blocks[to - 1]] : [];
  const before = first ? [{ ...first, size: start - first.address }] : [];
  const after = last ? [{ ...last, address: end, size: last.address + last.size - end }] : [];
  const kept = [...before, ...replacement, ...after].filter(({ size }) => size > 0);
  blocks.splice(from, to - from, ...kept);
}

export class InnerBlocks implements Stateful<readonly Arena[]> {
  private arenas = new Map<number, Arena>();

  constructor(
    os: Os,
    private readonly mungwall: Mungwall,
    backtraces: Backtraces,
  ) {
    os.machine.state.add(this);
    mungwall.events.on('removed', ({ address }) => this.arenas.delete(address));
    os.events.on('subAllocated', ({ address, size }) => {
      const arena = this.arenaAt(address) ?? this.newArena(address);
      if (!arena) return;
      const allocatedAt = backtraces.here();
      const block = {
        address,
        size,
        allocator: 'Allocate',
        arena: arena.address,
        allocatedAt,
        allocatedWhen: backtraces.now,
      } as const;
      // What was there has been freed by hand, or the runtime has started its arena afresh.
      cut(arena, { start: address, length: roundToBlocks(size) }, block);
    });
    os.events.on('subAllocationFreed', (extent) => {
      const arena = this.arenaAt(extent.start);
      if (arena) cut(arena, extent);
    });
  }

  get all(): InnerBlock[] {
    return [...this.arenas.values()].flatMap(({ blocks }) => blocks);
  }

  /** Returns the inner blocks of the live block at this address. */
  within(arena: number): readonly InnerBlock[] {
    return this.arenas.get(arena)?.blocks ?? NONE;
  }

  save(): readonly Arena[] {
    return [...this.arenas.values()].map(copyOf);
  }

  restore(arenas: readonly Arena[]): void {
    this.arenas = new Map(arenas.map((arena) => [arena.address, copyOf(arena)]));
  }

  private arenaAt(address: number): Arena | null {
    for (const arena of this.arenas.values()) if (holds(arena, address)) return arena;
    return null;
  }

  private newArena(inner: number): Arena | null {
    for (const block of this.mungwall.live.values()) {
      if (!holds(block, inner)) continue;
      const arena = { address: block.address, size: block.size, blocks: [] };
      this.arenas.set(block.address, arena);
      return arena;
    }
    return null;
  }
}
