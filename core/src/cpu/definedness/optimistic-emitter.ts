/**
 * Most instructions never meet an undefined bit. In a region, such an instruction only tests that
 * its inputs are defined, bails out if not, and clears the masks of its outputs.
 */
import type { Condition, Size } from '../instruction';
import { A0, CCR, CONDITION_CODES, FLAG, type Flag, MASKS, SP } from '../registers';
import { SEMANTICS } from '../semantics/by-mnemonic';
import { type Effects, type LValue, signed, type Value } from '../translate/code-emitter';
import { CONDITION_BITS, CONDITION_FLAGS } from './flag-masks';
import { ForwardingEmitter } from './forwarding-emitter';
import { DEFINED } from './mask-rules';
import type { TrackedRegionEmitter } from './tracked-region';

const ALL = -1;

/**
 * For each slot, this has the bits of its mask that earlier instructions of the block have tested
 * or cleared. Nothing needs to be emitted for those again.
 */
export type KnownBits = number[];

function bitsOf(size: Size): number {
  return (ALL >>> (32 - size * 8)) | 0;
}

class OptimisticEmitter extends ForwardingEmitter<TrackedRegionEmitter> {
  constructor(
    backend: TrackedRegionEmitter,
    private known: KnownBits,
  ) {
    super(backend);
  }

  slot(index: number): Value {
    this.require(index, ALL);
    return this.backend.slot(index);
  }

  constant(value: number): Value {
    return this.backend.constant(value);
  }

  value(expression: string): Value {
    return this.backend.value(expression);
  }

  load(size: Size, address: Value): Value {
    return this.backend.loadDefined(size, address);
  }

  store(size: Size, address: Value, value: Value): void {
    this.backend.storeTracked(size, address, value, DEFINED, '0');
  }

  assign(slot: number, value: Value): void {
    this.writeSlot(slot, 4, value);
  }

  when(condition: string, then: () => void, otherwise?: () => void): void {
    const { known } = this;
    // What a branch learns does not hold after it.
    const alone = (emit: () => void) => (): void => {
      this.known = [...known];
      emit();
      this.known = known;
    };
    this.backend.when(condition, alone(then), otherwise && alone(otherwise));
  }

  native(): never {
    return this.backend.native();
  }

  callFpu(effects: Effects, command: number): void {
    for (const slot of effects.reads) this.require(slot, ALL);
    this.backend.callFpu(effects, command);
    for (const slot of effects.writes) this.clear(slot, 4);
  }

  raise(): void {
    this.backend.raise();
  }

  override writeSlot(index: number, size: Size, value: Value): void {
    this.backend.writeSlot(index, size, value);
    this.clear(index, size);
  }

  override flag(name: Flag): Value {
    if (name === 'x') this.require(FLAG.x, ALL);
    else this.require(CONDITION_CODES, CCR[name]);
    return this.backend.flag(name);
  }

  override setFlags(values: Partial<Record<Flag, Value>>): void {
    const kept = CONDITION_FLAGS.filter((flag) => !values[flag]);
    const changesAny = kept.length < CONDITION_FLAGS.length;
    if (changesAny)
      this.require(
        CONDITION_CODES,
        kept.reduce((bits, flag) => bits | CCR[flag], 0),
      );
    this.backend.setFlags(values);
    if (changesAny) this.clear(CONDITION_CODES, 4);
    if (values.x) this.clear(FLAG.x, 4);
  }

  override holds(condition: Condition): string {
    this.require(CONDITION_CODES, CONDITION_BITS[condition]);
    return this.backend.holds(condition);
  }

  override adjustStack(value: Value, change: number | null): void {
    const { backend } = this;
    const from = change === null || change < 0 ? backend.value(backend.slot(SP)) : null;
    backend.adjustStack(value, change);
    if (from) backend.reserveFrame(from, change && -change);
  }

  protected override registerLValue(register: number, size: Size): LValue {
    return {
      read: () => {
        this.require(register, bitsOf(size));
        return this.value(signed(this.backend.slot(register), size));
      },
      write: (value) => this.writeSlot(register, register >= A0 ? 4 : size, value),
    };
  }

  private require(slot: number, bits: number): void {
    if (this.learn(slot, bits)) this.backend.bailIf(`${this.backend.slot(MASKS + slot)} & ${bits}`);
  }

  private clear(slot: number, size: Size): void {
    if (this.learn(slot, bitsOf(size))) this.backend.writeSlot(MASKS + slot, size, DEFINED);
  }

  /** Returns false if these bits were known to be defined already. */
  private learn(slot: number, bits: number): boolean {
    const before = slot === SP ? ALL : (this.known[slot] ?? 0);
    this.known[slot] = before | bits;
    return (bits & ~before) !== 0;
  }
}

/** Emits the backend's instruction for defined inputs only, and adds to what is known. */
export function emitOptimistic(backend: TrackedRegionEmitter, known: KnownBits): void {
  SEMANTICS[backend.instruction.mnemonic](new OptimisticEmitter(backend, known));
}
