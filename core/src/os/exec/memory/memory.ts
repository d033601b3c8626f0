import { NT } from '../../../abi/exec/lists';
import { MEM_BLOCKSIZE, MEMF, MemHeader } from '../../../abi/exec/memory';
import { GuestError } from '../../../abi/guest-error';
import { hex } from '../../../abi/memory';
import type { Extent } from '../../kernel/allocator-seam';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import {
  freeChunks,
  giveBack,
  initialiseFreeList,
  largestChunk,
  roundToBlocks,
  takeAt,
  takeFirstFit,
} from './free-list';
import { free, headerOf, memoryHeaders, releaseHeldMemory } from './heap';
import { allocateOrReclaim } from './mem-handlers';

export function AllocMem(os: Os, size: number, requirements: number): Outcome<number> {
  return allocateOrReclaim(os, { size, requirements, allocator: 'AllocMem' });
}

export function FreeMem(os: Os, address: number, size: number): void {
  free(os, address, size, 'FreeMem');
}

export function AllocVec(os: Os, size: number, requirements: number): Outcome<number> {
  return allocateOrReclaim(os, { size, requirements, allocator: 'AllocVec', hasSizeLong: true });
}

export function FreeVec(os: Os, address: number): void {
  free(os, address, null, 'FreeVec');
}

/** Takes the given range, rounded outwards, if all of it is free. It has no room for walls. */
export function AllocAbs(os: Os, byteSize: number, location: number): number {
  const header = byteSize ? headerOf(os, location) : undefined;
  if (!header) return 0;
  releaseHeldMemory(os);
  const address = location - (location % MEM_BLOCKSIZE);
  const size = location + byteSize - address;
  const extent = { start: address, length: roundToBlocks(size) };
  if (!takeAt(header, address, extent.length)) return 0;
  os.seam.allocated({ address, size, hasSizeLong: false, allocator: 'AllocAbs', pool: 0, extent });
  return address;
}

/** Gives a range to the system. Its first bytes become its MemHeader. */
export function AddMemList(
  os: Os,
  size: number,
  attributes: number,
  priority: number,
  base: number,
  name: number,
): void {
  const { raw } = os.memory;
  const lower = roundToBlocks(base + MemHeader.size);
  const upper = base + size - ((base + size) % MEM_BLOCKSIZE);
  if (upper <= lower) throw new GuestError(`${size} bytes are too few for a memory list`);
  if (!raw.isWritable(base, size)) {
    throw new GuestError(`The ${size} bytes at ${hex(base)} are not memory that can be given away`);
  }
  const header = new MemHeader(raw, base);
  header.mh_Node.ln_Type = NT.MEMORY;
  header.mh_Node.ln_Pri = priority;
  header.mh_Node.ln_Name = name;
  header.mh_Attributes = attributes;
  initialiseFreeList(header, lower, upper);
  os.sysBase.MemList.enqueue(header);
  os.seam.donated({ start: lower, length: upper - lower });
}

export function AvailMem(os: Os, requirements: number): number {
  if (requirements & MEMF.CLEAR) os.events.emit('wallScanWanted', null);
  // Programs compare two of these to find their own leaks, so freed memory must count as free.
  releaseHeldMemory(os);
  const headers = memoryHeaders(os, requirements);
  if (requirements & MEMF.LARGEST) {
    // Programs go on to allocate this much, with AllocMem or AllocVec, so the walls must fit too.
    const overhead = 2 * os.seam.wallSize + MEM_BLOCKSIZE;
    const largest = headers.map((header) => largestChunk(header, os.freeLists.indexOf(header)));
    return Math.max(0, Math.max(...largest) - overhead);
  }
  const amount = (header: MemHeader): number =>
    requirements & MEMF.TOTAL ? header.mh_Upper - header.mh_Lower : header.mh_Free;
  return headers.reduce((sum, header) => sum + amount(header), 0);
}

export function TypeOfMem(os: Os, address: number): number {
  return headerOf(os, address)?.mh_Attributes ?? 0;
}

/** Takes memory straight from a free list, with no walls and no owner. */
export function Allocate(os: Os, header: MemHeader, size: number): number {
  if (size === 0) return 0;
  const system = systemHeader(os, header);
  const length = roundToBlocks(size);
  const address = takeFirstFit(system ?? header, length);
  if (system && address) os.memory.raw.protect(address, length, 'read-write');
  else if (address) os.events.emit('subAllocated', { address, size });
  return address;
}

export function Deallocate(os: Os, header: MemHeader, address: number, size: number): void {
  if (size === 0) return;
  const system = systemHeader(os, header);
  const start = address - (address % MEM_BLOCKSIZE);
  const length = roundToBlocks(address + size - start);
  try {
    giveBack(system ?? header, [{ start, length }]);
  } catch (error) {
    const overlaps = (chunk: Extent): boolean =>
      chunk.start < start + length && start < chunk.start + chunk.length;
    if (!(error instanceof GuestError) || !freeChunks(system ?? header).some(overlaps)) throw error;
    os.events.emit('deallocatedTwice', { start: address, length: size });
    return;
  }
  if (system) os.memory.raw.protect(start, length, 'none');
  else os.events.emit('subAllocationFreed', { start, length });
}

function systemHeader(os: Os, header: MemHeader): MemHeader | undefined {
  return memoryHeaders(os).find((each) => each.is(header));
}

export function CopyMem(os: Os, source: number, destination: number, size: number): void {
  os.memory.copy(source, destination, size);
}

export function CopyMemQuick(os: Os, source: number, destination: number, size: number): void {
  CopyMem(os, source, destination, size - (size % 4));
}
