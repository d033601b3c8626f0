/** A block is what the checks know about an allocation. */
import type { NewBlock } from '../../os/kernel/allocator-seam';
import type { Backtrace } from '../backtraces';
import type { Evidence } from '../report/findings';

/**
 * An `arena` is a block of Exec's that a C allocator took, to cut its own from. A `c` block stands in
 * for one of those. A sum of memory counts the one kind or the other, and never both.
 */
export type Layer = 'exec' | 'arena' | 'c';

export interface Block extends NewBlock {
  readonly layer: Layer;
  /** This is the address of the task that allocated the block, or zero before there are tasks. */
  readonly owner: number;
  /**
   * This is true if the user's program, or a task that it started, asked for it and must free it.
   */
  readonly isProgram: boolean;
  readonly allocatedAt: Backtrace;
  readonly freedAt: Backtrace | null;
  /** These number the instructions that allocated and freed it. `freedWhen` is zero until then. */
  readonly allocatedWhen: number;
  readonly freedWhen: number;
  /** A pattern has replaced what the block held when it was freed. */
  readonly isWiped: boolean;
}

/** Tells whether an address lies in the block or in its walls. */
export function covers({ extent }: Block, address: number): boolean {
  return address >= extent.start && address < extent.start + extent.length;
}

export function describeBlock({ size, allocator, lentAs }: Block): string {
  if (lentAs) return lentAs;
  if (allocator === 'CreatePool') return 'a pool';
  return `a block of ${size} bytes from ${allocator === 'system' ? 'the system' : allocator}`;
}

/** Returns the fields of a finding that say where a block was allocated and freed. */
export function aboutBlock(
  block: Block,
): Pick<Evidence, 'block' | 'address' | 'bytes' | 'related'> {
  const { size, allocatedAt, allocatedWhen, freedAt, freedWhen } = block;
  const allocated = ['allocated', allocatedAt, allocatedWhen] as const;
  return {
    block,
    address: block.address,
    bytes: size,
    related: freedAt ? [allocated, ['freed', freedAt, freedWhen]] : [allocated],
  };
}
