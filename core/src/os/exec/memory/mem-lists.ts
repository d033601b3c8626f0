/** Several blocks that are allocated, and freed, together. */
import { ALLOC_ENTRY_FAILED, MEMF, MemList } from '../../../abi/exec/memory';
import { ref } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { andThen, continuation, later, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { free } from './heap';
import { allocateOrReclaim } from './mem-handlers';

const MEM_LIST = ref(() => MemList);

/** Allocates every entry of a request, or none, and returns a new MemList of the results. */
export function AllocEntry(os: Os, request: MemList): Outcome<number> {
  const list = allocateOrReclaim(os, {
    size: MemList.sizeFor(request.ml_NumEntries),
    requirements: MEMF.PUBLIC | MEMF.CLEAR,
    allocator: "AllocEntry's list",
  });
  return andThen(os, list, listAllocated(request));
}

const listAllocated = continuation('List/AllocEntry', [MEM_LIST], (os, request, address) => {
  if (!address) return ALLOC_ENTRY_FAILED | MEMF.PUBLIC;
  const result = new MemList(os.memory, address);
  result.ml_NumEntries = request.ml_NumEntries;
  return allocateEntry(os, request, result, 0);
});

function allocateEntry(os: Os, request: MemList, result: MemList, index: number): Outcome<number> {
  if (index >= result.ml_NumEntries) return result.address;
  const { me_Addr: requirements, me_Length } = request.entry(index);
  result.entry(index).me_Length = me_Length;
  const entry = allocateOrReclaim(os, { size: me_Length, requirements, allocator: 'AllocEntry' });
  return andThen(os, entry, entryAllocated(request, result, index));
}

/** Each entry is a step of its own, so that a long list cannot exhaust the host's stack. */
const nextEntry = continuation('Next/AllocEntry', [MEM_LIST, MEM_LIST, ULONG], allocateEntry);

const entryAllocated = continuation(
  'Entry/AllocEntry',
  [MEM_LIST, MEM_LIST, ULONG],
  (os, request, result, index, address): Outcome<number> => {
    const entry = result.entry(index);
    entry.me_Addr = address;
    if (address || entry.me_Length === 0) return later(nextEntry(request, result, index + 1));
    FreeEntry(os, result);
    return ALLOC_ENTRY_FAILED | request.entry(index).me_Addr;
  },
);

export function FreeEntry(os: Os, list: MemList): void {
  // The list may lie inside one of its own blocks, so it is read before anything is freed.
  const blocks = list.entries.map(({ me_Addr, me_Length }) => ({ me_Addr, me_Length }));
  for (const { me_Addr, me_Length } of blocks) free(os, me_Addr, me_Length, 'FreeEntry');
  free(os, list.address, MemList.sizeFor(blocks.length), 'FreeEntry');
}
