/**
 * Finds the registers of a function's caller without any debug data. It follows the code from the
 * current instruction to the function's return, and keeps track of what is copied to and from the
 * stack. Any path will do, because each of them must restore the same registers.
 */
import { FORMAT_BYTES } from '../../cpu/fpu/command';
import { type Instruction, type Mnemonic, type Operand, signExtend } from '../../cpu/instruction';
import { REGISTER, type RegisterValue } from '../frame';
import { LONG_SIZE } from '../storage';
import { isScratch, type MemoryReader, type RegisterSet } from './frame-layout';
import { constantAdded, copiesWholeRegisters, registersIn } from './prologue';
import { computed, instructionAt, numberIn, registerSize, savedAt } from './registers';

const { SP } = REGISTER;
const MAX_INSTRUCTIONS = 20_000;
const MAX_STORES = 256;
const WORD_SIZE = 2;
const RETURNS: readonly Mnemonic[] = ['rts', 'rtd'];
const CALLS: readonly Mnemonic[] = ['jsr', 'bsr'];
const JUMPS: readonly Mnemonic[] = ['jmp', 'bra'];
const BRANCHES: readonly Mnemonic[] = ['bcc', 'dbcc', 'fbcc', 'fdbcc'];
const DEAD_ENDS: readonly Mnemonic[] = [
  'rte',
  'rtr',
  'stop',
  'illegal',
  'linea',
  'linef',
  'invalid',
];
const ONLY_READING: readonly Mnemonic[] = ['cmp', 'cmpa', 'cmpi', 'tst', 'btst', 'fcmp', 'ftst'];

export interface ReturnQuery {
  readonly read: MemoryReader;
  readonly pc: number;
  readonly registers: RegisterSet;
  /** Where the return address is, if that is known. A path that ends elsewhere is then refused. */
  readonly slot?: number;
  /** A call may never return, and the code after it is then another function's. */
  readonly passesCalls: boolean;
}

/** Returns the registers as they will be when the stack pointer is back at the return address. */
export function registersAtReturn(query: ReturnQuery): RegisterSet | undefined {
  const { read, slot, passesCalls } = query;
  const visited = new Set<number>();
  const pending = [new Path(read, query.pc, [...query.registers], new Map())];
  for (let path = pending.pop(); path && visited.size < MAX_INSTRUCTIONS; path = pending.pop()) {
    const sp = numberIn(path.registers[SP]);
    if (slot !== undefined && sp === slot) return withTrueHomes(path.registers, query.registers);
    const instruction = visited.has(path.pc) ? undefined : instructionAt(read, path.pc);
    visited.add(path.pc);
    if (!instruction || DEAD_ENDS.includes(instruction.mnemonic)) continue;
    const { mnemonic, operands, next } = instruction;
    if (RETURNS.includes(mnemonic)) {
      if (slot === undefined && sp !== undefined)
        return withTrueHomes(path.registers, query.registers);
    } else if (JUMPS.includes(mnemonic) || BRANCHES.includes(mnemonic)) {
      const target = fixedAddressOf(operands.at(-1));
      if (operands.length > 1) path.forget(registersIn(operands[0]));
      if (target !== undefined) pending.push(path.copyAt(target));
      if (BRANCHES.includes(mnemonic)) pending.push(path.copyAt(next));
    } else if (passesCalls || !CALLS.includes(mnemonic)) {
      path.perform(instruction);
      pending.push(path);
    }
  }
  return undefined;
}

/** A value that would be moved to another register is not in that one yet. */
function withTrueHomes(found: RegisterSet, now: RegisterSet): RegisterSet {
  return found.map((value, register) =>
    value?.home === 'register' && value !== now[register] ? { ...value, home: 'computed' } : value,
  );
}

function fixedAddressOf(operand: Operand | undefined): number | undefined {
  const isFixed =
    operand?.kind === 'target' || operand?.kind === 'relative' || operand?.kind === 'absolute';
  return isFixed ? operand.address >>> 0 : undefined;
}

class Path {
  constructor(
    private readonly read: MemoryReader,
    public pc: number,
    readonly registers: (RegisterValue | undefined)[],
    /** The path would store these values, by their addresses. Its copies share the map. */
    private stores: ReadonlyMap<number, RegisterValue | undefined>,
  ) {}

  copyAt(pc: number): Path {
    return new Path(this.read, pc, [...this.registers], this.stores);
  }

  forget(registers: readonly number[]): void {
    for (const register of registers) this.registers[register] = undefined;
  }

  perform(instruction: Instruction): void {
    const { mnemonic, operands, size, fpu, next } = instruction;
    const [first, last] = [operands[0], operands.at(-1)];
    const [[from = 0], [to = 0]] = [registersIn(first), registersIn(last)];
    const added = constantAdded(instruction);
    this.pc = next;
    if (CALLS.includes(mnemonic)) this.forget([...this.registers.keys()].filter(isScratch));
    else if (added !== undefined) this.add(to, added);
    else if (copiesWholeRegisters(instruction) && first && last) this.copy(first, last);
    else if (mnemonic === 'lea') this.registers[to] = this.pointerTo(first);
    else if (mnemonic === 'pea') this.push(this.pointerTo(first));
    else if (mnemonic === 'link' && last?.kind === 'immediate') {
      this.push(this.registers[from]);
      this.registers[from] = this.registers[SP];
      this.add(SP, signExtend(last.value, size ?? LONG_SIZE));
    } else if (mnemonic === 'unlk') {
      this.registers[SP] = this.registers[from];
      this.copy({ kind: 'postincrement', register: SP }, { kind: 'register', register: from });
    } else {
      const each = fpu?.format ? FORMAT_BYTES[fpu.format] : (size ?? 1);
      const count = mnemonic === 'movem' ? operands.flatMap(registersIn).length : 1;
      for (const operand of operands) this.addressOf(operand, each * count);
      if (mnemonic === 'exg') this.forget([from]);
      if (!ONLY_READING.includes(mnemonic)) this.forget(registersIn(last));
    }
  }

  private copy(source: Operand, destination: Operand): void {
    const [from, to] = [registersIn(source), registersIn(destination)];
    const [register = 0, count] = [from[0] ?? to[0], Math.max(1, from.length, to.length)];
    const size = registerSize(register);
    const start = this.addressOf(source, size * count);
    const values = Array.from({ length: count }, (_, index) =>
      start === undefined
        ? this.registers[from[index] ?? -1]
        : this.load(start + index * size, size),
    );
    const target = this.addressOf(destination, size * count);
    values.forEach((value, index) => {
      if (target !== undefined) this.store(target + index * size, value);
      else if (index < to.length) this.registers[to[index] ?? 0] = value;
    });
  }

  private push(value: RegisterValue | undefined): void {
    const address = this.addressOf({ kind: 'predecrement', register: SP }, LONG_SIZE);
    if (address !== undefined) this.store(address, value);
  }

  /** Returns an operand's address if that is known, and applies its increment or decrement. */
  private addressOf(operand: Operand, size: number): number | undefined {
    const { kind } = operand;
    const isBased =
      kind === 'indirect' ||
      kind === 'displacement' ||
      kind === 'predecrement' ||
      kind === 'postincrement';
    if (!isBased) return undefined;
    const { register } = operand;
    const step = register === SP ? Math.max(size, WORD_SIZE) : size;
    if (kind === 'predecrement') this.add(register, -step);
    const base = numberIn(this.registers[register]);
    if (kind === 'postincrement') this.add(register, step);
    if (base === undefined) return undefined;
    return (base + (kind === 'displacement' ? operand.displacement : 0)) >>> 0;
  }

  /** Taking the address that is in a register is a way to copy the register. */
  private pointerTo(operand: Operand | undefined): RegisterValue | undefined {
    if (operand?.kind === 'indirect') return this.registers[operand.register];
    const address = operand && this.addressOf(operand, 0);
    return address === undefined ? undefined : computed(address);
  }

  private add(register: number, amount: number): void {
    const value = numberIn(this.registers[register]);
    this.registers[register] = value === undefined ? undefined : computed(value + amount);
  }

  private load(address: number, size: number): RegisterValue | undefined {
    if (!this.stores.has(address)) return savedAt(this.read, address, size);
    const stored = this.stores.get(address);
    return stored?.bytes.length === size ? stored : undefined;
  }

  private store(address: number, value: RegisterValue | undefined): void {
    // A path that has lost count of its stores can no longer lead to an answer.
    if (this.stores.size >= MAX_STORES) this.forget([...this.registers.keys()]);
    else this.stores = new Map(this.stores).set(address, value);
  }
}
