/**
 * Turns one instruction of a region into WebAssembly. A region handles ordinary memory accesses
 * only. At anything else, such as a slow-path access or an exception, it bails out: it restores the
 * registers that the instruction has changed, and returns to the interpreter, which steps it. Writes
 * to memory are deferred until no bail-out is possible, so they never have to be undone.
 */
import { type Bus, EACH_BYTE, READ_TEST, SHADOW, WRITE_TEST } from '../bus';
import { FPU_SLOT } from '../fpu/registers';
import type { CpuModel, Instruction, Size } from '../instruction';
import { SP } from '../registers';
import { type Code, OP } from '../wasm/code';
import { asInteger, type Expression, type Kind, parseExpression } from '../wasm/expression';
import { FPU_FUNCTION } from '../wasm/module';
import { CodeEmitter, type Effects, type Value } from './code-emitter';
import { addressOfSlot, CONTROL, LOG_ENTRY, LOG_ENTRY_SIZE, RETURN } from './control-area';

export const LOCAL = { block: 0, scratch: 1, temporaries: 2 } as const;

/** All the instructions of a region share this. */
export interface RegionContext {
  readonly model: CpuModel;
  readonly bus: Bus;
  /** Emits a jump, to a block of the region or out of the region. */
  goTo(code: Code, address: number): void;
}

export const LOADS = { 1: OP.load8U, 2: OP.load16U, 4: OP.load } as const;
export const STORES = { 1: OP.store8, 2: OP.store16, 4: OP.store } as const;
const SCRATCH: Expression = { kind: 'signed', emit: (code) => code.get(LOCAL.scratch) };
/** WebAssembly has no instruction that swaps bytes. */
const SWAPPED = {
  2: parseExpression('(x >>> 8) & 0xff | x << 8', () => SCRATCH),
  4: parseExpression(
    '(x >>> 8 | x << 24) & 0xff00ff00 | (x << 8 | x >>> 24) & 0xff00ff',
    () => SCRATCH,
  ),
};
const STACK_WATCH = new Map([
  ['cpu.stackWatch.floor', CONTROL.stackFloor],
  ['cpu.stackWatch.ceiling', CONTROL.stackCeiling],
]);

export class RegionEmitter extends CodeEmitter {
  /** This holds the type of each temporary. */
  readonly temporaries: Kind[] = [];
  mayBail = false;
  /** A bail-out must restore these slots. */
  readonly undone = new Set<number>();
  private readonly assigned: number[] = [];
  private readonly writes: (() => void)[] = [];

  /** `code` lies inside a block named `bail`. */
  constructor(
    protected readonly region: RegionContext,
    instruction: Instruction,
    protected readonly code: Code,
  ) {
    super(instruction, region.model);
  }

  /** Emits the deferred writes, from the given index on. */
  commit(from = 0): void {
    for (const write of this.writes.splice(from)) write();
  }

  slot(index: number): Value {
    return `s${index}`;
  }

  constant(value: number): Value {
    return `(${value | 0})`;
  }

  value(expression: string): Value {
    return this.nameOf(this.keep(this.push32(expression)));
  }

  assign(slot: number, value: Value): void {
    this.code.const(0);
    this.push32(value);
    this.code.access(OP.store, addressOfSlot(slot));
    this.assigned.push(slot);
  }

  when(condition: string, then: () => void, otherwise?: () => void): void {
    const waiting = this.writes.length;
    this.push32(condition);
    this.code.open('if');
    then();
    this.commit(waiting);
    if (otherwise) {
      this.code.op(OP.else);
      otherwise();
      this.commit(waiting);
    }
    this.code.close();
  }

  load(size: Size, address: Value): Value {
    const at = this.checkedAddress(size, address, READ_TEST, SHADOW.readable);
    return this.loadFrom(this.region.bus.data.byteOffset, size, at);
  }

  store(size: Size, address: Value, value: Value): void {
    const at = this.checkedAddress(size, address, WRITE_TEST, SHADOW.writable);
    this.storeTo(this.region.bus.data.byteOffset, size, at, value);
  }

  native(): never {
    throw new Error(`${this.instruction.mnemonic} needs the host, and cannot be in a region`);
  }

  callFpu({ writes }: Effects, command: number): void {
    this.code.const(command).op(OP.call).unsigned(FPU_FUNCTION);
    this.assigned.push(...writes, FPU_SLOT.fpsr);
  }

  raise(): void {
    this.bail().branch('bail');
  }

  notify(): void {
    this.bail().branch('bail');
  }

  recordCall(site: number | null): void {
    const { code } = this;
    const slot = this.keep(this.push32(this.slot(SP)));
    if (site === null)
      this.bail().get(slot).loadAt(CONTROL.lowestHookedSlot).op(OP.geU).branchIf('bail');
    this.writes.push(() => {
      code.loadAt(CONTROL.logUsed).tee(LOCAL.scratch);
      code.const(site ?? RETURN).access(OP.store, CONTROL.log + LOG_ENTRY.site);
      code
        .get(LOCAL.scratch)
        .get(slot)
        .access(OP.store, CONTROL.log + LOG_ENTRY.slot);
      code.const(0).get(LOCAL.scratch).const(LOG_ENTRY_SIZE).op(OP.add);
      code.access(OP.store, CONTROL.logUsed);
      this.markReturnAddress(slot, site !== null);
    });
  }

  /** The push or the pop has passed its checks by now, so the slot is known to lie in memory. */
  private markReturnAddress(slot: number, on: boolean): void {
    const { code } = this;
    const { addressMask, shadow } = this.region.bus;
    const bits = SHADOW.returnAddress * EACH_BYTE[4];
    code.get(slot).const(addressMask).op(OP.and).tee(LOCAL.scratch);
    code.get(LOCAL.scratch).access(OP.load, shadow.byteOffset);
    code.const(on ? bits : ~bits).op(on ? OP.or : OP.and);
    code.access(OP.store, shadow.byteOffset);
  }

  goTo(address: number): void {
    for (const write of this.writes) write();
    // A call goes through the dispatcher, which checks that the call log has room.
    if (this.writes.length) this.code.const(address).op(OP.return);
    else this.region.goTo(this.code, address);
  }

  goToComputed(address: Value): void {
    for (const write of this.writes) write();
    this.push32(address);
    this.code.op(OP.return);
  }

  /** Reads from a plane of memory, at the address in a local. */
  protected loadFrom(plane: number, size: Size, at: number): Value {
    this.code.get(at).access(size === 1 ? OP.load8S : LOADS[size], plane);
    this.swapBytes(size);
    if (size === 2) this.code.op(OP.extend16S);
    return this.nameOf(this.keep('signed'));
  }

  protected storeTo(plane: number, size: Size, at: number, value: Value): void {
    const kept = this.keep(this.push32(value));
    this.defer(() => {
      this.code.get(at).get(kept);
      this.swapBytes(size);
      this.code.access(STORES[size], plane);
    });
  }

  protected defer(write: () => void): void {
    this.writes.push(write);
  }

  protected nameOf(local: number): Value {
    return `t${local - LOCAL.temporaries}`;
  }

  protected bail(): Code {
    this.mayBail = true;
    for (const slot of this.assigned) this.undone.add(slot);
    return this.code;
  }

  /** Bails out of a slow-path access. Returns the local that holds the physical address. */
  protected checkedAddress(size: Size, address: Value, tested: number, wanted: number): number {
    const { addressMask, shadow, size: end } = this.region.bus;
    const code = this.bail();
    this.push32(address);
    if (addressMask !== -1) code.const(addressMask).op(OP.and);
    const at = this.keep('unsigned');
    if (size > 1 && this.model === '68000') code.get(at).const(1).op(OP.and).branchIf('bail');
    code.get(at).const(end).op(OP.geU).branchIf('bail');
    code.get(at).access(LOADS[size], shadow.byteOffset);
    code.const(Math.imul(tested, EACH_BYTE[size])).op(OP.and);
    code
      .const(wanted * EACH_BYTE[size])
      .op(OP.ne)
      .branchIf('bail');
    return at;
  }

  /** The 68k is big-endian, and WebAssembly is little-endian. */
  private swapBytes(size: Size): void {
    const { code } = this;
    if (size === 1) return;
    code.set(LOCAL.scratch);
    SWAPPED[size].emit(code);
  }

  /** Puts an expression's value on WebAssembly's stack. */
  protected push32(expression: string): Kind {
    const { kind, emit } = asInteger(parseExpression(expression, this.variable));
    emit(this.code);
    return kind;
  }

  /** Moves the value on the stack to a new temporary, and returns its local. */
  protected keep(kind: Kind): number {
    const local = LOCAL.temporaries + this.temporaries.push(kind) - 1;
    this.code.set(local);
    return local;
  }

  private readonly variable = (name: string): Expression => {
    const bound = STACK_WATCH.get(name);
    if (bound) return { kind: 'float', emit: (code) => code.const(0).access(OP.loadF64, bound) };
    const index = Number(name.slice(1));
    if (name.startsWith('s'))
      return { kind: 'signed', emit: (code) => code.loadAt(addressOfSlot(index)) };
    const kind = this.temporaries[index];
    if (!kind) throw new Error(`A region knows no ${name}`);
    return { kind, emit: (code) => code.get(LOCAL.temporaries + index) };
  };
}
