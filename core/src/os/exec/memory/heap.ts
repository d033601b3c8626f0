/** Allocates and frees system memory for the rest of the OS. */
import { MEM_BLOCKSIZE, MEMF, MEMF_ATTRIBUTES, MemHeader } from '../../../abi/exec/memory';
import { writeString } from '../../../abi/memory';
import type { Struct, StructType } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import type { Allocator, Extent } from '../../kernel/allocator-seam';
import type { Os } from '../../kernel/os';
import { giveBack, roundToBlocks, takeFirstFit, takeLastFit } from './free-list';

export interface Request {
  readonly size: number;
  /** These are MEMF_ flags. */
  readonly requirements: number;
  readonly allocator: Allocator;
  /** This keeps the size in the long before the block, as AllocVec does. */
  readonly hasSizeLong?: boolean;
  readonly pool?: number;
  readonly lentAs?: string;
}

/**
 * Returns the headers with these attributes, best first. They read without the access checks, since
 * free memory is forbidden to programs.
 */
export function memoryHeaders(os: Os, requirements = 0): MemHeader[] {
  return [...os.observed.MemList.members(MemHeader)].filter((each) =>
    hasAttributes(each, requirements),
  );
}

function hasAttributes(header: MemHeader, requirements: number): boolean {
  const attributes = requirements & MEMF_ATTRIBUTES;
  return (header.mh_Attributes & attributes) === attributes;
}

/**
 * Finds an address's innermost header, since AddMemList may have been given a part of another's
 * memory.
 */
export function headerOf(
  os: Os,
  address: number,
  headers = memoryHeaders(os),
): MemHeader | undefined {
  let innermost: MemHeader | undefined;
  for (const header of headers) {
    if (address < header.mh_Lower || address >= header.mh_Upper) continue;
    if (!innermost || header.mh_Lower > innermost.mh_Lower) innermost = header;
  }
  return innermost;
}

/** Returns 0 if the header has no room. */
export function allocateFrom(os: Os, header: MemHeader, request: Request): number {
  const { size, requirements, allocator, hasSizeLong = false, pool = 0, lentAs } = request;
  const front = os.seam.wallSize + (hasSizeLong ? MEM_BLOCKSIZE : 0);
  const length = front + roundToBlocks(size) + os.seam.wallSize;
  const take = requirements & MEMF.REVERSE ? takeLastFit : takeFirstFit;
  const start = take(header, length, os.freeLists.indexOf(header));
  if (!start) return 0;
  const address = start + front;
  const isCleared = (requirements & MEMF.CLEAR) !== 0;
  os.seam.allocated(
    { address, size, hasSizeLong, allocator, lentAs, pool, extent: { start, length } },
    isCleared,
  );
  if (hasSizeLong) os.memory.raw.write32(address - ULONG.size, size + ULONG.size);
  if (isCleared) os.memory.raw.fill(address, size, 0);
  return address;
}

/** Returns 0 if there is no room, or if nothing was asked for. */
export function allocate(os: Os, request: Request): number {
  if (request.size === 0) return 0;
  for (const header of memoryHeaders(os, request.requirements)) {
    do {
      const address = allocateFrom(os, header, request);
      if (address) return address;
    } while (releaseHeldMemory(os));
  }
  return 0;
}

/** Frees a block. Without a size, it must have been allocated with its size long. */
export function free(os: Os, address: number, size: number | null, caller: string): void {
  if (address) returnToFreeLists(os, os.seam.freeing({ address, size, caller }));
}

/** Gets back the freed blocks that the checks still hold. Says whether there were any. */
export function releaseHeldMemory(os: Os): boolean {
  const held = os.seam.releaseHeld();
  returnToFreeLists(os, held);
  return held.length > 0;
}

export function returnToFreeLists(os: Os, extents: readonly Extent[]): void {
  if (extents.length === 0) return;
  const headers = memoryHeaders(os);
  const shares = headers.map((header) => ({
    header,
    lower: header.mh_Lower,
    upper: header.mh_Upper,
    own: [] as Extent[],
  }));
  const innermostFirst = [...shares].sort((a, b) => b.lower - a.lower);
  for (const extent of extents) {
    const { start } = extent;
    innermostFirst.find(({ lower, upper }) => start >= lower && start < upper)?.own.push(extent);
  }
  for (const { header, own } of shares)
    if (own.length) giveBack(header, own, os.freeLists.indexForFreeing(header, own));
}

/**
 * Allocates cleared memory for `freeSystem` to free. If an `allocator` is named, the program that
 * called that function must have it freed.
 */
export function allocateSystem(os: Os, size: number, allocator: Allocator = 'system'): number {
  return allocate(os, {
    size,
    requirements: MEMF.PUBLIC | MEMF.CLEAR,
    allocator,
    hasSizeLong: true,
  });
}

/**
 * Allocates cleared memory whose address programs get to know. A finding calls it `lentAs`, and it
 * keeps its contents when it is freed, so that a late use does no further harm.
 */
export function allocateLent(
  os: Os,
  size: number,
  lentAs: string,
  allocator: Allocator = 'system',
): number {
  const requirements = MEMF.PUBLIC | MEMF.CLEAR;
  return allocate(os, { size, requirements, allocator, lentAs, hasSizeLong: true });
}

export function newLent<T extends Struct>(
  os: Os,
  type: StructType<T>,
  lentAs: string,
  allocator?: Allocator,
): T | null {
  const address = allocateLent(os, type.size, lentAs, allocator);
  return address ? new type(os.memory, address) : null;
}

export function freeSystem(os: Os, block: Struct | number | null): void {
  free(os, typeof block === 'number' ? block : (block?.address ?? 0), null, 'the system');
}

export function newStruct<T extends Struct>(
  os: Os,
  type: StructType<T>,
  extra = 0,
  allocator?: Allocator,
): T | null {
  const address = allocateSystem(os, type.size + extra, allocator);
  return address ? new type(os.memory, address) : null;
}

export function newString(os: Os, text: string): number {
  const address = allocateSystem(os, text.length + 1);
  if (address) writeString(os.memory, address, text);
  return address;
}
