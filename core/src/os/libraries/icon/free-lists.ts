/** A FreeList remembers blocks, so that one call can free them all. */
import { MEMF, MemList } from '../../../abi/exec/memory';
import type { FreeList } from '../../../abi/workbench';
import { allocate, free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';

const ENTRIES_PER_LIST = 10;
const LIST_BYTES = MemList.sizeFor(ENTRIES_PER_LIST);

/** fl_NumFree counts the unused entries of the last MemList, which are filled from the back. */
export function AddFreeList(os: Os, list: FreeList, address: number, length: number): boolean {
  if (list.fl_NumFree <= 0) {
    const requirements = MEMF.PUBLIC | MEMF.CLEAR;
    const block = allocate(os, { size: LIST_BYTES, requirements, allocator: 'system' });
    if (!block) return false;
    const added = new MemList(os.memory, block);
    list.fl_NumFree = added.ml_NumEntries = ENTRIES_PER_LIST;
    list.fl_MemList.addTail(added);
  }
  const last = new MemList(os.memory, list.fl_MemList.mlh_TailPred);
  Object.assign(last.entry(--list.fl_NumFree), { me_Addr: address, me_Length: length });
  return true;
}

/** The FreeList may lie in one of its own blocks, so all is read before anything is freed. */
export function freeAll(os: Os, list: FreeList, caller: string): void {
  const lists = [...list.fl_MemList.members(MemList)];
  list.fl_MemList.initialise();
  list.fl_NumFree = 0;
  const blocks = lists.flatMap(({ address, entries }) => [
    ...entries.map(({ me_Addr, me_Length }) => [me_Addr, me_Length] as const),
    [address, MemList.sizeFor(entries.length)] as const,
  ]);
  for (const [address, length] of blocks) free(os, address, length, caller);
}

export function FreeFreeList(os: Os, list: FreeList): void {
  freeAll(os, list, 'FreeFreeList');
}
