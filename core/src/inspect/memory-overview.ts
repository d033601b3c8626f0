import type { MemHeader } from '../abi/exec/memory';
import type { Inspected } from './inspected';
import { regionHeaders, visitFreeChunks } from './memory/regions';
import type { MemoryOverview, RegionSummary } from './views';

function summaryOf(header: MemHeader): RegionSummary {
  let [largest, chunks] = [0, 0];
  const isSound = visitFreeChunks(header, (_, length) => {
    largest = Math.max(largest, length);
    chunks++;
  });
  const free = header.mh_Free;
  return {
    name: header.mh_Node.name,
    size: header.mh_Upper - header.mh_Lower,
    free,
    largest: isSound ? largest : null,
    chunks,
    fragmentation: free > largest ? 1 - largest / free : 0,
  };
}

export function memoryOverview({ os, checks, memoryHistory }: Inspected): MemoryOverview {
  return {
    regions: regionHeaders(os).map(summaryOf),
    quarantined: checks.mungwall.quarantine.heldBytes,
    history: memoryHistory.upToNow,
  };
}
