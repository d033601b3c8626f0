import { decodeFpu, isFpuOpcode } from '../fpu/decode';
import type { FpuDetails } from '../fpu/instruction';
import {
  CONDITIONS,
  type CpuModel,
  type Instruction,
  type Mnemonic,
  type Operand,
} from '../instruction';
import type { BitPattern, Encoding } from './encoding';
import { M68000 } from './m68000';
import { M68020 } from './m68020';
import { M68040 } from './m68040';
import { bits, InstructionStream, type WordSource } from './stream';

/** Opcodes are grouped by the bits above the effective address, which leaves few encodings to try. */
const GROUP_SHIFT = 6;

/**
 * Gives the encodings that an opcode may have, in their order. Each group is filtered on first use.
 */
function candidatesAmong(encodings: readonly Encoding[]): (opcode: number) => readonly Encoding[] {
  const groups: (readonly Encoding[] | undefined)[] = new Array<undefined>(0x10000 >> GROUP_SHIFT);
  return (word) =>
    (groups[word >> GROUP_SHIFT] ??= encodings.filter(
      ({ opcode }) => ((word ^ opcode.value) & opcode.mask) >> GROUP_SHIFT === 0,
    ));
}

const OF_68020 = candidatesAmong([...M68020, ...M68000]);
const OF_68040 = candidatesAmong([...M68040, ...M68020, ...M68000]);
const CANDIDATES = {
  68000: candidatesAmong(M68000),
  68020: OF_68020,
  68030: OF_68020,
  68040: OF_68040,
  68060: OF_68040,
};

/** Decodes the instruction at `address`. Words that form none give the mnemonic `invalid`. */
export function decode(
  source: WordSource,
  address: number,
  model: CpuModel,
  hasFpu = model !== '68000',
): Instruction {
  const opcode = source(address);
  if (hasFpu && isFpuOpcode(opcode)) {
    const stream = new InstructionStream(source, address, model);
    const found = decodeFpu(stream);
    if (found) return instruction(stream, found.mnemonic, found.operands, found);
  }
  for (const encoding of CANDIDATES[model](opcode)) {
    if (!matches(encoding.opcode, opcode)) continue;
    const stream = new InstructionStream(source, address, model);
    const operands = readOperands(encoding, stream);
    if (operands) return instruction(stream, encoding.mnemonic, operands);
  }
  return instruction(new InstructionStream(source, address, model), 'invalid', []);
}

function matches({ mask, value }: BitPattern, word: number): boolean {
  return (word & mask) === value;
}

function readOperands(encoding: Encoding, stream: InstructionStream): Operand[] | null {
  stream.size = encoding.size;
  if (encoding.extension) {
    stream.extension = stream.word();
    if (!matches(encoding.extension, stream.extension)) return null;
  }
  const operands: Operand[] = [];
  for (const read of encoding.operands) {
    const operand = read(stream);
    if (!operand) return null;
    operands.push(operand);
  }
  return operands;
}

function instruction(
  { address, position, opcode, size }: InstructionStream,
  mnemonic: Mnemonic,
  operands: Operand[],
  fpu: FpuDetails | null = null,
): Instruction {
  const condition = CONDITIONS[bits(opcode, 8, 4)] ?? 't';
  return { address, next: position, opcode, mnemonic, size, condition, operands, fpu };
}
