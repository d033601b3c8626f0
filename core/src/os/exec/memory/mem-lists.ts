/** A MemList describes several blocks that are allocated, and freed, together. */
import { ALLOC_ENTRY_FAILED, MEMF, MemList } from '../../../abi/exec/memory';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { free } from './heap';
import { allocateOrReclaim } from './mem-handlers';

/** Allocates every entry of a request, or none, and returns a new MemList of the results. */
export const AllocEntry = procedure('AllocEntry', (request: MemList) => ({ request, index: 0 }))
  .let('address', (os, { request }) =>
    allocateOrReclaim(os, {
      size: MemList.sizeFor(request.ml_NumEntries),
      requirements: MEMF.PUBLIC | MEMF.CLEAR,
      allocator: "AllocEntry's list",
    }),
  )
  .returnIf(
    (_, { address }) => !address,
    () => ALLOC_ENTRY_FAILED | MEMF.PUBLIC,
  )
  .let('result', (os, { address }) => new MemList(os.memory, address))
  .do((_, { request, result }) => (result.ml_NumEntries = request.ml_NumEntries))
  .while(
    (_, { result, index }) => index < result.ml_NumEntries,
    (loop) =>
      loop
        .let('block', (os, { request, result, index }) => {
          const { me_Addr: requirements, me_Length: size } = request.entry(index);
          result.entry(index).me_Length = size;
          return allocateOrReclaim(os, { size, requirements, allocator: 'AllocEntry' });
        })
        .returnIf(
          (_, { result, index, block }) => !block && result.entry(index).me_Length > 0,
          (os, { request, result, index }) => {
            FreeEntry(os, result);
            return ALLOC_ENTRY_FAILED | request.entry(index).me_Addr;
          },
        )
        .do((_, own) => (own.result.entry(own.index++).me_Addr = own.block)),
  )
  .returns((_, { address }) => address);

export function FreeEntry(os: Os, list: MemList): void {
  // The list may lie inside one of its own blocks, so it is read before anything is freed.
  const blocks = list.entries.map(({ me_Addr, me_Length }) => ({ me_Addr, me_Length }));
  for (const { me_Addr, me_Length } of blocks) free(os, me_Addr, me_Length, 'FreeEntry');
  free(os, list.address, MemList.sizeFor(blocks.length), 'FreeEntry');
}
