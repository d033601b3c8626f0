/** A MemList describes several blocks that are allocated, and freed, together. */
import { ALLOC_ENTRY_FAILED, MEMF, MemList } from '../../../abi/exec/memory';
import { ref } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import type { Outcome } from '../../kernel/calls/continuation';
import { fail, loopWhile, onFailure, sequence } from '../../kernel/calls/sequence';
import type { Os } from '../../kernel/os';
import { free } from './heap';
import { allocateOrReclaim } from './mem-handlers';

const MEM_LIST = ref(() => MemList);

/** Allocates every entry of a request, or none, and returns a new MemList of the results. */
export function AllocEntry(os: Os, request: MemList): Outcome<number> {
  return allocEntry(os, { request, result: request, index: 0 });
}

const allocEntry = sequence(
  'Steps/AllocEntry',
  { request: MEM_LIST, result: MEM_LIST, index: ULONG },
  (os, { request }) =>
    allocateOrReclaim(os, {
      size: MemList.sizeFor(request.ml_NumEntries),
      requirements: MEMF.PUBLIC | MEMF.CLEAR,
      allocator: "AllocEntry's list",
    }),
  (os, own, address) => {
    if (!address) return fail(ALLOC_ENTRY_FAILED | MEMF.PUBLIC);
    own.result = new MemList(os.memory, address);
    return (own.result.ml_NumEntries = own.request.ml_NumEntries);
  },
  onFailure((os, { result }) => FreeEntry(os, result)),
  loopWhile(
    (_, { result, index }) => index < result.ml_NumEntries,
    (os, { request, result, index }) => {
      const { me_Addr: requirements, me_Length: size } = request.entry(index);
      result.entry(index).me_Length = size;
      return allocateOrReclaim(os, { size, requirements, allocator: 'AllocEntry' });
    },
    (_, own, address) => {
      const entry = own.result.entry(own.index);
      entry.me_Addr = address;
      if (address || entry.me_Length === 0) return own.index++;
      return fail(ALLOC_ENTRY_FAILED | own.request.entry(own.index).me_Addr);
    },
  ),
  (_, { result }) => result,
);

export function FreeEntry(os: Os, list: MemList): void {
  // The list may lie inside one of its own blocks, so it is read before anything is freed.
  const blocks = list.entries.map(({ me_Addr, me_Length }) => ({ me_Addr, me_Length }));
  for (const { me_Addr, me_Length } of blocks) free(os, me_Addr, me_Length, 'FreeEntry');
  free(os, list.address, MemList.sizeFor(blocks.length), 'FreeEntry');
}
