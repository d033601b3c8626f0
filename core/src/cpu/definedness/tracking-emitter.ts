/**
 * Runs the semantics of an instruction, and emits beside each value the code for its mask and its
 * origin. The semantics know nothing of this. They get names from here in place of the backend's.
 */
import type { Condition, Operand, Size } from '../instruction';
import { A0, FLAG, type Flag, MASKS, ORIGINS, SP } from '../registers';
import { SEMANTICS } from '../semantics/by-mnemonic';
import { type Effects, type LValue, signed, type Value } from '../translate/code-emitter';
import type { Runtime } from '../translate/runtime';
import type { Use } from './definedness';
import { FlagMasks } from './flag-masks';
import { ForwardingEmitter } from './forwarding-emitter';
import { allIf, DEFINED, isZeroUnknown, type Masked, maskOf } from './mask-rules';
import {
  anyUndefined,
  defined,
  fromInput,
  type Input,
  inputsOf,
  keepIn,
  originAmong,
  type Tracked,
  type TrackingBackend,
} from './tracked';

const NAMES = /\b(?:v|slot)\d+/g;
const SLOT_PREFIX = 'slot';
const FLAG_IN_SLOT = new Map(
  Object.entries(FLAG).map(([flag, slot]) => [slot as number, flag as Flag]),
);
const ADDRESS_LINES_68000 = 0xffffff;
const SYSTEM_BYTE = 0xff00;

class TrackingEmitter extends ForwardingEmitter<TrackingBackend> {
  readonly flags = new FlagMasks(this.backend);
  private readonly named = new Map<string, Tracked>();

  slot(index: number): Value {
    return `${SLOT_PREFIX}${index}`;
  }

  constant(value: number): Value {
    return this.name(defined(this.backend.constant(value)));
  }

  value(expression: string): Value {
    if (this.named.has(expression)) return expression;
    const { value, mask, inputs } = this.track(expression);
    const kept = keepIn(this.backend, mask());
    return this.name({ value: keepIn(this.backend, value), mask: () => kept, inputs });
  }

  load(size: Size, address: Value): Value {
    const loaded = this.backend.loadTracked(size, this.address(address));
    this.backend.noteInput(loaded.mask);
    return this.name(fromInput(loaded.value, loaded));
  }

  store(size: Size, address: Value, expression: Value): void {
    const at = this.address(address);
    const { value, mask, inputs } = this.track(expression);
    this.backend.storeTracked(size, at, value, mask(), originAmong(inputs));
  }

  assign(slot: number, expression: Value): void {
    const flag = FLAG_IN_SLOT.get(slot);
    if (!flag) {
      this.writeRegister(slot, 4, expression);
      return;
    }
    const tracked = this.track(expression);
    this.backend.assign(slot, tracked.value);
    this.flags.set(flag, tracked);
  }

  when(condition: string, then: () => void, otherwise?: () => void): void {
    const test = this.track(condition);
    this.flags.flush();
    this.use('branch', test, isZeroUnknown);
    const flushed = (emit: () => void) => (): void => {
      emit();
      this.flags.flush();
    };
    this.backend.when(test.value, flushed(then), otherwise && flushed(otherwise));
  }

  /** Nothing is known of what a helper does with its arguments, so each must be defined. */
  native(helper: keyof Runtime, ...args: (Value | number)[]): Value {
    const values = args.map((arg) => this.used('operand', String(arg)));
    this.flags.flush();
    return this.name(defined(this.backend.native(helper, ...values)));
  }

  override calculate({ reads, writes }: Effects, helper: keyof Runtime, ...args: Value[]): Value {
    const given = args.map((arg) => this.track(arg));
    const inputs = inputsOf([...given, ...reads.map((slot) => this.track(this.slot(slot)))]);
    const result = this.backend.native(helper, ...given.map(({ value }) => value));
    this.noteResults(writes, inputs);
    return this.name({ value: result, mask: () => allIf(anyUndefined(inputs)), inputs });
  }

  callFpu(effects: Effects, command: number): void {
    const inputs = inputsOf(effects.reads.map((slot) => this.track(this.slot(slot))));
    this.backend.callFpu(effects, command);
    this.noteResults(effects.writes, inputs);
  }

  raise(vector: number | Value, returnTo: 'address' | 'next', faultAddress: Value = '0'): void {
    const { value } = this.track(faultAddress);
    const number = typeof vector === 'number' ? vector : this.track(vector).value;
    this.flags.flush();
    this.backend.raise(number, returnTo, value);
  }

  override holds(condition: Condition): string {
    return this.name(this.flags.holds(condition));
  }

  override noteComparison(a: Value, b: Value, size: Size): void {
    this.flags.noteComparison(this.track(a), this.track(b), size);
  }

  override jump(target: number | Value): void {
    const to = typeof target === 'number' ? target : this.address(target, 'jump');
    this.flags.flush();
    this.backend.jump(to);
  }

  override adjustStack(expression: Value, change: number | null): void {
    const { backend } = this;
    const value = this.used('stack pointer', expression);
    const from = change === null || change < 0 ? backend.value(backend.slot(SP)) : null;
    backend.adjustStack(value, change);
    if (from) backend.reserveFrame(from, change && -change);
  }

  override lvalue(operand: Operand, size: Size = this.size): LValue {
    if (operand.kind !== 'status') return super.lvalue(operand, size);
    const status = this.backend.lvalue(operand, size);
    return {
      read: () => this.name(this.flags.readCcr(status.read())),
      write: (expression) => {
        const tracked = this.track(expression);
        if (operand.name === 'sr')
          this.use('operand', tracked, ({ mask }) => `${mask} & ${SYSTEM_BYTE}`);
        status.write(tracked.value);
        this.flags.writeCcr(tracked);
      },
    };
  }

  protected override registerLValue(register: number, size: Size): LValue {
    return {
      read: () => this.name(this.readRegister(register, size)),
      write: (value) => this.writeRegister(register, register >= A0 ? 4 : size, value),
    };
  }

  /** What a helper has put in these slots is wholly undefined if any bit of its inputs was. */
  private noteResults(slots: readonly number[], inputs: readonly Input[]): void {
    const mask = (): Value => allIf(anyUndefined(inputs));
    for (const slot of slots) {
      const value = this.backend.value(this.backend.slot(slot));
      this.assign(slot, this.name({ value, mask, inputs }));
    }
  }

  private readRegister(register: number, size: Size): Tracked {
    const { backend } = this;
    const read = (slot: number): Value =>
      backend.value(size === 4 ? backend.slot(slot) : signed(backend.slot(slot), size));
    const value = read(register);
    if (register === SP) return defined(value);
    const mask = read(MASKS + register);
    backend.noteInput(mask);
    return fromInput(value, { mask, origin: backend.value(backend.slot(ORIGINS + register)) });
  }

  /** An undefined stack pointer is reported at once, so that no push or pop need check it. */
  private writeRegister(register: number, size: Size, expression: Value): void {
    const { backend } = this;
    if (register === SP) {
      backend.assign(SP, this.used('stack pointer', expression));
      return;
    }
    const tracked = this.track(expression);
    const mask = keepIn(backend, tracked.mask());
    backend.writeSlot(register, size, tracked.value);
    backend.writeSlot(MASKS + register, size, mask);
    if (mask === DEFINED) return;
    backend.when(signed(mask, size), () =>
      backend.assign(ORIGINS + register, originAmong(tracked.inputs)),
    );
  }

  /** Checks that an address is defined, and returns the backend's expression for it. */
  private address(expression: Value, use: Use = 'address'): Value {
    const tracked = this.track(expression);
    const is68000 = this.model === '68000';
    this.use(use, tracked, ({ mask }) => (is68000 ? `${mask} & ${ADDRESS_LINES_68000}` : mask));
    return tracked.value;
  }

  private used(use: Use, expression: Value): Value {
    const tracked = this.track(expression);
    this.use(use, tracked, ({ mask }) => mask);
    return tracked.value;
  }

  private use(use: Use, { value, mask, inputs }: Tracked, isFault: (used: Masked) => Value): void {
    const { backend } = this;
    const bits = keepIn(backend, mask());
    if (bits === DEFINED) return;
    backend.when(isFault({ value, mask: bits }), () => backend.reportUse(use, originAmong(inputs)));
  }

  private name(tracked: Tracked): Value {
    const name = `v${this.named.size}`;
    this.named.set(name, tracked);
    return name;
  }

  /** Reads the slots that an expression names now, so that its mask can be worked out later. */
  private track(expression: Value): Tracked {
    const known = this.named.get(expression);
    if (known) return known;
    const operands = new Map<string, Tracked>();
    const operand = (name: string): Tracked => {
      const tracked = operands.get(name) ?? this.named.get(name) ?? this.readSlot(name);
      operands.set(name, tracked);
      return tracked;
    };
    const value = `(${expression.replace(NAMES, (name) => operand(name).value)})`;
    const inputs: Input[] = inputsOf([...operands.values()]);
    if (inputs.length === 0) return defined(value);
    const keep = (mask: Value): Value => keepIn(this.backend, mask);
    const masked = (name: string): Masked => ({
      value: operand(name).value,
      mask: operand(name).mask(),
    });
    return { value, mask: () => maskOf(expression, masked, keep), inputs };
  }

  private readSlot(name: string): Tracked {
    const slot = Number(name.slice(SLOT_PREFIX.length));
    const flag = FLAG_IN_SLOT.get(slot);
    return flag ? this.flags.read(flag) : this.readRegister(slot, 4);
  }
}

/** Emits the backend's instruction, with exact tracking of every bit. */
export function emitTracked(backend: TrackingBackend): void {
  const emitter = new TrackingEmitter(backend);
  SEMANTICS[backend.instruction.mnemonic](emitter);
  emitter.flags.flush();
}
