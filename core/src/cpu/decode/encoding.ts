/** The encoding tables are built from these functions and operand readers. */
import { type Mnemonic, type Operand, signExtend, type Size } from '../instruction';
import { A0, SP } from '../registers';
import { effectiveAddress } from './effective-address';
import { bits, type InstructionStream } from './stream';

/** Reads one operand, or returns null if the words are not this encoding after all. */
export type OperandReader = (stream: InstructionStream) => Operand | null;

export interface BitPattern {
  readonly mask: number;
  readonly value: number;
}

export interface Encoding {
  readonly opcode: BitPattern;
  readonly extension: BitPattern | null;
  readonly mnemonic: Mnemonic;
  readonly size: Size | null;
  readonly operands: readonly OperandReader[];
}

function bitPattern(text: string): BitPattern {
  let mask = 0;
  let value = 0;
  for (let n = 0; n < text.length; n++) {
    mask = 2 * mask + Number(text[n] === '0' || text[n] === '1');
    value = 2 * value + Number(text[n] === '1');
  }
  return { mask, value };
}

/** The pattern is one or two words, as in Motorola's manual; a letter matches either bit. */
export function encoding(
  pattern: string,
  mnemonic: Mnemonic,
  size: Size | null,
  ...operands: OperandReader[]
): Encoding {
  const text = pattern.replaceAll(' ', '');
  const extension = text.length > 16 ? bitPattern(text.slice(16)) : null;
  return { opcode: bitPattern(text.slice(0, 16)), extension, mnemonic, size, operands };
}

/** Returns the byte, word and long encodings of a pattern with the usual `ss` field. */
export function sized(
  pattern: string,
  mnemonic: Mnemonic,
  ...operands: OperandReader[]
): Encoding[] {
  return [
    encoding(pattern.replace('ss', '00'), mnemonic, 1, ...operands),
    encoding(pattern.replace('ss', '01'), mnemonic, 2, ...operands),
    encoding(pattern.replace('ss', '10'), mnemonic, 4, ...operands),
  ];
}

export function ea(allowed: number): OperandReader {
  return (stream) =>
    effectiveAddress(stream, bits(stream.opcode, 3, 3), bits(stream.opcode, 0, 3), allowed);
}

/** MOVE's destination has its mode and register fields swapped. */
export function destinationEa(allowed: number): OperandReader {
  return (stream) =>
    effectiveAddress(stream, bits(stream.opcode, 6, 3), bits(stream.opcode, 9, 3), allowed);
}

function registerField(
  kind: 'register' | 'postincrement' | 'predecrement',
  lowestBit: number,
  first: number,
): OperandReader {
  return ({ opcode }) => ({ kind, register: first + bits(opcode, lowestBit, 3) });
}

// As in the manual, x is the register field at bit 9 and y the one at bit 0.
export const dx = registerField('register', 9, 0);
export const dy = registerField('register', 0, 0);
export const ax = registerField('register', 9, A0);
export const ay = registerField('register', 0, A0);
export const axPostincrement = registerField('postincrement', 9, A0);
export const ayPostincrement = registerField('postincrement', 0, A0);
export const axPredecrement = registerField('predecrement', 9, A0);
export const ayPredecrement = registerField('predecrement', 0, A0);

export const ayDisplacement: OperandReader = (stream) => ({
  kind: 'displacement',
  register: A0 + bits(stream.opcode, 0, 3),
  displacement: stream.signed(2),
});

export const sr: OperandReader = () => ({ kind: 'status', name: 'sr' });
export const ccr: OperandReader = () => ({ kind: 'status', name: 'ccr' });
export const usp: OperandReader = () => ({ kind: 'control', name: 'usp' });

export function constant(value: (stream: InstructionStream) => number): OperandReader {
  return (stream) => ({ kind: 'immediate', value: value(stream) });
}

export const immediate = constant((stream) => stream.signed(stream.size ?? 2));
export const quick = constant(({ opcode }) => bits(opcode, 9, 3) || 8);

/** Reads a branch target, from the opcode's low byte or from the words after it. */
export function target(size: Size): OperandReader {
  return (stream) => {
    const from = stream.position;
    const distance = size === 1 ? signExtend(stream.opcode, 1) : stream.signed(size);
    return { kind: 'target', address: (from + distance) >>> 0 };
  };
}

/** Reads MOVEM's mask, whose bits run backwards when the mode is predecrement. */
export function registerList(order: 'forwards' | 'backwards'): OperandReader {
  return ({ extension }) => {
    const all = Array.from({ length: SP + 1 }, (_, register) => register);
    const listed = (n: number): number => bits(extension, order === 'forwards' ? n : SP - n, 1);
    return { kind: 'list', registers: all.filter(listed) };
  };
}
