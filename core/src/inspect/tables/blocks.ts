import type { Block } from '../../checks/blocks';
import type { Inspected } from '../inspected';
import { mapLazily, siteOf } from '../listing';
import type { Listing, Row, Rows } from '../views';

export interface BlockRow extends Row {
  readonly address: number;
  readonly size: number;
  readonly allocator: string;
  readonly owner: string;
  readonly isProgram: boolean;
  readonly site: string;
}

function blockRow({ address, size, allocator, isProgram, allocatedAt }: Block): BlockRow {
  return {
    subject: { kind: 'block', address },
    address,
    size,
    allocator,
    isProgram,
    owner: allocatedAt.task,
    site: siteOf(allocatedAt),
  };
}

/** Newest first. */
export function blockRows({ checks }: Inspected): Listing<BlockRow, Rows<BlockRow>> {
  return { rows: mapLazily([...checks.mungwall.live.values()].reverse(), blockRow), problem: null };
}
