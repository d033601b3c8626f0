/**
 * The language in which each instruction's meaning is written, once. One subclass turns it into
 * JavaScript for single steps, and another into WebAssembly for hot regions.
 *
 * Values are JavaScript expressions that give a 32-bit integer, sign-extended from their size.
 * They keep to the operators in wasm/expression.ts. Nothing of the guest's enters them but numbers.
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

/** A smaller frame cannot jump a wall. */
const LARGE_FRAME = 32;

/** An operand whose address has been worked out, and whose register has been stepped. */
export interface Place {
  read(): Value;
  write(value: Value): void;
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

  /** A register or flag, as something that can be read. */
  abstract slot(index: number): Value;
  /** A number that differs between instructions of the same shape. */
  abstract constant(value: number): Value;
  abstract load(size: Size, address: Value): Value;
  abstract store(size: Size, address: Value, value: Value): void;
  /** Evaluates an expression now, and names its result. */
  abstract value(expression: string): Value;
  abstract assign(slot: number, value: Value): void;
  abstract when(condition: string, then: () => void, otherwise?: () => void): void;
  /** Calls a helper that works on the CPU's own state. Such an instruction is always stepped. */
  abstract native(helper: keyof Runtime, ...args: (Value | number)[]): Value;
  /** Raises an exception whose frame points at this instruction, or at the one after it. */
  abstract raise(vector: number, returnTo: 'address' | 'next', faultAddress?: Value): void;
  /** Runs a statement that may look at the position and stop the machine, but sets no register. */
  protected abstract notify(statement: string): void;
  /**
   * Tells the shadow call stack of a call at `site`, or of a return, through the top of the stack.
   */
  protected abstract recordCall(site: number | null): void;
  protected abstract goTo(address: number): void;
  protected abstract goToComputed(address: Value): void;

  get size(): Size {
    return this.instruction.size ?? 4;
  }

  get source(): Operand {
    return this.operand(0);
  }

  get destination(): Operand {
    return this.operand(this.instruction.operands.length - 1);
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

  /** Sets N and Z from a result and clears V and C. */
  test(result: Value): void {
    this.setFlags({ n: result, z: result, v: '0', c: '0' });
  }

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

  /** The address that a memory operand names. Steps the register of (An)+ and -(An). */
  addressOf(operand: Operand, size: Size = this.size): Value {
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

  place(operand: Operand, size: Size = this.size): Place {
    if (operand.kind === 'register') return this.registerPlace(operand.register, size);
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
    return this.place(operand, size).read();
  }

  push(value: Value): void {
    this.place({ kind: 'predecrement', register: SP }, 4).write(value);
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

  /** Continues elsewhere. Nothing emitted after this on the same path runs. */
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

  private registerPlace(register: number, size: Size): Place {
    const slot = this.slot(register);
    const whole = size === 4 || register >= A0;
    const merged = (value: Value): Value =>
      `(${slot} & ${-(2 ** (size * 8))}) | ${unsigned(value, size)}`;
    return {
      read: () => this.value(signed(slot, size)),
      write: (value) => this.assign(register, whole ? value : merged(value)),
    };
  }

  private indexedAddress({ base, displacement, index, indirect }: IndexedOperand): Value {
    const start = [this.constant(displacement)];
    if (typeof base === 'number') start.push(this.slot(base));
    const scaled = index
      ? `(${signed(this.slot(index.register), index.size)} << ${Math.log2(index.scale)})`
      : '0';
    if (!indirect) return this.sum(...start, scaled);
    const pointer = this.load(4, this.sum(...start, indirect.postindexed ? '0' : scaled));
    const outer = this.constant(indirect.displacement);
    return this.sum(pointer, outer, indirect.postindexed ? scaled : '0');
  }
}

/** Emits what the emitter's instruction does. */
export type Meaning = (e: CodeEmitter) => void;

/** The number of a register operand, or of the base of (An), (An)+ or -(An). */
export function registerOf(operand: Operand): number {
  if (!('register' in operand)) throw new Error(`A ${operand.kind} operand has no register`);
  return operand.register;
}

/** The halves of Dh:Dl. A lone register stands for both. */
export function halvesOf(operand: Operand): [Operand, Operand] {
  return operand.kind === 'pair' ? [operand.first, operand.second] : [operand, operand];
}
