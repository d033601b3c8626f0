import { allocateSystem } from '../exec/memory/heap';
import type { Os } from '../kernel/os';

/** Cleared memory that the caller must give back, and so can leak. It knows its own size. */
export function allocateForCaller(os: Os, size: number): number {
  return allocateSystem(os, size, 'AllocVec');
}
