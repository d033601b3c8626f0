import { LIB_EXTFUNC, LIB_VECTSIZE } from '../exec/libraries';
import { fn, type VectorTable, VOID } from './vector';

/**
 * Builds a table for functions that only need a name, so that a call to one can be reported. The
 * names are in order of offset, after the four standard vectors. A dash is a private or reserved
 * slot.
 */
export function namesOnly(names: string): VectorTable {
  const entries = names
    .trim()
    .split(/\s+/)
    .map((name, index) => [name, fn(LIB_EXTFUNC - (index + 1) * LIB_VECTSIZE, VOID)] as const);
  return Object.fromEntries(entries.filter(([name]) => name !== '-'));
}
