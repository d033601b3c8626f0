import { type Block, covers } from '../../checks/heap/blocks';
import type { Inspected } from '../inspected';

/** Finds the live or freed block that has an address inside it or in its walls. */
export function blockAround({ os, checks }: Inspected, address: number): Block | undefined {
  const { index, quarantine } = checks.mungwall;
  const hasIt = (block: Block | undefined): boolean => !!block && covers(block, address);
  const live = [index.atOrBelow(address), index.above(address)].find(hasIt);
  if (live) return live;
  // A block that has left the quarantine counts only until its memory is used again.
  const isFree = os.memory.raw.firstForbidden(address, 1, false) !== null;
  return isFree ? (quarantine.holding(address) ?? quarantine.blocks.find(hasIt)) : undefined;
}
