/** Pools have no puddles here: each block is an allocation of its own, so that it has walls. */
import { MEMF, MemoryFlags } from '../../../abi/exec/memory';
import { struct } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { returnToFreeLists } from './heap';
import { allocateOrReclaim } from './mem-handlers';

/** The layout of a pool is private to Exec. */
class Pool extends struct('Pool', {
  requirements: MemoryFlags,
  puddleSize: ULONG,
  threshSize: ULONG,
}) {}

export function CreatePool(
  os: Os,
  requirements: number,
  puddleSize: number,
  threshSize: number,
): Outcome<number> {
  if (threshSize > puddleSize) return 0;
  const header = allocateOrReclaim(os, {
    size: Pool.size,
    requirements: MEMF.PUBLIC,
    allocator: 'CreatePool',
  });
  return andThen(os, header, fillInPool(requirements, puddleSize, threshSize));
}

const fillInPool = continuation(
  'FillInPool',
  [ULONG, ULONG, ULONG],
  (os, requirements, puddleSize, threshSize, address) => {
    const pool = new Pool(os.memory, address);
    if (address) Object.assign(pool, { requirements, puddleSize, threshSize });
    return address;
  },
);

/** Frees the pool with all that is still in it. */
export function DeletePool(os: Os, pool: number): void {
  if (pool) returnToFreeLists(os, os.seam.deletingPool(pool));
}

export function AllocPooled(os: Os, pool: number, size: number): Outcome<number> {
  const { requirements } = new Pool(os.memory, pool);
  return pool && allocateOrReclaim(os, { size, requirements, allocator: 'AllocPooled', pool });
}

export function FreePooled(os: Os, pool: number, address: number, size: number): void {
  if (!address) return;
  returnToFreeLists(os, os.seam.freeing({ address, size, pool, caller: 'FreePooled' }));
}
