import { MEMF } from '../../abi/exec/memory';
import { allocateOrReclaim } from '../exec/memory/mem-handlers';
import type { ActionHandler } from './handler';

const MORE_THAN_THERE_IS = 0x7ffffff0;

/** As `Avail FLUSH` does: a request that must fail makes every low-memory handler give way. */
export const flush: ActionHandler = {
  needsTask: true,
  run: (os) =>
    allocateOrReclaim(os, {
      size: MORE_THAN_THERE_IS,
      requirements: MEMF.PUBLIC,
      allocator: 'system',
    }),
};
