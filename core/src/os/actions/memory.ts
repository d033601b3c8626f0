import { MEMF } from '../../abi/exec/memory';
import { allocateOrReclaim } from '../exec/memory/mem-handlers';
import type { ActionHandler } from './handler';

const MORE_THAN_THERE_IS = 0x7ffffff0;

/**
 * Flushes memory as `Avail FLUSH` does: an allocation that must fail runs every low-memory handler.
 */
export const flush: ActionHandler = {
  needsTask: true,
  run: (os) =>
    allocateOrReclaim(os, {
      size: MORE_THAN_THERE_IS,
      requirements: MEMF.PUBLIC,
      allocator: 'system',
    }),
};
