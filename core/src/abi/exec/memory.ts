/** exec/memory.h. */
import { struct } from '../struct';
import { APTR, flagsOf, ULONG, UWORD } from '../types';
import { NODE } from './lists';

export const MEMF = {
  PUBLIC: 1 << 0,
  CHIP: 1 << 1,
  FAST: 1 << 2,
  LOCAL: 1 << 8,
  '24BITDMA': 1 << 9,
  KICK: 1 << 10,
  CLEAR: 1 << 16,
  LARGEST: 1 << 17,
  REVERSE: 1 << 18,
  TOTAL: 1 << 19,
  NO_EXPUNGE: 2 ** 31,
} as const;
export const MemoryFlags = flagsOf(ULONG, MEMF);
/** The flags that say which memory is wanted, rather than how to allocate it. */
export const MEMF_ATTRIBUTES = 0xffff;

/** Every chunk's address and size is a multiple of this. */
export const MEM_BLOCKSIZE = 8;

export class MemChunk extends struct('MemChunk', { mc_Next: APTR, mc_Bytes: ULONG }) {}

export class MemHeader extends struct('MemHeader', {
  mh_Node: NODE,
  mh_Attributes: flagsOf(UWORD, MEMF),
  mh_First: APTR,
  mh_Lower: APTR,
  mh_Upper: APTR,
  mh_Free: ULONG,
}) {}

/** `me_Addr` is a union: it holds the requirements in a request, and the address in a result. */
export class MemEntry extends struct('MemEntry', { me_Addr: APTR, me_Length: ULONG }) {}

/** The MemEntry array follows the struct. */
export class MemList extends struct('MemList', { ml_Node: NODE, ml_NumEntries: UWORD }) {
  static sizeFor(entries: number): number {
    return MemList.size + entries * MemEntry.size;
  }

  entry(index: number): MemEntry {
    return new MemEntry(this.memory, this.address + MemList.sizeFor(index));
  }

  get entries(): MemEntry[] {
    return Array.from({ length: this.ml_NumEntries }, (_, index) => this.entry(index));
  }
}

/** Tells a low-memory handler about the allocation that failed. */
export class MemHandlerData extends struct('MemHandlerData', {
  memh_RequestSize: ULONG,
  memh_RequestFlags: MemoryFlags,
  memh_Flags: ULONG,
}) {}

/** The handler has been called for this allocation before. */
export const MEMHF_RECYCLE = 1 << 0;
/** A low-memory handler returns one of these. */
export const MEM = { DID_NOTHING: 0, ALL_DONE: -1, TRY_AGAIN: 1 } as const;

/** AllocEntry returns this with the requirements that it could not meet. */
export const ALLOC_ENTRY_FAILED = 2 ** 31;
