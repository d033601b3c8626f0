/**
 * Finds the variable that is given the result of an allocation. The call has long returned, so this
 * runs the code after it on made-up values, and sees which variable comes to hold the result.
 */
import type { Backtrace } from '../../../checks/backtraces';
import type { Instruction, Operand } from '../../../cpu/instruction';
import { type Frame, REGISTER } from '../../../debuginfo/frame';
import { bytesOf, longOf, readStorage } from '../../../debuginfo/storage';
import { POINTER_SIZE, underlying } from '../../../debuginfo/types';
import { layoutFromPrologue } from '../../../debuginfo/unwind/prologue';
import type { Storage } from '../../../debuginfo/variables';
import { type CodeLocation, locate } from '../../../os/kernel/loaded-modules';
import { instructionAt } from '../../code';
import { moduleFrame } from '../../debug/task-frames';
import type { Inspected } from '../../inspected';
import { sizeOfType } from '../parts';
import { visibleVariables } from '../variables';
import {
  type Designator,
  globalPointerAt,
  ifPointer,
  type NamedPointer,
  partBehind,
  partOf,
  targetOf,
} from './designators';
import { changedRegisters, fallsThrough, isCall, movesLong } from './effects';
import { mayHavePointers } from './pointer-search';
import { isReallyThere } from './trust';

const MAX_INSTRUCTIONS = 60;
/** This many functions may hand the block on, as wrappers of an allocator do. */
const MAX_WRAPPERS = 4;
/** The made-up values lie above all memory, and so far apart that no offset leads to the next. */
const SPACING = 0x10000;
const RESULT = 0x80000000;
const CALL_FRAME_ADDRESS = RESULT + SPACING;

/** gcc for ELF returns a pointer in A0 as well. */
const RESULT_REGISTERS = [REGISTER.D0, REGISTER.A0];

/** This is one way through the code. It has the longs that are known, by register and by address. */
interface Path {
  readonly pc: number;
  readonly registers: Map<number, number>;
  readonly memory: Map<number, number>;
}

interface StoredVariable extends Designator {
  readonly storage: Storage;
}

class Walk {
  /** This is the first receiver whose type says nothing, such as a `void *`. */
  untyped: Designator | undefined;
  isReturned = false;
  private lastMadeUp = CALL_FRAME_ADDRESS + SPACING;

  constructor(private readonly system: Inspected) {}

  from(site: number): Designator | undefined {
    const { os } = this.system;
    const registers = new Map<number, number>(RESULT_REGISTERS.map((each) => [each, RESULT]));
    const paths: Path[] = [{ pc: instructionAt(os, site).next, registers, memory: new Map() }];
    const seen = new Set<number>();
    for (let path = paths.shift(); path && seen.size < MAX_INSTRUCTIONS; path = paths.shift()) {
      const location = locate(os.state.modules.value, path.pc);
      if (!location || seen.has(path.pc)) continue;
      seen.add(path.pc);
      const instruction = instructionAt(os, path.pc);
      const frame = this.frameOf(path, location);
      const holders = this.pointersIn(frame, location).filter(({ address }) => address === RESULT);
      const stored = this.run(instruction, path, frame, location);
      const found = [...holders, ...(stored ? [stored] : [])];
      const [typed, other] = found.filter(targetOf);
      // Two variables that get the block at one instruction could each be the one that is meant.
      if (typed) return other ? undefined : typed;
      this.untyped ??= found[0];
      paths.push(...this.successors(instruction, path));
    }
    return undefined;
  }

  private successors(instruction: Instruction, { registers, memory }: Path): Path[] {
    const { mnemonic, operands, next } = instruction;
    if (mnemonic === 'rts' && registers.get(REGISTER.D0) === RESULT) this.isReturned = true;
    const target = isCall(instruction) ? undefined : operands.find(({ kind }) => kind === 'target');
    return [
      ...(fallsThrough(instruction) ? [next] : []),
      ...(target?.kind === 'target' ? [target.address] : []),
    ].map((pc) => ({ pc, registers: new Map(registers), memory: new Map(memory) }));
  }

  private valueIn(values: Map<number, number>, key: number): number {
    const value = values.get(key) ?? (this.lastMadeUp += SPACING);
    values.set(key, value);
    return value;
  }

  private frameOf(path: Path, { module, hunk, offset, debugInfo }: CodeLocation): Frame {
    const real = moduleFrame(this.system.os, module);
    const position = { segment: hunk, offset };
    const start = path.pc - offset + (debugInfo.functionAt(hunk, offset)?.offset ?? offset);
    const { base } =
      debugInfo.frameLayoutAt(position) ??
      layoutFromPrologue((address, size) => real.read(address, size), start, path.pc) ??
      {};
    if (base) path.registers.set(base.register, CALL_FRAME_ADDRESS - base.offset);
    const bytesIn = (values: Map<number, number>, key: number): Uint8Array =>
      bytesOf(BigInt(this.valueIn(values, key)), POINTER_SIZE);
    return {
      ...real,
      position,
      callFrameAddress: CALL_FRAME_ADDRESS,
      register: (register) => ({ bytes: bytesIn(path.registers, register), home: 'register' }),
      read: (address, size) => (size === POINTER_SIZE ? bytesIn(path.memory, address) : undefined),
    };
  }

  private variablesIn(frame: Frame, location: CodeLocation): StoredVariable[] {
    const { hunk: segment, offset, debugInfo } = location;
    const pc = (frame.segmentAddress(segment) ?? 0) + offset;
    return debugInfo.variables
      .scopesAt({ segment, offset })
      .flatMap((scope) => visibleVariables({ scope }))
      .filter(({ type }) => mayHavePointers(type))
      .flatMap((variable) => {
        const storage = variable.locate(frame);
        const register = storage.kind === 'register' ? storage.register : undefined;
        if (!isReallyThere(this.system, variable, register, pc)) return [];
        return { expression: variable.name, type: variable.type, storage };
      });
  }

  private pointersIn(frame: Frame, location: CodeLocation): NamedPointer[] {
    return this.variablesIn(frame, location).flatMap(({ expression, type, storage }) => {
      const bytes =
        underlying(type).kind === 'pointer' && readStorage(frame, storage, POINTER_SIZE);
      return bytes ? { expression, type, address: longOf(bytes) } : [];
    });
  }

  private addressOf(operand: Operand, { registers }: Path): number | undefined {
    if (operand.kind === 'absolute' || operand.kind === 'relative') return operand.address;
    if (operand.kind !== 'indirect' && operand.kind !== 'displacement') return undefined;
    const displacement = operand.kind === 'displacement' ? operand.displacement : 0;
    return this.valueIn(registers, operand.register) + displacement;
  }

  /** Carries an instruction out. If it stores the result in a named place, this returns that. */
  private run(
    instruction: Instruction,
    path: Path,
    frame: Frame,
    location: CodeLocation,
  ): Designator | undefined {
    const [source, target] = movesLong(instruction) ? instruction.operands : [];
    const [from, to] = [source, target].map((operand) => operand && this.addressOf(operand, path));
    const loaded = from === undefined ? undefined : this.valueIn(path.memory, from);
    const value =
      source?.kind === 'register' ? this.valueIn(path.registers, source.register) : loaded;
    const place =
      value === RESULT && to !== undefined ? this.placeAt(to, frame, location) : undefined;
    for (const register of changedRegisters(instruction)) path.registers.delete(register);
    if (to !== undefined) path.memory.delete(to);
    if (value !== undefined && target?.kind === 'register')
      path.registers.set(target.register, value);
    if (value !== undefined && to !== undefined) path.memory.set(to, value);
    return place;
  }

  private placeAt(address: number, frame: Frame, location: CodeLocation): Designator | undefined {
    if (address < RESULT) return globalPointerAt(this.system, address);
    for (const { storage, ...whole } of this.variablesIn(frame, location)) {
      const offset = storage.kind === 'memory' ? address - storage.address : -1;
      if (offset >= 0 && offset < (sizeOfType(whole.type) ?? 0))
        return ifPointer(partOf(whole, offset, POINTER_SIZE));
    }
    const [owner, alias] = this.pointersIn(frame, location).filter(
      (each) => Math.abs(address - each.address) < SPACING / 2,
    );
    return owner && !alias
      ? ifPointer(partBehind(owner, address - owner.address, POINTER_SIZE))
      : undefined;
  }
}

/** `allocatedAt` is the stack of a call that returns a pointer in D0. */
export function receiverOf(system: Inspected, allocatedAt: Backtrace): Designator | undefined {
  const loaded = system.os.state.modules.value;
  let untyped: Designator | undefined;
  for (const site of allocatedAt.addresses.slice(0, MAX_WRAPPERS)) {
    const location = locate(allocatedAt.modules, site);
    if (!location || !loaded.includes(location.module)) break;
    const walk = new Walk(system);
    const typed = walk.from(site);
    if (typed) return typed;
    untyped = walk.untyped ?? untyped;
    if (!walk.isReturned) break;
  }
  return untyped;
}
