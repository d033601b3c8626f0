import { allocateSystem } from '../exec/memory/heap';
import type { Os } from '../kernel/os';

/**
 * Allocates cleared memory that the caller must free, so that it shows as a leak if it does not.
 * The block records its own size, as AllocVec's do.
 */
export function allocateForCaller(os: Os, size: number): number {
  return allocateSystem(os, size, 'AllocVec');
}
