/** Says which memory starts undefined, and turns each use of undefined bits into a finding. */
import { offsetOf, sourceOf } from '../../cpu/definedness/definedness';
import { REGISTER } from '../../cpu/registers';
import { Cell, Table } from '../../machine/checkpoint';
import type { UndefinedUse } from '../../machine/tracked-memory';
import type { Allocator } from '../../os/kernel/allocator-seam';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import { aboutBlock, type Block } from '../heap/blocks';
import { describeSource, relatedTo, USES } from './messages';
import { nameOfRegister, OsCalls } from './os-calls';
import { watchCommandReturns } from './return-codes';
import { Sources, UNKNOWN_SOURCE } from './sources';

/** The OS fills what it takes for itself, and AllocAbs is called for what is at the address. */
const LEAVE_UNSET: readonly Allocator[] = ['AllocMem', 'AllocVec', 'AllocEntry', 'AllocPooled'];
const MAX_REMEMBERED = 1 << 16;

export class Uninitialised extends Check {
  private readonly memory = this.context.os.memory.definedness;
  private readonly sources = new Sources(this.context.os, this.context.backtraces);
  /** By origin, this has where those bytes were first used. Any later use of them is a repeat. */
  private readonly firstUses = new Table<number, Backtrace>();
  /** An instruction counts as one use, however many undefined bits it reads. */
  private readonly lastUse = new Cell(-1);

  constructor(context: CheckContext) {
    super(context);
    const { os, mungwall, backtraces } = context;
    const { memory, sources } = this;
    if (!memory) return;
    memory.frameSource = (address) => sources.frame(address);
    memory.events.on('used', (use) => this.used(use));
    mungwall.events.on('fresh', ({ address, size, allocator, allocatedAt }) => {
      if (LEAVE_UNSET.includes(allocator))
        this.markUndefined(address, size, allocator, allocatedAt);
    });
    os.events.on('subAllocated', ({ address, size }) =>
      this.markUndefined(address, size, 'Allocate', backtraces.here()),
    );
    // The same program has the same sources in its next run, whose uses are no repeats.
    os.events.on('commandEntered', () => this.forgetRun());
    watchCommandReturns(os, () => {
      const { registers } = os.cpu;
      if (registers.maskOf(REGISTER.d0) !== 0)
        this.report('The return code depends on', registers.originOf(REGISTER.d0), false);
    });
    new OsCalls(os, sources, (call, name, register) => {
      const subject = `The argument ${name} of ${call.name}, in ${nameOfRegister(register)},`;
      this.report(`${subject} depends on`, os.cpu.registers.originOf(register), true);
    });
  }

  /** Says that a block is new. `allocator` names the function that returned it at `where`. */
  markUndefined(address: number, length: number, allocator: string, where: Backtrace): void {
    this.memory?.markUndefined(address, length, this.sources.block(allocator, length, where));
  }

  markDefined(address: number, length: number): void {
    this.memory?.markDefined(address, length);
  }

  override forgetRun(): void {
    this.firstUses.clear();
  }

  /** An origin names only a call site. This finds the block, if just one from there can be meant. */
  private blockWith(origin: number, site: Backtrace): Block | null {
    const offset = offsetOf(origin);
    const hasOrigin = ({ address, size, allocatedAt }: Block): boolean => {
      const mask = offset < size ? this.memory?.maskAt(address + offset, 1) : 0;
      return (
        !!mask &&
        this.memory?.originAt(address + offset, 1, mask) === origin &&
        allocatedAt.addresses[0] === site.addresses[0]
      );
    };
    const [block, other] = [...this.context.mungwall.live.values()].filter(hasOrigin);
    return block && !other ? block : null;
  }

  private used({ use, origin, address }: UndefinedUse): void {
    if (use !== 'read') {
      this.report(USES[use], origin, use !== 'branch');
      return;
    }
    // A function that was given a wrong argument goes on to read the wrong memory.
    if (this.context.findings.hasFaultNow || this.isSlackOfBlock(origin)) return;
    const { rom, cpu } = this.context.os;
    const reader = rom.trapAt(cpu.instructionAddress)?.name.split('/').pop() ?? 'The CPU';
    this.report(`${reader} reads`, origin, true, address);
  }

  /** A file system must write whole blocks, so a disk's task reads the unused rest of one too. */
  private isSlackOfBlock(origin: number): boolean {
    const { backtraces, programTasks, handlerTasks } = this.context;
    const source = this.sources.get(sourceOf(origin));
    return (
      source?.kind === 'block' &&
      !programTasks.includes(backtraces.running) &&
      handlerTasks.isByHandler(source.where)
    );
  }

  /** `mayGoAstray` says that the instruction may now use a wild pointer, which is the same fault. */
  private report(subject: string, origin: number, mayGoAstray: boolean, address?: number): void {
    const { run, findings, backtraces } = this.context;
    const isOver = run.ending.value && !this.context.commands.isAnyRunning;
    if (isOver || this.lastUse.value === backtraces.now) return;
    this.lastUse.value = backtraces.now;
    const first = this.firstUses.get(origin);
    const where = first ?? backtraces.here();
    if (!first && sourceOf(origin) !== UNKNOWN_SOURCE && this.firstUses.size < MAX_REMEMBERED)
      this.firstUses.set(origin, where);
    if (!findings.repeat('uninitialised-use', where)) {
      const source = this.sources.get(sourceOf(origin));
      const block = source?.kind === 'block' ? this.blockWith(origin, source.where) : null;
      findings.report({
        kind: 'uninitialised-use',
        message: `${subject} ${describeSource(source, offsetOf(origin))}`,
        where,
        related: relatedTo(source, where),
        ...(block && aboutBlock(block)),
        ...(source && { undefinedBits: { origin, source } }),
        address: address ?? (block ? block.address + offsetOf(origin) : undefined),
      });
    }
    if (mayGoAstray) findings.ignoreConsequences();
  }
}
