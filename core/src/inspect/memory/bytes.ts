/** Reads a range of memory for the hex view, and classifies each byte. */
import { ULONG } from '../../abi/types';
import { type Block, covers } from '../../checks/heap/blocks';
import { WALL_PATTERN } from '../../checks/heap/mungwall';
import type { PagedMemory } from '../../machine/paged-memory';
import type { Inspected } from '../inspected';
import { quarantinedBlocks } from './regions';

/** Some bits of an `uninitialised` byte are undefined. A `damaged` one is an overwritten wall. */
export type ByteKind =
  'used' | 'uninitialised' | 'wall' | 'damaged' | 'freed' | 'unallocated' | 'rom' | 'unmapped';

export interface ShownByte {
  readonly value: number;
  readonly kind: ByteKind;
  /** This is the address of the block that the byte or its wall belongs to. */
  readonly block: number | null;
}

export interface Bytes {
  readonly address: number;
  readonly bytes: readonly ShownByte[];
}

/** A pattern is a long that repeats at aligned addresses. */
function hasPattern(memory: PagedMemory, address: number, pattern: number): boolean {
  const shift = (ULONG.size - 1 - (address % ULONG.size)) * 8;
  return memory.read8(address) === ((pattern >>> shift) & 0xff);
}

function kindOfData({ masks }: PagedMemory, at: number): ByteKind {
  return masks?.maskAt(at, 1) ? 'uninitialised' : 'used';
}

function kindIn(memory: PagedMemory, block: Block, at: number): ByteKind {
  const { address, size, hasSizeLong, allocator, freedAt } = block;
  if (at >= address && at < address + size) {
    if (freedAt) return 'freed';
    return kindOfData(memory, at);
  }
  const isSizeLong = hasSizeLong && at < address && at >= address - ULONG.size;
  const isWhole = isSizeLong || allocator === 'AllocAbs' || hasPattern(memory, at, WALL_PATTERN);
  return isWhole ? 'wall' : 'damaged';
}

function kindOutside(memory: PagedMemory, at: number): ByteKind {
  const region = memory.regionAt(at);
  if (!region) return 'unmapped';
  if (region.kind === 'rom') return 'rom';
  return memory.firstForbidden(at, 1, false) === null ? kindOfData(memory, at) : 'unallocated';
}

export function bytesAt({ os, checks }: Inspected, address: number, length: number): Bytes {
  const { raw } = os.memory;
  const { live, quarantine } = checks.mungwall;
  const start = raw.physical(address);
  const near: Block[] = [];
  for (const blocks of [quarantinedBlocks(quarantine), live.values()]) {
    for (const block of blocks) {
      const { extent } = block;
      if (extent.start < start + length && extent.start + extent.length > start) near.push(block);
    }
  }
  const bytes = Array.from({ length }, (_, offset): ShownByte => {
    const at = raw.physical(address + offset);
    // A newer block lies inside an older one if that was given to AddMemList.
    const block = near.findLast((each) => covers(each, at));
    const kind = block ? kindIn(raw, block, at) : kindOutside(raw, at);
    return { value: raw.read8(at), kind, block: block?.address ?? null };
  });
  return { address, bytes };
}
