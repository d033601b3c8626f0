/** Judges a request to free memory: which block it means, and what is wrong with it. */
import { MEM_BLOCKSIZE } from '../../abi/exec/memory';
import { hex, type Memory } from '../../abi/memory';
import { ULONG } from '../../abi/types';
import { roundToBlocks } from '../../os/exec/memory/free-list';
import type { FreeRequest } from '../../os/kernel/allocator-seam';
import type { Evidence } from '../report/findings';
import type { BlockIndex } from './block-index';
import { aboutBlock, type Block, describeBlock } from './blocks';
import type { Quarantine } from './quarantine';

interface Heap {
  readonly memory: Memory;
  readonly live: ReadonlyMap<number, Block>;
  readonly index: BlockIndex;
  readonly quarantine: Quarantine;
}

export interface FreeDecision {
  /** This is the block to free, or null if the request must be ignored. */
  readonly block: Block | null;
  readonly fault?: Omit<Evidence, 'where'>;
}

export function judgeFree(heap: Heap, request: FreeRequest): FreeDecision {
  const { address, size, caller, pool = 0 } = request;
  const block = heap.live.get(address);
  if (block?.allocator === 'AllocAbs' || !block) {
    const meant = absoluteToFree(heap, request) ?? segmentToFree(heap, request);
    if (meant && !pool) return { block: meant };
  }
  if (!block) return refuseUnknownAddress(heap, request);
  if (!matchesAllocator(request, block)) return refuse('bad-free', given(caller, block), block);
  if (block.pool !== pool)
    return refuse('bad-free', `${given(caller, block)} that is in another pool`, block);
  if (size === null || size === block.size) return { block };
  const message = `${caller} was told ${size} bytes for ${describeBlock(block)}`;
  return { block, fault: { kind: 'wrong-size-free', message, ...aboutBlock(block) } };
}

function given(caller: string, block: Block): string {
  return `${caller} was given ${describeBlock(block)}`;
}

function matchesAllocator({ size, caller, pool }: FreeRequest, block: Block): boolean {
  if (block.layer === 'c') return false;
  if (caller === 'DeletePool' || block.allocator === 'CreatePool') {
    return caller === 'DeletePool' && block.allocator === 'CreatePool';
  }
  return block.hasSizeLong === (size === null) && (block.pool === 0) === (pool === undefined);
}

/** AllocAbs rounds a range outwards, and so does FreeMem when it is given the same range. */
function absoluteToFree({ live }: Heap, { address, size }: FreeRequest): Block | undefined {
  const slack = address % MEM_BLOCKSIZE;
  const block = live.get(address - slack);
  const isSame = size !== null && roundToBlocks(size + slack) === block?.extent.length;
  return isSame && block.allocator === 'AllocAbs' ? block : undefined;
}

/** A segment's layout is documented, so programs free one by hand or make one with AllocMem. */
function segmentToFree({ live, memory }: Heap, request: FreeRequest): Block | undefined {
  const { address, size, caller } = request;
  if (caller === 'UnLoadSeg') {
    const handMade = live.get(address - ULONG.size);
    return handMade?.size === memory.read32(address - ULONG.size) ? handMade : undefined;
  }
  const loaded = live.get(address + ULONG.size);
  return loaded?.allocator === 'LoadSeg' && size === loaded.size + ULONG.size ? loaded : undefined;
}

function refuseUnknownAddress(
  { index, quarantine }: Heap,
  { address, caller }: FreeRequest,
): FreeDecision {
  const freed = quarantine.freedAt(address);
  if (freed) {
    const message = `${caller} was given ${describeBlock(freed)} that is already free`;
    return refuse('double-free', message, freed);
  }
  const below = index.atOrBelow(address);
  const around = below && address < below.address + below.size ? below : undefined;
  const what = around
    ? `an address ${address - around.address} bytes into ${describeBlock(around)}`
    : `${hex(address)}, which is not an allocated block`;
  return refuse('bad-free', `${caller} was given ${what}`, around);
}

function refuse(kind: 'bad-free' | 'double-free', message: string, about?: Block): FreeDecision {
  return { block: null, fault: { kind, message, ...(about && aboutBlock(about)) } };
}
