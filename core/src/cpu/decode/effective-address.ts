/** Decodes the six-bit mode and register field, and the extension words that it calls for. */
import { type IndexedOperand, type IndexRegister, type Operand, signExtend } from '../instruction';
import { A0 } from '../registers';
import { bits, type InstructionStream } from './stream';

/** Each addressing mode has one bit, in the order of their codes. */
export const MODE = {
  dataRegister: 1 << 0,
  addressRegister: 1 << 1,
  indirect: 1 << 2,
  postincrement: 1 << 3,
  predecrement: 1 << 4,
  displacement: 1 << 5,
  indexed: 1 << 6,
  absoluteWord: 1 << 7,
  absoluteLong: 1 << 8,
  pcDisplacement: 1 << 9,
  pcIndexed: 1 << 10,
  immediate: 1 << 11,
} as const;

// These are the categories of addressing modes in Motorola's manual.
export const CONTROL_ALTERABLE =
  MODE.indirect | MODE.displacement | MODE.indexed | MODE.absoluteWord | MODE.absoluteLong;
export const CONTROL = CONTROL_ALTERABLE | MODE.pcDisplacement | MODE.pcIndexed;
export const MEMORY_ALTERABLE = CONTROL_ALTERABLE | MODE.postincrement | MODE.predecrement;
export const DATA_ALTERABLE = MEMORY_ALTERABLE | MODE.dataRegister;
export const ALTERABLE = DATA_ALTERABLE | MODE.addressRegister;
export const DATA = DATA_ALTERABLE | CONTROL | MODE.immediate;
export const ANY = DATA | MODE.addressRegister;

/** In this mode, the register field selects one of the modes that have no register. */
const SPECIAL_MODE = 7;

/** Returns null if the mode is not among `allowed`. */
export function effectiveAddress(
  stream: InstructionStream,
  modeField: number,
  registerField: number,
  allowed: number,
): Operand | null {
  const register = A0 + registerField;
  const pc = stream.position;
  switch (allowed & (1 << (modeField === SPECIAL_MODE ? modeField + registerField : modeField))) {
    case MODE.dataRegister:
      return { kind: 'register', register: registerField };
    case MODE.addressRegister:
      return stream.size === 1 ? null : { kind: 'register', register };
    case MODE.indirect:
      return { kind: 'indirect', register };
    case MODE.postincrement:
      return { kind: 'postincrement', register };
    case MODE.predecrement:
      return { kind: 'predecrement', register };
    case MODE.displacement:
      return { kind: 'displacement', register, displacement: stream.signed(2) };
    case MODE.indexed:
      return indexed(stream, register, 0);
    case MODE.absoluteWord:
      return { kind: 'absolute', address: stream.signed(2) >>> 0, size: 2 };
    case MODE.absoluteLong:
      return { kind: 'absolute', address: stream.signed(4) >>> 0, size: 4 };
    case MODE.pcDisplacement:
      return { kind: 'relative', address: (pc + stream.signed(2)) >>> 0 };
    case MODE.pcIndexed:
      return indexed(stream, 'pc', pc);
    case MODE.immediate:
      return { kind: 'immediate', value: stream.signed(stream.size ?? 1) };
    default:
      return null;
  }
}

const FULL_FORMAT = 1 << 8;
const BASE_SUPPRESSED = 1 << 7;
const INDEX_SUPPRESSED = 1 << 6;
const RESERVED = 1 << 3;
const POSTINDEXED = 1 << 2;

function indexed(stream: InstructionStream, base: number | 'pc', pc: number): Operand | null {
  const word = stream.word();
  // The 68000 ignores the scale and the format bit.
  const extended = stream.model !== '68000';
  const index: IndexRegister = {
    register: bits(word, 12, 4),
    size: bits(word, 11, 1) ? 4 : 2,
    scale: extended ? 1 << bits(word, 9, 2) : 1,
  };
  if (!extended || !(word & FULL_FORMAT)) {
    const displacement = (pc + signExtend(word, 1)) | 0;
    return { kind: 'indexed', base, displacement, index, indirect: null };
  }

  const baseSize = bits(word, 4, 2);
  const outerSize = bits(word, 0, 2);
  const postindexed = (word & POSTINDEXED) !== 0;
  if (word & RESERVED || baseSize === 0) return null;
  if (postindexed && (outerSize === 0 || word & INDEX_SUPPRESSED)) return null;
  const operand: IndexedOperand = {
    kind: 'indexed',
    base: word & BASE_SUPPRESSED ? null : base,
    displacement: ((word & BASE_SUPPRESSED ? 0 : pc) + displacementOf(stream, baseSize)) | 0,
    index: word & INDEX_SUPPRESSED ? null : index,
    indirect: outerSize ? { postindexed, displacement: displacementOf(stream, outerSize) } : null,
  };
  return operand;
}

/** Size codes 1 to 3 stand for no displacement, a word and a long. */
function displacementOf(stream: InstructionStream, sizeCode: number): number {
  return sizeCode === 1 ? 0 : stream.signed(sizeCode === 2 ? 2 : 4);
}
