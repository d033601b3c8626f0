/** The checks' side of the allocator seam: walls, fill patterns, and a record of each block. */
import { Cell, Table } from '../../machine/checkpoint';
import { Emitter } from '../../machine/events';
import type { Machine } from '../../machine/machine';
import type { PagedMemory } from '../../machine/paged-memory';
import type {
  Allocator,
  AllocatorSeam,
  Extent,
  FreeRequest,
  NewBlock,
} from '../../os/kernel/allocator-seam';
import type { Backtrace, Backtraces } from '../backtraces';
import type { Findings } from '../report/findings';
import type { ProgramTasks } from '../tasks/program-tasks';
import { judgeFree } from './bad-frees';
import { BlockIndex } from './block-index';
import type { Block, Layer } from './blocks';
import { PoolMembers } from './pool-members';
import { Quarantine } from './quarantine';

export const WALL_PATTERN = 0xdbdbdbdb;
export const FRESH_PATTERN = 0xc0dedbad;
export const FREED_PATTERN = 0xdeadbeef;

/** These count the bytes that were asked for and not yet freed. */
export interface Usage {
  readonly program: number;
  readonly system: number;
}

export class Mungwall implements AllocatorSeam {
  readonly wallSize = 32;
  readonly memory: PagedMemory;
  /** The live blocks are keyed by address, in order of allocation. */
  readonly live = new Table<number, Block>();
  readonly poolMembers = new PoolMembers(this.live);
  readonly index = new BlockIndex(this.live);
  readonly quarantine = new Quarantine();
  readonly usage = new Cell<Usage>({ program: 0, system: 0 });
  /** This is asked before a block is freed. It reports the reason if it says no. */
  mayFree: (block: Block, caller: string) => boolean = () => true;
  /** This is asked as a block is freed. It reports the reason if it says yes. */
  isInUse: (block: Block, caller: string) => boolean = () => false;
  /** Says whether a new block is one that a C allocator will cut its own from. */
  isArena: (block: NewBlock) => boolean = () => false;
  /** `released` says that the quarantine was emptied. */
  readonly events = new Emitter<{ released: null; added: Block; fresh: Block; removed: Block }>();

  constructor(
    machine: Machine,
    private readonly backtraces: Backtraces,
    private readonly programTasks: ProgramTasks,
    private readonly findings: Findings,
  ) {
    this.memory = machine.memory.raw;
    machine.state.addFieldsOf(this);
  }

  allocated(newBlock: NewBlock, isCleared = false): void {
    const layer = this.isArena(newBlock) ? 'arena' : 'exec';
    const block = this.add(newBlock, layer, this.backtraces.here());
    if (!isCleared) this.events.emit('fresh', block);
  }

  /** Records a block whose extent has been taken from the free lists. */
  add(newBlock: NewBlock, layer: Layer, allocatedAt: Backtrace): Block {
    const { address, size, hasSizeLong, allocator, lentAs, pool, extent } = newBlock;
    const { memory } = this;
    // A program asks for a certain address because of what is there.
    if (allocator === 'AllocAbs') {
      memory.protect(address, size, 'read-write');
    } else {
      const end = address + size;
      memory.fill(extent.start, address - extent.start, WALL_PATTERN);
      memory.fillAndProtect(address, size, FRESH_PATTERN, 'read-write');
      memory.fill(end, extent.start + extent.length - end, WALL_PATTERN);
    }

    const owner = this.backtraces.running;
    const isProgram =
      allocator !== 'system' && this.programTasks.runsProgramCode(owner, allocatedAt);
    const block: Block = {
      address,
      size,
      hasSizeLong,
      allocator,
      lentAs,
      pool,
      extent,
      layer,
      owner,
      isProgram,
      allocatedAt,
      freedAt: null,
      allocatedWhen: this.backtraces.now,
      freedWhen: 0,
      isWiped: false,
    };
    this.remember(block);
    return block;
  }

  freeing(request: FreeRequest): readonly Extent[] {
    const where = this.backtraces.here();
    const { block, fault } = judgeFree(this, request);
    if (fault) this.findings.report({ ...fault, where });
    if (!block || !this.mayFree(block, request.caller)) return [];
    if (block.allocator !== 'CreatePool') return this.retire(block, where, request.caller);
    return [...this.poolMembers.of(block.address), block].flatMap((each) =>
      this.retire(each, where, request.caller),
    );
  }

  deletingPool(address: number): readonly Extent[] {
    return this.freeing({ address, size: null, caller: 'DeletePool' });
  }

  /** AddMemList was given this range, so the block around it is no longer the program's to free. */
  donated({ start, length }: Extent): void {
    this.memory.protect(start, length, 'none');
    const holder = [...this.live.values()].find(
      ({ address, size }) => start >= address && start < address + size,
    );
    if (holder) this.disown(holder);
  }

  /** Excuses the program from freeing a block. */
  disown(block: Block): void {
    this.forget(block);
    this.remember({ ...block, isProgram: false });
  }

  handOver(address: number, allocator: Allocator): void {
    const block = this.live.get(address);
    if (!block) return;
    const allocatedAt = this.backtraces.here();
    const isProgram =
      allocator !== 'system' && this.programTasks.runsProgramCode(block.owner, allocatedAt);
    this.forget(block);
    this.remember({ ...block, allocator, isProgram, allocatedAt });
  }

  releaseHeld(): readonly Extent[] {
    const released = this.quarantine.releaseAll();
    this.events.emit('released', null);
    return released;
  }

  /** Puts a block in the quarantine, and returns what goes back to the free lists now. */
  retire(block: Block, freedAt: Backtrace, caller: string): readonly Extent[] {
    // What the system still uses keeps its contents, so that one fault does not lead to a crash.
    // So does a block of the C heap, since C's free leaves them, and one that the system
    // had lent, which a real system would keep for its next use.
    const keepsContents =
      this.isInUse(block, caller) || block.layer === 'c' || block.lentAs !== undefined;
    if (keepsContents) this.memory.protect(block.address, block.size, 'none');
    else this.memory.fillAndProtect(block.address, block.size, FREED_PATTERN, 'none');
    const released = this.quarantine.admit(block, freedAt, this.backtraces.now, !keepsContents);
    this.forget(block);
    return released;
  }

  /**
   * The pattern has no null byte, so a string in a freed block would run on through its neighbours,
   * and overrun whatever it is copied to. A byte that is about to be read there becomes its end.
   */
  endFreedString(address: number): void {
    if (this.quarantine.holding(address)?.isWiped) this.memory.write8(address, 0);
  }

  private remember(block: Block): void {
    this.live.set(block.address, block);
    this.poolMembers.add(block);
    this.index.noteChange(block.address);
    this.account(block, block.size);
    this.events.emit('added', block);
  }

  private forget(block: Block): void {
    this.live.delete(block.address);
    this.poolMembers.delete(block);
    this.index.noteChange(block.address);
    this.account(block, -block.size);
    this.events.emit('removed', block);
  }

  private account({ isProgram, layer }: Block, change: number): void {
    if (layer === 'c') return;
    const { program, system } = this.usage.value;
    this.usage.value = isProgram
      ? { program: program + change, system }
      : { program, system: system + change };
  }
}
