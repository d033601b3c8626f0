/**
 * Finds out from a function's code where it expects its arguments. A symbol does not say so: vbcc
 * and gcc give a function with register arguments the same name as one with stack arguments.
 */
import type { Memory } from '../../abi/memory';
import { ULONG } from '../../abi/types';
import { decode } from '../../cpu/decode/decode';
import type { Instruction, Mnemonic, Operand } from '../../cpu/instruction';
import { REGISTER, SP } from '../../cpu/registers';

/** A function fetches its arguments early, so the search need not go far. */
const MAX_INSTRUCTIONS = 200;
const OVERWRITE: readonly Mnemonic[] = ['move', 'movea', 'moveq', 'movem', 'lea', 'clr', 'scc'];
const ENDS_PATH: readonly Mnemonic[] = ['rts', 'rtd', 'rtr', 'rte', 'illegal', 'invalid'];

/** Compilers pass arguments in these, and a call does not preserve them. */
export const SCRATCH_REGISTERS = [REGISTER.d0, REGISTER.d1, REGISTER.a0, REGISTER.a1] as const;

/** What a function reads before it has written it. */
export interface LiveInputs {
  usesStack: boolean;
  readonly registers: Set<number>;
  /** On some path the code returns, and D0 still holds what it held at the start. */
  returnsD0: boolean;
  /** This is false if the code goes on at a place that the search could not follow. */
  isComplete: boolean;
}

/** The state of the search on one path through the code. */
interface Path {
  address: number;
  readonly isInCallee: boolean;
  readonly written: Set<number>;
  /** Each register that points into the stack has its distance from the return address here. */
  readonly stackOffsets: Map<number, number>;
}

function registersIn(operand: Operand): readonly number[] {
  if (operand.kind === 'list') return operand.registers;
  if (operand.kind === 'pair') return [operand.first, operand.second].flatMap(registersIn);
  if (operand.kind !== 'indexed') return 'register' in operand ? [operand.register] : [];
  return [operand.base, operand.index?.register].filter((each) => typeof each === 'number');
}

function stackOffsetOf({ stackOffsets }: Path, operand: Operand | undefined): number | undefined {
  const base = operand && 'register' in operand ? stackOffsets.get(operand.register) : undefined;
  if (base === undefined) return undefined;
  return operand?.kind === 'displacement' ? base + operand.displacement : base;
}

function clearsRegister({ mnemonic, operands: [from, to] }: Instruction): boolean {
  const isSame =
    from?.kind === 'register' && to?.kind === 'register' && from.register === to.register;
  return isSame && ['sub', 'suba', 'eor'].includes(mnemonic);
}

function noteOperands(path: Path, instruction: Instruction, inputs: LiveInputs): void {
  const { mnemonic, operands } = instruction;
  const overwrites = OVERWRITE.includes(mnemonic);
  operands.forEach((operand, index) => {
    const isRegister = operand.kind === 'register' || operand.kind === 'list';
    if (!isRegister && (stackOffsetOf(path, operand) ?? 0) >= ULONG.size) inputs.usesStack = true;
    const isLast = index === operands.length - 1;
    const isWritten = isRegister && ((overwrites && isLast) || clearsRegister(instruction));
    for (const register of registersIn(operand)) {
      if (isWritten) path.written.add(register);
      // MOVEM saves registers whether or not they hold anything.
      else if (operand.kind !== 'list' && !path.written.has(register))
        inputs.registers.add(register);
    }
  });
}

/** Returns by how much an instruction moves the stack pointer, unless it loads that. */
function stackChange({ mnemonic, size, operands }: Instruction): number {
  const [first, last] = [operands[0], operands.at(-1)];
  if (mnemonic === 'pea') return -ULONG.size;
  if (first?.kind === 'immediate' && last?.kind === 'register' && last.register === SP)
    return mnemonic.startsWith('sub') ? -first.value : first.value;
  const count = operands.find((each) => each.kind === 'list')?.registers.length ?? 1;
  const bytes = count * Math.max(size ?? 0, 2);
  const uses = (kind: Operand['kind']): number =>
    Number(operands.some((each) => each.kind === kind && registersIn(each)[0] === SP));
  return bytes * (uses('postincrement') - uses('predecrement'));
}

function followStack(path: Path, instruction: Instruction): void {
  const { stackOffsets } = path;
  const { mnemonic, operands } = instruction;
  const [first, last] = [operands[0], operands.at(-1)];
  const sp = stackOffsets.get(SP);
  if (mnemonic === 'link' && first?.kind === 'register' && last?.kind === 'immediate') {
    if (sp === undefined) return;
    stackOffsets.set(first.register, sp - ULONG.size).set(SP, sp - ULONG.size + last.value);
    return;
  }
  if (sp !== undefined) stackOffsets.set(SP, sp + stackChange(instruction));
  if (last?.kind !== 'register' || !OVERWRITE.includes(mnemonic)) return;
  const isCopy = mnemonic === 'lea' || first?.kind === 'register';
  const offset = isCopy ? stackOffsetOf(path, first) : undefined;
  if (offset === undefined) stackOffsets.delete(last.register);
  else stackOffsets.set(last.register, offset);
}

export function liveInputsOf(memory: Memory, entry: number): LiveInputs {
  const inputs: LiveInputs = {
    usesStack: false,
    registers: new Set(),
    returnsD0: false,
    isComplete: true,
  };
  const paths: Path[] = [
    { address: entry, isInCallee: false, written: new Set(), stackOffsets: new Map([[SP, 0]]) },
  ];
  const seen = new Set<number>();
  // The paths take turns, so that a long one cannot use up the search.
  for (let path; (path = paths.shift()) && seen.size < MAX_INSTRUCTIONS;) {
    if (seen.has(path.address)) continue;
    seen.add(path.address);
    const instruction = decode((at) => memory.read16(at), path.address, '68020');
    const { mnemonic, operands, next } = instruction;
    noteOperands(path, instruction, inputs);
    followStack(path, instruction);
    const isCall = mnemonic === 'bsr' || mnemonic === 'jsr';
    const isJump = mnemonic === 'bra' || mnemonic === 'jmp';
    const target = operands.at(-1);
    if (isCall || isJump || target?.kind === 'target') {
      // A callee may be handed a register untouched, but has no business with its caller's stack.
      const stackOffsets = new Map(isCall ? [] : path.stackOffsets);
      if (target && 'address' in target)
        paths.push({
          address: target.address,
          isInCallee: isCall || path.isInCallee,
          written: new Set(path.written),
          stackOffsets,
        });
      else inputs.isComplete = false;
    }
    if (mnemonic === 'rts' && !path.isInCallee && !path.written.has(REGISTER.d0))
      inputs.returnsD0 = true;
    if (isCall) for (const register of SCRATCH_REGISTERS) path.written.add(register);
    if (!isJump && !ENDS_PATH.includes(mnemonic)) paths.push({ ...path, address: next });
  }
  if (seen.size >= MAX_INSTRUCTIONS) inputs.isComplete = false;
  return inputs;
}

/**
 * Says whether a call's result is never looked at, in code that seems optimised. The source may
 * then have stored it in a variable that the compiler removed, because nothing reads it. Code that
 * is not optimised keeps every store, and pops the arguments straight after each call.
 */
export function mayHaveLostStore(memory: Memory, call: number): boolean {
  const decodeAt = (address: number): Instruction =>
    decode((at) => memory.read16(at), address, '68020');
  const { next } = decodeAt(call);
  const target = decodeAt(next).operands.at(-1);
  if (target?.kind === 'register' && target.register === SP) return false;
  const { registers, returnsD0 } = liveInputsOf(memory, next);
  return !returnsD0 && !registers.has(REGISTER.d0) && !registers.has(REGISTER.a0);
}
