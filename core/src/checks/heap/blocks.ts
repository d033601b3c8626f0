/** What the checks know about an allocation. */
import type { NewBlock } from '../../os/kernel/allocator-seam';
import type { Backtrace } from '../backtraces';
import type { Evidence } from '../report/findings';

export interface Block extends NewBlock {
  /** The address of the task that allocated it; zero before there are tasks. */
  readonly owner: number;
  /** True if the user's program, or a task that it started, asked for it and must free it. */
  readonly isProgram: boolean;
  readonly allocatedAt: Backtrace;
  readonly freedAt: Backtrace | null;
  /** The numbers of the instructions that did so. Zero while it is not freed. */
  readonly allocatedWhen: number;
  readonly freedWhen: number;
}

/** The block's walls count too. */
export function covers({ extent }: Block, address: number): boolean {
  return address >= extent.start && address < extent.start + extent.length;
}

/** Written out, since a spread is several times slower and makes a larger object. */
export function asFreed(block: Block, freedAt: Backtrace, freedWhen: number): Block {
  return {
    address: block.address,
    size: block.size,
    hasSizeLong: block.hasSizeLong,
    allocator: block.allocator,
    pool: block.pool,
    extent: block.extent,
    owner: block.owner,
    isProgram: block.isProgram,
    allocatedAt: block.allocatedAt,
    freedAt,
    allocatedWhen: block.allocatedWhen,
    freedWhen,
  };
}

export function describeBlock({ size, allocator }: Block): string {
  if (allocator === 'CreatePool') return 'a pool';
  return `a block of ${size} bytes from ${allocator === 'system' ? 'the system' : allocator}`;
}

/** The part of a finding that tells a block's story. */
export function aboutBlock(block: Block): Pick<Evidence, 'address' | 'bytes' | 'related'> {
  const { size, allocatedAt, allocatedWhen, freedAt, freedWhen } = block;
  const allocated = ['allocated', allocatedAt, allocatedWhen] as const;
  return {
    address: block.address,
    bytes: size,
    related: freedAt ? [allocated, ['freed', freedAt, freedWhen]] : [allocated],
  };
}
