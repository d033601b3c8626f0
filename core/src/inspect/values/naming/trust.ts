/**
 * Stabs give a variable one register for all of its scope, though the register holds other things
 * before and after the variable's life. Naming it then would blame the wrong variable.
 */
import type { Instruction, Operand } from '../../../cpu/instruction';
import { REGISTER } from '../../../debuginfo/frame';
import { registersIn } from '../../../debuginfo/unwind/prologue';
import type { Variable } from '../../../debuginfo/variables';
import { locate } from '../../../os/kernel/loaded-modules';
import type { Os } from '../../../os/kernel/os';
import { instructionAt } from '../../code';
import type { Inspected } from '../../inspected';
import type { SourceFrame } from '../stacks';
import { registerOf } from '../value';
import { localsOf, type NamedValue } from '../variables';
import { changedRegisters } from './effects';

const MAX_FUNCTION_SIZE = 1 << 14;
const MAX_EPILOGUE_LENGTH = 8;
const FRAME_REGISTERS: readonly number[] = [REGISTER.A5, REGISTER.A6, REGISTER.SP];

function baseOf(operand: Operand): number | undefined {
  return 'register' in operand ? operand.register : undefined;
}

/** Says whether an instruction gives a register a value that does not follow from its last one. */
function startsAfresh(instruction: Instruction, register: number): boolean {
  const { mnemonic, operands } = instruction;
  const [source, target] = operands;
  if (!changedRegisters(instruction).includes(register)) return false;
  if (!source || !target || !/^(?:move[aqm]?|lea)$/.test(mnemonic))
    return !/^(?:add|sub|cmp|tst|dbcc)/.test(mnemonic);
  return registersIn(target).includes(register) && baseOf(source) !== register;
}

/** Says whether an instruction is part of the code that gives the caller its registers back. */
function isInEpilogue(os: Os, { address }: Instruction): boolean {
  for (let count = 0; count < MAX_EPILOGUE_LENGTH; count++) {
    const { mnemonic, operands, next } = instructionAt(os, address);
    if (mnemonic === 'rts') return true;
    const isFromFrame = FRAME_REGISTERS.includes((operands[0] && baseOf(operands[0])) ?? -1);
    const isPop = /^(?:f?move[am]?|unlk|lea)$/.test(mnemonic) && isFromFrame;
    if (!isPop && !/^add[aq]$/.test(mnemonic)) return false;
    address = next;
  }
  return false;
}

/** A register that a function fills only once holds only one variable. */
function isFilledOnce({ os }: Inspected, address: number, register: number): boolean {
  const location = locate(os.state.modules.value, address);
  const entry = location?.debugInfo.functionAt(location.hunk, location.offset);
  if (!location || !entry) return false;
  const end = entry.end ?? location.debugInfo.nextSymbolOffset(location.hunk, location.offset);
  if (end - entry.offset > MAX_FUNCTION_SIZE) return false;
  const base = address - location.offset;
  let count = 0;
  for (let at = base + entry.offset; at < base + end;) {
    const instruction = instructionAt(os, at);
    if (startsAfresh(instruction, register) && !isInEpilogue(os, instruction)) count++;
    at = instruction.next;
  }
  return count <= 1;
}

/** Says whether a variable really is where its debug data says, at the instruction at `address`. */
export function isReallyThere(
  system: Inspected,
  variable: Variable,
  register: number | undefined,
  address: number,
): boolean {
  return register === undefined || !!variable.isTracked || isFilledOnce(system, address, register);
}

export function trustedLocalsOf(system: Inspected, frame: SourceFrame): NamedValue[] {
  return localsOf(system, frame).filter(({ variable, value }) =>
    isReallyThere(system, variable, registerOf(value.place), frame.address),
  );
}
