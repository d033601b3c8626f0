/** Says which of D0 to A7 an instruction may change, for following a pointer through the code. */
import type { Instruction, Mnemonic, Operand } from '../../../cpu/instruction';
import { REGISTER } from '../../../debuginfo/frame';
import { isScratch } from '../../../debuginfo/unwind/frame-layout';
import { registersIn } from '../../../debuginfo/unwind/prologue';
import { REGISTER_NUMBERS } from '../registers';

const ONLY_READING: readonly Mnemonic[] = ['cmp', 'cmpa', 'cmpi', 'cmpm', 'tst', 'btst', 'bftst'];
const WRITING_ALL: readonly Mnemonic[] = ['exg', 'link', 'unlk', 'dbcc', 'fdbcc', 'cas', 'cas2'];
const PUSHING: readonly Mnemonic[] = ['pea', 'link', 'unlk'];
const CALLS: readonly Mnemonic[] = ['jsr', 'bsr', 'trap'];
const ENDS: readonly Mnemonic[] = ['bra', 'jmp', 'rts', 'rtd', 'rtr', 'rte', 'invalid', 'illegal'];

export function isCall({ mnemonic }: Instruction): boolean {
  return CALLS.includes(mnemonic);
}

/** Says whether the next instruction in memory can be the next to run. */
export function fallsThrough({ mnemonic }: Instruction): boolean {
  return !ENDS.includes(mnemonic);
}

export function steppedRegister(operand: Operand): number | undefined {
  const isStepped = operand.kind === 'postincrement' || operand.kind === 'predecrement';
  return isStepped ? operand.register : undefined;
}

export function changedRegisters(instruction: Instruction): readonly number[] {
  const { mnemonic, operands } = instruction;
  if (isCall(instruction)) return REGISTER_NUMBERS.filter(isScratch);
  const writesAll = WRITING_ALL.includes(mnemonic) || mnemonic.startsWith('bf');
  const targets = ONLY_READING.includes(mnemonic) ? [] : writesAll ? operands : operands.slice(-1);
  return [
    ...targets.flatMap(registersIn),
    ...operands.flatMap((operand) => steppedRegister(operand) ?? []),
    ...(PUSHING.includes(mnemonic) ? [REGISTER.SP] : []),
  ];
}

export function movesLong({ mnemonic, size }: Instruction): boolean {
  return (mnemonic === 'move' || mnemonic === 'movea') && size === 4;
}
