/** What has been learnt of each module's allocator, and whether it is one at all. */
import { FNV_OFFSET, fnv1a } from '../../formats/checksum';
import { Table } from '../../machine/checkpoint';
import type { Extent } from '../../os/kernel/allocator-seam';
import { type LoadedModule, locate } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Mungwall } from '../heap/mungwall';
import { rootsOutsideStack } from './roots';

export interface Heap {
  /**
   * A name proves nothing, so an allocator is `unproven` until its first result has proved or
   * refuted it. It is `abandoned` if it later hands out a block that is in use.
   */
  readonly trust: 'unproven' | 'proven' | 'refuted' | 'abandoned';
  /** It has handed out a whole block of Exec's, which needs no stand-in. */
  readonly wrapsExec: boolean;
  /** These are the module's own variables that it has cut blocks from. */
  readonly staticArenas: readonly Extent[];
}

const NEW_HEAP: Heap = { trust: 'unproven', wrapsExec: false, staticArenas: [] };

export function isWithin({ start, length }: Extent, address: number): boolean {
  return address >= start && address < start + length;
}

export class Heaps {
  /** The key is the module's segment list. */
  private readonly known = new Table<number, Heap>();

  constructor(
    private readonly os: Os,
    private readonly mungwall: Mungwall,
  ) {
    os.machine.state.addFieldsOf(this);
    os.events.on('moduleUnloaded', ({ module }) => this.known.delete(module.segList));
  }

  of({ segList }: LoadedModule): Heap {
    return this.known.get(segList) ?? NEW_HEAP;
  }

  change(module: LoadedModule, change: Partial<Heap>): void {
    this.known.set(module.segList, { ...this.of(module), ...change });
  }

  /** Remembers the variable that an original lies in, if it lies in one. */
  noteOriginal(module: LoadedModule, original: number): void {
    const { staticArenas } = this.of(module);
    if (staticArenas.some((arena) => isWithin(arena, original))) return;
    const place = locate([module], original);
    if (!place) return;
    const { debugInfo, hunk, offset } = place;
    const from = debugInfo.symbols(hunk).findLast((each) => each.offset <= offset)?.offset ?? 0;
    const length = debugInfo.nextSymbolOffset(hunk, offset) - from;
    const arena = { start: original - offset + from, length };
    this.change(module, { staticArenas: [...staticArenas, arena] });
  }

  /**
   * Sums up the program's memory. An allocator must record what it hands out, so a function that
   * leaves this unchanged is none.
   */
  fingerprint(): number {
    const { raw } = this.os.memory;
    let hash = FNV_OFFSET;
    for (const { start, length } of rootsOutsideStack(this.os, this.mungwall)) {
      hash = fnv1a(raw.viewOf(start, length), hash);
    }
    return hash;
  }
}
