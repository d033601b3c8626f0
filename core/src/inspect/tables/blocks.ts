/** Lists the allocations. There may be very many, so it filters and sorts without making rows. */
import type { Block } from '../../checks/heap/blocks';
import type { InnerBlock } from '../../checks/heap/inner-blocks';
import { numberMatcher, sortKeys } from '../arrange';
import type { Inspected } from '../inspected';
import { mapLazily, siteOf } from '../listing';
import type { Listing, Row, RowQuery, Rows } from '../views';

export interface BlockRow extends Row {
  readonly address: number;
  readonly size: number;
  readonly allocator: string;
  readonly owner: string;
  readonly isProgram: boolean;
  readonly site: string;
}

type AnyBlock = Block | InnerBlock;

const CELLS: Readonly<Record<string, (block: AnyBlock) => string | number>> = {
  address: ({ address }) => address,
  size: ({ size }) => size,
  allocator: ({ allocator }) => allocator,
  owner: ({ allocatedAt }) => allocatedAt.task,
  site: ({ allocatedAt }) => siteOf(allocatedAt),
};

function blockRow({ checks }: Inspected, block: AnyBlock): BlockRow {
  const { address, size, allocator, allocatedAt } = block;
  const outer = 'arena' in block ? checks.mungwall.live.get(block.arena) : block;
  return {
    subject: { kind: outer === block ? 'block' : 'inner-block', address },
    address,
    size,
    allocator,
    isProgram: outer?.isProgram ?? false,
    owner: allocatedAt.task,
    site: siteOf(allocatedAt),
  };
}

function matcher(text: string): (block: AnyBlock) => boolean {
  const known = new Map<string, boolean>();
  const inText = (cell: string): boolean => {
    let isHit = known.get(cell);
    if (isHit === undefined) known.set(cell, (isHit = cell.toLowerCase().includes(text)));
    return isHit;
  };
  const inNumber = numberMatcher(text);
  // Neighbouring blocks often share a call site, so the last result is reused.
  let last: AnyBlock | null = null;
  let isSiteMatch = false;
  return (block) => {
    const { address, size, allocator, allocatedAt } = block;
    if (allocatedAt !== last?.allocatedAt || allocator !== last.allocator)
      isSiteMatch = inText(allocator) || inText(allocatedAt.task) || inText(siteOf(allocatedAt));
    last = block;
    return isSiteMatch || inNumber(size) || inNumber(address);
  };
}

/** A key and an index fit in one number, and an array of numbers sorts much faster. */
function sorted(blocks: readonly AnyBlock[], sort: NonNullable<RowQuery['sort']>): Rows<AnyBlock> {
  const cell = Object.hasOwn(CELLS, sort.column) ? CELLS[sort.column] : undefined;
  const count = blocks.length;
  const keys = sortKeys(blocks.map(cell ?? (() => 0)));
  const packed = new Float64Array(count);
  for (let index = 0; index < count; index++) packed[index] = (keys[index] ?? 0) * count + index;
  packed.sort();
  if (sort.descending) packed.reverse();
  return { length: count, at: (rank) => blocks[(packed[rank] ?? NaN) % count] };
}

/** Lists blocks newest first, each followed by those that Allocate cut from it. */
export function blockRows(system: Inspected, query: RowQuery): Listing<BlockRow, Rows<BlockRow>> {
  const { mungwall, innerBlocks } = system.checks;
  const text = query.filter.trim().toLowerCase();
  const matches = text ? matcher(text) : () => true;
  const blocks: AnyBlock[] = [];
  for (const block of [...mungwall.live.values()].reverse()) {
    if (matches(block)) blocks.push(block);
    for (const inner of innerBlocks.within(block.address)) if (matches(inner)) blocks.push(inner);
  }
  const ordered = query.sort ? sorted(blocks, query.sort) : blocks;
  return {
    rows: mapLazily(ordered, (block) => blockRow(system, block)),
    problem: null,
    isArranged: true,
  };
}
