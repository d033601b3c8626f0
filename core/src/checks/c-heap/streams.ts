/** Follows the FILEs that `fopen` returns. A FILE need not be a block, since some runtimes have a table. */
import { Cell, Table } from '../../machine/checkpoint';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import type { Block } from '../heap/blocks';
import { type GuestFunction, skipCall } from './guest-function';
import { visitLongs } from './reachability';

/** A runtime has few variables that point to its FILEs, and the first FILEs show them all. */
const MAX_STUDIED = 64;
const MAX_CLOSED = 64;
const EOF = -1;

export interface Stream {
  readonly address: number;
  readonly segList: number;
  readonly where: Backtrace;
  /** These are the numbers of the instructions at which `fopen` was entered and left. */
  readonly when: number;
  readonly returnedWhen: number;
  /** This is the file handle that `fopen` got from dos.library, if it got one. */
  readonly handle: Block | null;
}

interface Closed extends Stream {
  readonly closedAt: Backtrace;
  readonly closedWhen: number;
}

interface Links {
  readonly studied: readonly number[];
  /** The runtime keeps its own pointers to FILEs at these addresses. */
  readonly slots: readonly number[];
}

export class Streams {
  readonly open = new Table<number, Stream>();
  private readonly closed = new Cell<readonly Closed[]>([]);
  private readonly lastHandle = new Cell<Block | null>(null);
  /** The key is the module's segment list. */
  private readonly links = new Table<number, Links>();

  constructor(private readonly context: CheckContext) {
    const { os, mungwall } = context;
    os.machine.state.addFieldsOf(this);
    mungwall.events.on('added', (block) => {
      if (block.allocator === 'Open') this.lastHandle.value = block;
    });
    os.events.on('moduleUnloaded', ({ module: { segList } }) => this.forget(segList));
  }

  /** A pointer at one of these addresses does not keep a FILE from being lost. */
  runtimeSlots(segList: number): readonly number[] {
    return this.links.get(segList)?.slots ?? [];
  }

  opened(module: LoadedModule, address: number, where: Backtrace, when: number): void {
    const { os, backtraces } = this.context;
    if (!os.memory.raw.isWritable(address)) return;
    this.reopened(address);
    const { segList } = module;
    const last = this.lastHandle.value;
    const handle = last && last.allocatedWhen > when ? last : null;
    this.open.set(address, { address, segList, where, when, returnedWhen: backtraces.now, handle });
    this.study(module, address);
  }

  reopened(address: number): void {
    this.closed.value = this.closed.value.filter((each) => each.address !== address);
  }

  closing(fclose: GuestFunction): void {
    const { os, backtraces, findings } = this.context;
    const address = fclose.argument('block') ?? 0;
    const stream = this.open.get(address);
    const where = backtraces.ofCaller();
    if (stream) {
      this.open.delete(address);
      const closed = { ...stream, closedAt: where, closedWhen: backtraces.now };
      this.closed.value = [...this.closed.value.slice(1 - MAX_CLOSED), closed];
      return;
    }
    const earlier = this.closed.value.find((each) => each.address === address);
    if (!earlier) return;
    findings.report({
      kind: 'double-free',
      message: 'fclose was given a FILE that is already closed',
      where,
      address,
      related: [
        ['opened', earlier.where, earlier.when],
        ['closed', earlier.closedAt, earlier.closedWhen],
      ],
    });
    if (!os.memory.raw.isWritable(address)) skipCall(os, EOF);
  }

  forget(segList: number): void {
    for (const stream of this.open.values())
      if (stream.segList === segList) this.open.delete(stream.address);
    this.closed.value = this.closed.value.filter((each) => each.segList !== segList);
    this.links.delete(segList);
  }

  /** The program has not yet seen a new FILE, so whatever points to it now is the runtime's. */
  private study({ segList, segments }: LoadedModule, address: number): void {
    const { studied = [], slots = [] } = this.links.get(segList) ?? {};
    if (studied.length === MAX_STUDIED || studied.includes(address)) return;
    const found = new Set(slots);
    for (const segment of segments) {
      const range = { start: segment.address, length: segment.size };
      visitLongs(this.context.os.memory.raw, range, address, address, (_, slot) => found.add(slot));
    }
    this.links.set(segList, { studied: [...studied, address], slots: [...found] });
  }
}
