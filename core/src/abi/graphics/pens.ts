/** What follows a PaletteExtra in its block: tables with an entry for each pen. */
import { UWORD } from '../types';
import { PaletteExtra } from './view';

export const MAX_PENS = 256;
/** This ends the chains of free and of shared pens. */
export const NO_PEN = 0xffff;

const TABLE_SIZE = MAX_PENS * UWORD.size;

/** The first two are those that pe_RefCnt and pe_AllocList point to. */
const TABLES = ['references', 'next', 'obtainedByPrograms'] as const;

export const PEN_TABLES_SIZE = TABLES.length * TABLE_SIZE;

/** Returns the address of a pen's word in one of the tables. */
export function penEntry(extra: PaletteExtra, table: (typeof TABLES)[number], pen: number): number {
  return extra.address + PaletteExtra.size + TABLES.indexOf(table) * TABLE_SIZE + pen * UWORD.size;
}
