/**
 * Works out which of the program's pointers an address came from, by reading the instructions that
 * lead up to an access. The code may have been entered by a branch, so the result is only a guess
 * until the caller has checked it against the address that was really used.
 */
import { type Instruction, type Operand, signExtend } from '../../../cpu/instruction';
import { REGISTER } from '../../../debuginfo/frame';
import { POINTER_SIZE, underlying } from '../../../debuginfo/types';
import { constantAdded } from '../../../debuginfo/unwind/prologue';
import { numberIn } from '../../../debuginfo/unwind/registers';
import { partitionPoint } from '../../../formats/search';
import { instructionAt } from '../../code';
import type { Inspected } from '../../inspected';
import { addressIn } from '../pointees';
import type { SourceFrame } from '../stacks';
import { localAmong } from '../targets';
import { registerOf } from '../value';
import { localsOf } from '../variables';
import { globalPointerAt, ifPointer, type NamedPointer, partBehind, partOf } from './designators';
import { changedRegisters, fallsThrough, movesLong, steppedRegister } from './effects';
import { isReallyThere } from './trust';

/** The code is read from a line's start that is about this many bytes before the access. */
const LOOK_BACK = 64;
const MAX_INSTRUCTIONS = 200;
const MAX_STEPS = 500;

/** This is what is known of a number. Each field may be missing by itself. */
export interface Traced {
  readonly value?: number;
  /** The number is this pointer plus some offset. */
  readonly pointer?: NamedPointer;
  /** The number is this address in the stack frame plus an index. */
  readonly anchor?: number;
  readonly isConstant?: boolean;
}

function constant(value: number): Traced {
  return { value, isConstant: true };
}

function sum(a: Traced, b: Traced): Traced {
  const [anchored, other] = a.anchor === undefined ? [b, a] : [a, b];
  return {
    value: a.value === undefined || b.value === undefined ? undefined : (a.value + b.value) >>> 0,
    pointer: a.pointer && b.pointer ? undefined : (a.pointer ?? b.pointer),
    anchor: anchored.anchor && anchored.anchor + (other.isConstant ? (other.value ?? 0) | 0 : 0),
    isConstant: a.isConstant && b.isConstant,
  };
}

function scaled({ value, isConstant }: Traced, factor: number): Traced {
  return { value: value && Math.imul(value, factor), isConstant };
}

/** Lists the instructions that run straight on to a frame's, which is the last. */
function codeUpTo({ os }: Inspected, { address, location }: SourceFrame): Instruction[] {
  const lines = location?.module.debugInfo.lines(location.hunk) ?? [];
  const offset = location?.offset ?? 0;
  const entry = location?.module.debugInfo.functionAt(location.hunk, offset)?.offset ?? 0;
  const early = lines[partitionPoint(lines, (line) => line.offset <= offset - LOOK_BACK) - 1];
  const own = location?.module.debugInfo.lineAt(location.hunk, offset);
  // A switch's table in the code would throw the decoding out of step.
  for (const start of [Math.max(entry, early?.offset ?? 0), own?.offset ?? offset]) {
    let code: Instruction[] = [];
    let at = address - (offset - start);
    for (let count = 0; at < address && count < MAX_INSTRUCTIONS; count++) {
      const instruction = instructionAt(os, at);
      code = fallsThrough(instruction) ? [...code, instruction] : [];
      at = instruction.next;
    }
    if (at === address) return [...code, instructionAt(os, address)];
  }
  return [instructionAt(os, address)];
}

export class Provenance {
  private readonly code: readonly Instruction[];
  private steps = 0;

  /** The frames are those of one instruction, which has begun: a function and any inlined ones. */
  constructor(
    private readonly system: Inspected,
    private readonly frames: readonly [SourceFrame, ...SourceFrame[]],
  ) {
    this.code = codeUpTo(system, frames[0]);
  }

  /** Traces the address of each operand that the instruction may be reading, or writing. */
  ofAccess(isWrite: boolean): Traced[] {
    const last = this.code.length - 1;
    const { operands = [], mnemonic = '' } = this.code[last] ?? {};
    const read = /^f?move/.test(mnemonic) ? operands.slice(0, 1) : operands;
    const written = mnemonic.startsWith('bf') ? operands : operands.slice(-1);
    return (isWrite ? written : read).flatMap((operand) => this.address(operand, last) ?? []);
  }

  /** Traces what a register held just before the instruction at an index. */
  private register(register: number, index: number): Traced {
    if (this.steps++ > MAX_STEPS) return {};
    if (register === REGISTER.SP) return this.stackPointer(index);
    const changes = (each: Instruction): boolean => changedRegisters(each).includes(register);
    const isUnchanged = !this.code.slice(index, -1).some(changes);
    const value = isUnchanged ? numberIn(this.frames[0].frame.register(register)) : undefined;
    const held = isUnchanged ? this.pointerIn(register) : undefined;
    if (held !== undefined) return { value, pointer: held ?? undefined };
    const writer = this.code.slice(0, index).findLastIndex(changes);
    if (this.isFramePointer(value) && this.code[writer]?.mnemonic !== 'lea')
      return { value, anchor: value };
    const traced = this.result(register, writer);
    return { ...traced, value: value ?? traced.value };
  }

  /** LINK leaves the frame pointer just below the return address. */
  private isFramePointer(value: number | undefined): boolean {
    return value === (this.frames[0].frame.callFrameAddress ?? 0) - 2 * POINTER_SIZE;
  }

  /** Returns null if the register may hold a variable, but it is not certain which. */
  private pointerIn(register: number): NamedPointer | null | undefined {
    const { system } = this;
    // A parameter of an inlined function shares its register with the caller's variable.
    for (const frame of this.frames) {
      const [found, alias] = localsOf(system, frame).filter(
        ({ value }) =>
          registerOf(value.place) === register && underlying(value.type).kind === 'pointer',
      );
      if (!found) continue;
      const { name, value, variable } = found;
      const address = addressIn(system, value);
      const isSure = !alias && isReallyThere(system, variable, register, frame.address);
      return isSure && address !== undefined
        ? { expression: name, type: value.type, address }
        : null;
    }
    return undefined;
  }

  private stackPointer(index: number): Traced {
    let value = numberIn(this.frames[0].frame.register(REGISTER.SP)) ?? NaN;
    for (const instruction of this.code.slice(index, -1)) {
      if (changedRegisters(instruction).includes(REGISTER.SP)) value -= addedToStack(instruction);
    }
    return Number.isNaN(value) ? {} : { value, anchor: value };
  }

  /** Traces what the instruction at an index has put into a register. */
  private result(register: number, index: number): Traced {
    const instruction = this.code[index];
    const [source, target] = instruction?.operands ?? [];
    if (!instruction || !source || target?.kind !== 'register' || target.register !== register)
      return {};
    const { mnemonic, size } = instruction;
    const before = (): Traced => this.register(register, index);
    const isWhole =
      size === POINTER_SIZE || (register >= REGISTER.A0 && source.kind === 'immediate');
    if (mnemonic === 'lea') return this.address(source, index) ?? {};
    if (mnemonic === 'moveq' || movesLong(instruction)) return this.operand(source, index);
    if (/^add[aiq]?$/.test(mnemonic))
      return sum(before(), isWhole ? this.operand(source, index) : {});
    if (/^sub[aiq]?$/.test(mnemonic))
      return sum(before(), isWhole ? scaled(this.operand(source, index), -1) : {});
    const isScaling = /^[al]sl$/.test(mnemonic) && isWhole && source.kind === 'immediate';
    return isScaling ? scaled(before(), 1 << source.value) : {};
  }

  private operand(operand: Operand, index: number): Traced {
    if (operand.kind === 'register') return this.register(operand.register, index);
    if (operand.kind === 'immediate')
      return constant(signExtend(operand.value, this.code[index]?.size ?? POINTER_SIZE));
    const place = this.address(operand, index);
    return place ? this.loadedFrom(place) : {};
  }

  private loadedFrom({ value: address, pointer }: Traced): Traced {
    if (address === undefined) return {};
    const { system, frames } = this;
    const value = system.os.memory.raw.read32(address);
    const local = pointer ? undefined : localAmong(system, frames, address);
    const whole = local && { expression: local.name, type: local.value.type };
    const part = pointer
      ? partBehind(pointer, address - pointer.address, POINTER_SIZE)
      : whole
        ? partOf(whole, local.offset, POINTER_SIZE)
        : globalPointerAt(system, address);
    const found = ifPointer(part);
    return { value, pointer: found && { ...found, address: value } };
  }

  /** Returns undefined for an operand that is not in memory. */
  private address(operand: Operand, index: number): Traced | undefined {
    switch (operand.kind) {
      case 'absolute':
      case 'relative':
        return constant(operand.address);
      case 'indirect':
        return this.register(operand.register, index);
      case 'displacement':
        return sum(this.register(operand.register, index), constant(operand.displacement));
      case 'indexed': {
        const { base, displacement, index: by, indirect } = operand;
        const start = typeof base === 'number' ? this.register(base, index) : constant(0);
        const inner = sum(start, constant(displacement));
        const whole = by?.size === POINTER_SIZE ? this.register(by.register, index) : {};
        const offset = !by ? constant(0) : by.scale === 1 ? whole : scaled(whole, by.scale);
        if (!indirect) return sum(inner, offset);
        const loaded = indirect.postindexed
          ? sum(this.loadedFrom(inner), offset)
          : this.loadedFrom(sum(inner, offset));
        return sum(loaded, constant(indirect.displacement));
      }
      default:
        // The register of such an operand may or may not have been stepped yet.
        return steppedRegister(operand) === undefined ? undefined : {};
    }
  }
}

/** Returns NaN if an instruction's effect on the stack pointer is not a simple one. */
function addedToStack(instruction: Instruction): number {
  const { mnemonic, operands, size } = instruction;
  if (mnemonic === 'pea') return -POINTER_SIZE;
  const stepped = operands.find((operand) => steppedRegister(operand) === REGISTER.SP);
  if (!stepped) return constantAdded(instruction) ?? NaN;
  // The stack pointer stays even.
  const step = /^movea?$|^clr$/.test(mnemonic) ? Math.max(size ?? NaN, 2) : NaN;
  return stepped.kind === 'predecrement' ? -step : step;
}
