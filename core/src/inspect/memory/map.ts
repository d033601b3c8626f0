/** Draws a map of a range of memory, in cells that each stand for some bytes. */
import { MEM_BLOCKSIZE, type MemHeader } from '../../abi/exec/memory';
import type { Block } from '../../checks/heap/blocks';
import type { Inspected } from '../inspected';
import { type LegendEntry, Owners } from './owners';
import { quarantinedBlocks, regionHeaders, visitFreeChunks } from './regions';

/** A cell that holds several things shows the last of these, unless it holds a live block. */
const KINDS = ['outside', 'reserved', 'free', 'wall', 'quarantine'] as const;
const [RESERVED, FREE, WALL, QUARANTINE] = [1, 2, 3, 4];

export interface MapQuery {
  readonly region: number;
  readonly cells: number;
  /** Without a window, the map shows the part of the region that is in use. */
  readonly window?: { readonly start: number; readonly cellBytes: number };
}

export interface MemoryMap {
  /** These are the bounds of the region. */
  readonly lower: number;
  readonly upper: number;
  readonly start: number;
  readonly cellBytes: number;
  /** These give each cell's entry in the legend, and the block that covers most of it, or zero. */
  readonly kinds: Uint8Array;
  readonly blocks: Uint32Array;
  readonly legend: readonly LegendEntry[];
}

/** Returns a window on the whole region, except for the free chunk at its end. */
function usedWindow(header: MemHeader, cells: number): NonNullable<MapQuery['window']> {
  const { mh_Lower: start, mh_Upper: upper } = header;
  let end = upper;
  visitFreeChunks(header, (chunk, length) => {
    if (chunk + length === upper) end = chunk;
  });
  const needed = Math.max(MEM_BLOCKSIZE, (end - start) / cells);
  return { start, cellBytes: 2 ** Math.ceil(Math.log2(needed)) };
}

class Picture {
  readonly kinds: Uint8Array;
  readonly blocks: Uint32Array;
  /** This counts how many of each cell's bytes belong to what the cell shows. */
  private readonly weights: Uint32Array;

  constructor(
    private readonly start: number,
    private readonly cellBytes: number,
    cells: number,
  ) {
    this.kinds = new Uint8Array(cells);
    this.blocks = new Uint32Array(cells);
    this.weights = new Uint32Array(cells);
  }

  paint(address: number, length: number, kind: number, block = 0): void {
    const { kinds, weights, cellBytes } = this;
    const from = Math.max(0, address - this.start);
    const to = Math.min(kinds.length * cellBytes, address + length - this.start);
    for (let cell = Math.floor(from / cellBytes); cell * cellBytes < to; cell++) {
      const weight = Math.min(to, (cell + 1) * cellBytes) - Math.max(from, cell * cellBytes);
      const lead = Math.min(kind, KINDS.length) - Math.min(kinds[cell] ?? 0, KINDS.length);
      if (weight <= 0 || lead < 0 || (lead === 0 && weight < (weights[cell] ?? 0))) continue;
      kinds[cell] = kind;
      weights[cell] = weight;
      this.blocks[cell] = block;
    }
  }

  paintWithWalls({ address, size, extent }: Block, kind: number): void {
    this.paint(extent.start, extent.length, WALL, address);
    this.paint(address, size, kind, address);
  }
}

/**
 * Returns null if there is no such region. It makes one pass over the blocks, and does not sort
 * them.
 */
export function memoryMap({ os, checks }: Inspected, query: MapQuery): MemoryMap | null {
  const header = regionHeaders(os)[query.region];
  if (!header) return null;
  const { mh_Lower: lower, mh_Upper: upper } = header;
  const { start, cellBytes } = query.window ?? usedWindow(header, query.cells);
  const picture = new Picture(start, cellBytes, query.cells);
  const owners = new Owners(KINDS.map((kind) => ({ label: kind, colour: kind })));
  picture.paint(lower, upper - lower, RESERVED);
  visitFreeChunks(header, (chunk, length) => picture.paint(chunk, length, FREE));
  const isInside = ({ address }: { address: number }): boolean =>
    address >= lower && address < upper;
  for (const block of quarantinedBlocks(checks.mungwall.quarantine))
    if (isInside(block)) picture.paintWithWalls(block, QUARANTINE);
  for (const block of checks.mungwall.live.values()) {
    const kind = owners.entryFor(block);
    if (isInside(block)) picture.paintWithWalls(block, kind);
  }
  const { kinds, blocks } = picture;
  return { lower, upper, start, cellBytes, kinds, blocks, legend: owners.legend };
}
