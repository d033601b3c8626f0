/** Reads the layout of a function's frame from its first instructions. */
import { type Instruction, type Operand, signExtend } from '../../cpu/instruction';
import { REGISTER } from '../frame';
import { LONG_SIZE } from '../storage';
import {
  type FrameLayout,
  isScratch,
  type MemoryReader,
  RETURN_ADDRESS_SIZE,
} from './frame-layout';
import { instructionAt, registerSize } from './registers';

const { SP } = REGISTER;
const MAX_PROLOGUE_LENGTH = 16;
const MAX_FUNCTION_SIZE = 0x10000;

export interface Prologue {
  /** This is the address of the first instruction that is not part of it. */
  readonly end: number;
  /** At that point, the stack pointer is this far below the call frame address. */
  readonly depth: number;
  /** A function that has a frame pointer keeps it this far below the call frame address. */
  readonly framePointer: FrameLayout['base'];
  readonly saved: ReadonlyMap<number, number>;
}

/** Lists the registers that an operand stands for, in the order that they have in memory. */
export function registersIn(operand: Operand | undefined): readonly number[] {
  switch (operand?.kind) {
    case 'register':
      return [operand.register];
    case 'list':
      return operand.registers;
    case 'fpu register':
      return [REGISTER.FP0 + operand.number];
    case 'fpu list':
      return operand.numbers.map((number) => REGISTER.FP0 + number);
    case 'pair':
      return [...registersIn(operand.first), ...registersIn(operand.second)];
    default:
      return [];
  }
}

/** Returns what an instruction adds to an address register, if that is all it does. */
export function constantAdded({ mnemonic, operands, size }: Instruction): number | undefined {
  const [source, destination] = operands;
  if (destination?.kind !== 'register' || destination.register < REGISTER.A0) return undefined;
  if (mnemonic === 'lea' && source?.kind === 'displacement')
    return source.register === destination.register ? source.displacement : undefined;
  if (source?.kind !== 'immediate') return undefined;
  const value = signExtend(source.value, size ?? LONG_SIZE);
  if (mnemonic === 'adda' || mnemonic === 'addq') return value;
  return mnemonic === 'suba' || mnemonic === 'subq' ? -value : undefined;
}

/** Tells whether an instruction copies whole registers, to or from wherever. */
export function copiesWholeRegisters({ mnemonic, size, fpu }: Instruction): boolean {
  if (mnemonic === 'fmovem' || mnemonic === 'fmove') return fpu?.format === 'x';
  return (
    (mnemonic === 'move' || mnemonic === 'movea' || mnemonic === 'movem') && size === LONG_SIZE
  );
}

function pushedBy(instruction: Instruction): readonly number[] {
  const [source, destination] = instruction.operands;
  // gcc 2.95 pushes its frame pointer with PEA.
  if (instruction.mnemonic === 'pea') return source?.kind === 'indirect' ? [source.register] : [];
  const isPush = destination?.kind === 'predecrement' && destination.register === SP;
  return isPush && copiesWholeRegisters(instruction) ? registersIn(source) : [];
}

/** Reads as much of the prologue at `start` as lies before `limit`. */
export function readPrologue(read: MemoryReader, start: number, limit = Infinity): Prologue {
  const saved = new Map<number, number>();
  let [end, depth] = [start, RETURN_ADDRESS_SIZE];
  let framePointer: Prologue['framePointer'];
  const push = (registers: readonly number[]): void => {
    for (const register of [...registers].reverse())
      saved.set(register, -(depth += registerSize(register)));
  };
  for (let count = 0; count < MAX_PROLOGUE_LENGTH && end < limit; count++) {
    const instruction = instructionAt(read, end);
    if (!instruction) break;
    const { mnemonic, operands, size } = instruction;
    const [[from], [to]] = [registersIn(operands[0]), registersIn(operands[1])];
    const [pushed, added] = [pushedBy(instruction), constantAdded(instruction)];
    const isUnsaved = (each: number): boolean =>
      each !== SP && !isScratch(each) && !saved.has(each);
    if (mnemonic === 'link' && from !== undefined && operands[1]?.kind === 'immediate') {
      push([from]);
      framePointer = { register: from, offset: depth };
      depth -= signExtend(operands[1].value, size ?? LONG_SIZE);
    } else if (pushed.length > 0 && pushed.every(isUnsaved)) push(pushed);
    else if (to === SP && added !== undefined && added < 0) depth -= added;
    else if (
      mnemonic === 'movea' &&
      from === SP &&
      to !== undefined &&
      count === 1 &&
      saved.has(to)
    )
      framePointer = { register: to, offset: depth };
    else break;
    end = instruction.next;
  }
  return { end, depth, framePointer, saved };
}

/**
 * Works out the layout at `pc` for the function at `start`. A register that the prologue does not
 * save is taken to be unchanged, unless the code up to `pc` names it and so may have saved it later.
 */
export function layoutFromPrologue(
  read: MemoryReader,
  start: number,
  pc: number,
): FrameLayout | undefined {
  if (pc - start > MAX_FUNCTION_SIZE) return undefined;
  const { end, depth, framePointer, saved: inPrologue } = readPrologue(read, start, pc);
  const saved = new Map<number, number | null>(inPrologue);
  for (let at = end; at < pc;) {
    const instruction = instructionAt(read, at);
    if (!instruction) return undefined;
    for (const register of instruction.operands.flatMap(registersIn))
      if (!saved.has(register)) saved.set(register, null);
    at = instruction.next;
  }
  return {
    base: framePointer ?? (end === pc ? { register: SP, offset: depth } : undefined),
    saved,
  };
}
