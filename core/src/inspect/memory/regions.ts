import { MemHeader } from '../../abi/exec/memory';
import { GuestError } from '../../abi/guest-error';
import { listMembers } from '../../abi/list-walks';
import type { Block } from '../../checks/heap/blocks';
import type { Quarantine } from '../../checks/heap/quarantine';
import { ChunkCursor } from '../../os/exec/memory/free-list';
import type { Os } from '../../os/kernel/os';

const MAX_REGIONS = 16;
/** A free list that a guest has made up could be millions of chunks long. */
const MAX_CHUNKS = 500_000;

export function regionHeaders(os: Os): MemHeader[] {
  return listMembers(MemHeader, [os.observed.MemList]).rows.slice(0, MAX_REGIONS);
}

/** Visits the free chunks in order of address. Returns false if it could not get to their end. */
export function visitFreeChunks(
  header: MemHeader,
  visit: (start: number, length: number) => void,
): boolean {
  try {
    const cursor = new ChunkCursor(header);
    for (let count = 0; cursor.start && count < MAX_CHUNKS; cursor.advance(), count++)
      visit(cursor.start, cursor.length);
    return cursor.start === 0;
  } catch (error) {
    if (error instanceof GuestError) return false;
    throw error;
  }
}

/** Returns the freed blocks whose memory is not yet back in the free lists. They are the newest. */
export function quarantinedBlocks({ blocks, heldBytes }: Quarantine): Block[] {
  let left = heldBytes;
  return blocks.filter(({ extent }) => (left -= extent.length) >= 0);
}
