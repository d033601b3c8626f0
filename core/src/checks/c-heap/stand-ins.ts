/**
 * A runtime packs its blocks tightly and reuses them at once, which hides faults. So the program
 * is given a stand-in for each: a block of the same size from Exec, with walls and a quarantine.
 * The allocator still runs, and sees only its own block, which is called the original.
 */
import type { MemHeader } from '../../abi/exec/memory';
import { AddressTable } from '../../machine/address-table';
import { Cell, Table } from '../../machine/checkpoint';
import { roundToBlocks, takeFirstFit } from '../../os/exec/memory/free-list';
import { headerOf, releaseHeldMemory, returnToFreeLists } from '../../os/exec/memory/heap';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import type { Block } from '../heap/blocks';
import type { Family } from './functions';

/** Stand-ins take at most this share of a kind of memory, and leave the rest to the program. */
const MAX_SHARE = 1 / 3;

export interface StandIn {
  readonly block: Block;
  readonly original: number;
  readonly family: Family;
  /** This is the number of the instruction at which the allocator was entered. */
  readonly when: number;
  /** The segment list of the module whose allocator made the original. */
  readonly segList: number;
  /** The C library took it for its own use, such as for a FILE or for the arguments of `main`. */
  readonly isRuntimes: boolean;
  /** The Exec block that was allocated for this original alone, if there is one. */
  readonly ownArena: Block | null;
}

export interface Request extends Omit<StandIn, 'block'> {
  readonly size: number;
  readonly allocator: string;
  readonly where: Backtrace;
}

export class StandIns {
  readonly byAddress = new Table<number, StandIn>();
  private readonly byOriginal = new AddressTable<StandIn>();
  /** Walls are included. */
  private readonly bytes = new Cell(0);

  constructor(private readonly context: CheckContext) {
    context.os.machine.state.addFieldsOf(this);
  }

  forOriginal(address: number): StandIn | undefined {
    return this.byOriginal.get(address);
  }

  withOriginalsIn({ address, size }: Block): StandIn[] {
    if (this.byOriginal.size === 0) return [];
    return this.byOriginal
      .keysWithin(address, size)
      .flatMap((original) => this.byOriginal.get(original) ?? []);
  }

  /** The new block has the original's contents. Returns null if memory is short. */
  create({ size, allocator, where, ...facts }: Request): StandIn | null {
    const { os, mungwall } = this.context;
    const length = roundToBlocks(size) + 2 * mungwall.wallSize;
    // The same header gives the same kind of memory.
    const header = headerOf(os, facts.original);
    const start = header ? this.take(header, length) : 0;
    if (!start) return null;
    const address = start + mungwall.wallSize;
    const extent = { start, length };
    const block = mungwall.add(
      { address, size, hasSizeLong: false, allocator, pool: 0, extent },
      'c',
      where,
    );
    os.memory.copy(facts.original, address, size);
    this.bytes.value += length;
    const standIn = { block, ...facts };
    this.attach(standIn);
    return standIn;
  }

  attach(standIn: StandIn): void {
    this.byAddress.set(standIn.block.address, standIn);
    this.byOriginal.set(standIn.original, standIn);
  }

  /** The block stays allocated, but no longer ends with its original. */
  detach(standIn: StandIn): void {
    this.byAddress.delete(standIn.block.address);
    // An empty original may share its address with the next one.
    if (this.byOriginal.get(standIn.original) === standIn) this.byOriginal.delete(standIn.original);
  }

  free(standIn: StandIn, where: Backtrace, caller: string): void {
    const { os, mungwall, uninitialised } = this.context;
    const { block } = standIn;
    this.detach(standIn);
    this.bytes.value -= block.extent.length;
    // A use after free is one fault, whatever the block held.
    uninitialised.markDefined(block.address, block.size);
    returnToFreeLists(os, mungwall.retire(block, where, caller));
  }

  private take(header: MemHeader, length: number): number {
    const { os } = this.context;
    if (this.bytes.value + length > (header.mh_Upper - header.mh_Lower) * MAX_SHARE) return 0;
    const attempt = (): number => takeFirstFit(header, length, os.freeLists.indexOf(header));
    return attempt() || (releaseHeldMemory(os) ? attempt() : 0);
  }
}
