/**
 * The semantics of each instruction are written once, as calls to a `CodeEmitter`. One subclass
 * turns those calls into JavaScript for single steps, and another into WebAssembly for hot regions.
 *
 * A `Value` is a JavaScript expression that gives a 32-bit integer, sign-extended from its size. It
 * may use only the operators in syntax.ts. The guest contributes only numbers to it.
 */
import { VECTOR } from '../exceptions';
import type {
  Condition,
  CpuModel,
  IndexedOperand,
  Instruction,
  Operand,
  Size,
} from '../instruction';
import { A0, FLAG, type Flag, SP } from '../registers';
import type { Runtime } from './runtime';

export type Value = string;

/** A smaller stack frame cannot skip the guard bytes below a stack, so it needs no check. */
const LARGE_FRAME = 32;

/** This is an operand whose address, with any increment or decrement, was evaluated once. */
export interface LValue {
  read(): Value;
  write(value: Value): void;
}

/** These are the slots that a helper reads and writes by itself. */
export interface Effects {
  readonly reads: readonly number[];
  readonly writes: readonly number[];
}

export function signed(value: Value, size: Size): Value {
  const unused = 32 - size * 8;
  return unused ? `((${value}) << ${unused} >> ${unused})` : `((${value}) | 0)`;
}

export function unsigned(value: Value, size: Size): Value {
  return size === 4 ? `((${value}) >>> 0)` : `((${value}) & ${2 ** (size * 8) - 1})`;
}

export abstract class CodeEmitter {
  constructor(
    readonly instruction: Instruction,
    readonly model: CpuModel,
  ) {}

  /** Returns an expression that reads a slot of the register file: a register or a flag. */
  abstract slot(index: number): Value;
  /** Returns a number that may differ between instructions which share one step function. */
  abstract constant(value: number): Value;
  abstract load(size: Size, address: Value): Value;
  abstract store(size: Size, address: Value, value: Value): void;
  /** Evaluates an expression now, and names its result. */
  abstract value(expression: string): Value;
  abstract assign(slot: number, value: Value): void;
  /** Emits a decision. To choose between two values, use the `?` operator instead. */
  abstract when(condition: string, then: () => void, otherwise?: () => void): void;
  /** Calls a method of `Runtime`. An instruction that does so can never be part of a region. */
  abstract native(helper: keyof Runtime, ...args: (Value | number)[]): Value;
  /** Has the FPU carry out a command. It only calculates, and a region can call it too. */
  abstract callFpu(effects: Effects, command: number): void;
  /** Raises an exception whose frame points at this instruction, or at the one after it. */
  abstract raise(vector: number | Value, returnTo: 'address' | 'next', faultAddress?: Value): void;
  /** Emits a call to a listener, which may stop the machine but must not change a register. */
  abstract notify(statement: string): void;
  /** Tells the shadow call stack of a call at `site`, or of a return if `site` is null. */
  abstract recordCall(site: number | null): void;
  abstract goTo(address: number): void;
  abstract goToComputed(address: Value): void;

  get size(): Size {
    return this.instruction.size ?? 4;
  }

  get source(): Operand {
    return this.operand(0);
  }

  get destination(): Operand {
    return this.operand(this.instruction.operands.length - 1);
  }

  get hasOneRegisterTwice(): boolean {
    const [first, second] = this.instruction.operands;
    return (
      first?.kind === 'register' &&
      second?.kind === 'register' &&
      first.register === second.register
    );
  }

  operand(position: number): Operand {
    const operand = this.instruction.operands[position];
    if (!operand) throw new Error(`${this.instruction.mnemonic} has no operand ${position}`);
    return operand;
  }

  flag(name: Flag): Value {
    return this.slot(FLAG[name]);
  }

  setFlags(values: Partial<Record<Flag, Value>>): void {
    for (const [name, value] of Object.entries(values)) this.assign(FLAG[name as Flag], value);
  }

  /** Says that the condition codes were just set to those of `a - b`. Only tracking needs this. */
  noteComparison(_a: Value, _b: Value, _size: Size): void {
    return;
  }

  /** Calls a helper that only calculates, so undefined bits pass through it and decide nothing. */
  calculate(_effects: Effects, helper: keyof Runtime, ...args: Value[]): Value {
    return this.native(helper, ...args);
  }

  /** Sets N and Z from a result and clears V and C. */
  test(result: Value): void {
    this.setFlags({ n: result, z: result, v: '0', c: '0' });
  }

  /** Returns an expression that is true when the condition codes satisfy a condition. */
  holds(condition: Condition): string {
    const flag = (name: Flag): Value => this.flag(name);
    const less = (): string => `(${flag('n')} ^ ${flag('v')}) < 0`;
    const tests: Record<Condition, () => string> = {
      t: () => 'true',
      f: () => 'false',
      hi: () => `${flag('c')} >= 0 && ${flag('z')} !== 0`,
      ls: () => `${flag('c')} < 0 || ${flag('z')} === 0`,
      cc: () => `${flag('c')} >= 0`,
      cs: () => `${flag('c')} < 0`,
      ne: () => `${flag('z')} !== 0`,
      eq: () => `${flag('z')} === 0`,
      vc: () => `${flag('v')} >= 0`,
      vs: () => `${flag('v')} < 0`,
      pl: () => `${flag('n')} >= 0`,
      mi: () => `${flag('n')} < 0`,
      ge: () => `!(${less()})`,
      lt: less,
      gt: () => `!(${less()}) && ${flag('z')} !== 0`,
      le: () => `${less()} || ${flag('z')} === 0`,
    };
    return `(${tests[condition]()})`;
  }

  /** Evaluates the address of a memory operand, and updates the register of (An)+ or -(An). */
  addressOf(operand: Operand, size: number = this.size): Value {
    switch (operand.kind) {
      case 'indirect':
        return this.value(this.slot(operand.register));
      case 'postincrement':
      case 'predecrement': {
        // The stack pointer stays even.
        const step = size === 1 && operand.register === SP ? 2 : size;
        const before = this.value(this.slot(operand.register));
        const up = operand.kind === 'postincrement';
        const after = this.value(`(${before} ${up ? '+' : '-'} ${step}) | 0`);
        this.assign(operand.register, after);
        return up ? before : after;
      }
      case 'displacement':
        return this.sum(this.slot(operand.register), this.constant(operand.displacement));
      case 'indexed':
        return this.indexedAddress(operand);
      case 'absolute':
      case 'relative':
      case 'target':
        return this.constant(operand.address);
      default:
        throw new Error(`A ${operand.kind} operand has no address`);
    }
  }

  lvalue(operand: Operand, size: Size = this.size): LValue {
    if (operand.kind === 'register') return this.registerLValue(operand.register, size);
    if (operand.kind === 'status' || operand.kind === 'control') {
      const name = `'${operand.name}'`;
      return {
        read: () => this.native('readSpecial', name),
        write: (value) => this.native('writeSpecial', name, value),
      };
    }
    const address = this.addressOf(operand, size);
    return {
      read: () => this.load(size, address),
      write: (value) => this.store(size, address, value),
    };
  }

  read(operand: Operand, size: Size = this.size): Value {
    if (operand.kind === 'immediate') return this.constant(operand.value);
    return this.lvalue(operand, size).read();
  }

  push(value: Value): void {
    this.lvalue({ kind: 'predecrement', register: SP }, 4).write(value);
  }

  pop(size: Size): Value {
    return this.read({ kind: 'postincrement', register: SP }, size);
  }

  sum(...terms: Value[]): Value {
    return this.value(`(${terms.join(' + ')}) | 0`);
  }

  requireSupervisor(): void {
    this.when(`!${this.native('isSupervisor')}`, () =>
      this.raise(VECTOR.privilegeViolation, 'address'),
    );
  }

  /** Jumps to the target. Nothing emitted after this on the same path runs. */
  jump(target: number | Value): void {
    if (typeof target === 'string') {
      this.when(`${target} & 1`, () => this.raise(VECTOR.addressError, 'address', target));
      this.goToComputed(target);
    } else if (target & 1) {
      this.raise(VECTOR.addressError, 'address', this.constant(target));
    } else {
      this.goTo(target);
    }
  }

  /** Tells the shadow call stack that this instruction has pushed a return address. */
  enterCall(): void {
    const sp = unsigned(this.slot(SP), 4);
    this.when(`${sp} < cpu.stackWatch.floor`, () => this.notify(`cpu.onStackLowered(${sp} + 4);`));
    this.recordCall(this.instruction.address);
  }

  /** Moves the stack pointer relative to itself. `change` is null unless it is a constant. */
  adjustStack(value: Value, change: number | null): void {
    if (change !== null && change > -LARGE_FRAME) {
      this.assign(SP, value);
      return;
    }
    const from = this.value(unsigned(this.slot(SP), 4));
    this.assign(SP, value);
    const to = this.value(unsigned(this.slot(SP), 4));
    const isOutside = `${to} < cpu.stackWatch.floor || ${to} >= cpu.stackWatch.ceiling`;
    this.when(`${to} < ${from} && (${isOutside})`, () =>
      this.notify(`cpu.onStackLowered(${from});`),
    );
  }

  /** Tells the shadow call stack that the return address on top is about to be taken. */
  leaveCall(): void {
    this.recordCall(null);
  }

  /** Replaces the low byte or word of a slot, or all of it. */
  writeSlot(index: number, size: Size, value: Value): void {
    const kept = -(2 ** (size * 8));
    this.assign(
      index,
      size === 4 ? value : `(${this.slot(index)} & ${kept}) | ${unsigned(value, size)}`,
    );
  }

  protected registerLValue(register: number, size: Size): LValue {
    return {
      read: () => this.value(signed(this.slot(register), size)),
      write: (value) => this.writeSlot(register, register >= A0 ? 4 : size, value),
    };
  }

  private indexedAddress({ base, displacement, index, indirect }: IndexedOperand): Value {
    const start = [this.constant(displacement)];
    if (typeof base === 'number') start.push(this.slot(base));
    const scaled = index
      ? `(${this.registerLValue(index.register, index.size).read()} << ${Math.log2(index.scale)})`
      : '0';
    if (!indirect) return this.sum(...start, scaled);
    const pointer = this.load(4, this.sum(...start, indirect.postindexed ? '0' : scaled));
    const outer = this.constant(indirect.displacement);
    return this.sum(pointer, outer, indirect.postindexed ? scaled : '0');
  }
}

/** Emits what the emitter's instruction does. */
export type Semantics = (e: CodeEmitter) => void;

/** Returns the number of a register operand, or of the base of (An), (An)+ or -(An). */
export function registerOf(operand: Operand): number {
  if (!('register' in operand)) throw new Error(`A ${operand.kind} operand has no register`);
  return operand.register;
}

/** Returns the halves of Dh:Dl. A lone register stands for both. */
export function halvesOf(operand: Operand): [Operand, Operand] {
  return operand.kind === 'pair' ? [operand.first, operand.second] : [operand, operand];
}
