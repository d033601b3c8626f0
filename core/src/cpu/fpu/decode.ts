/** Decodes the line-F instructions of coprocessor 1, which is the FPU. */
import {
  ALTERABLE,
  ANY,
  CONTROL,
  CONTROL_ALTERABLE,
  DATA,
  DATA_ALTERABLE,
  MODE,
} from '../decode/effective-address';
import { dy, ea, immediate, type OperandReader, target } from '../decode/encoding';
import { bits, type InstructionStream } from '../decode/stream';
import { is68040OrLater, type Operand, type Size } from '../instruction';
import {
  dataRegisterOf,
  DYNAMIC_K_FACTOR,
  type Format,
  FORMAT_BYTES,
  formatOf,
  OPCLASS,
  opclassOf,
  opmodeOf,
  ROM_SOURCE,
  specifierOf,
} from './command';
import type { FpuDetails, FpuMnemonic } from './instruction';
import { COSINE_REGISTER, FIRST_68040_OPMODE, operationNameOf } from './operations';
import { PREDICATES } from './predicates';
import { CONTROL_REGISTERS, DATA_REGISTER_COUNT, DATA_REGISTERS } from './registers';

const OPCODE = { mask: 0xfe00, value: 0xf200 };
const FNOP = 0xf280;
/** Bits 8 to 6 of the opcode have this type. */
const TYPE = { general: 0, conditional: 1, branch: 2, longBranch: 3, save: 4, restore: 5 };
/** These values of the effective address field mean something else. */
const FIELD = { decrement: 0x08, trapWord: 0x3a, trapLong: 0x3b, trap: 0x3c, immediate: 0x3c };
/** These are the bits of FMOVEM's command word. */
const MOVEM = { forwards: 1 << 12, dynamic: 1 << 11, reserved: 0x700, dynamicReserved: 0x8f };

const SAVE_MODES = CONTROL_ALTERABLE | MODE.predecrement;
const RESTORE_MODES = CONTROL | MODE.postincrement;

export interface FpuDecoding extends FpuDetails {
  readonly mnemonic: FpuMnemonic;
  readonly operands: Operand[];
}

export function isFpuOpcode(opcode: number): boolean {
  return (opcode & OPCODE.mask) === OPCODE.value;
}

function decoding(
  mnemonic: FpuMnemonic,
  command: number,
  format: Format | null,
  ...operands: (Operand | null)[]
): FpuDecoding | null {
  return operands.every((each) => each !== null) ? { mnemonic, command, format, operands } : null;
}

function fp(number: number): Operand {
  return { kind: 'fpu register', number };
}

function fieldOf({ opcode }: InstructionStream): number {
  return bits(opcode, 0, 6);
}

/** Reads an effective address whose immediate form is some longs. */
function longsOr(allowed: number, count: number): OperandReader {
  return (stream) =>
    allowed & MODE.immediate && fieldOf(stream) === FIELD.immediate
      ? { kind: 'longs', longs: Array.from({ length: count }, () => stream.signed(4)) }
      : ea(allowed)(stream);
}

function formatted(stream: InstructionStream, format: Format, allowed: number): Operand | null {
  const bytes = FORMAT_BYTES[format];
  if (bytes > 4) return longsOr(allowed & ~MODE.dataRegister, bytes / 4)(stream);
  stream.size = bytes as Size;
  return (format === 's' ? longsOr(allowed, 1) : ea(allowed))(stream);
}

function calculation(stream: InstructionStream, command: number): FpuDecoding | null {
  const isFromRegister = opclassOf(command) === OPCLASS.fromRegister;
  const [opmode, destination] = [opmodeOf(command), fp(dataRegisterOf(command))];
  if (!isFromRegister && specifierOf(command) === ROM_SOURCE) {
    const offset: Operand = { kind: 'immediate', value: opmode };
    return fieldOf(stream) === 0 ? decoding('fmovecr', command, 'x', offset, destination) : null;
  }
  const name = operationNameOf(opmode);
  if (!name || (opmode >= FIRST_68040_OPMODE && !is68040OrLater(stream.model))) return null;
  const format = isFromRegister ? 'x' : formatOf(command);
  const source = isFromRegister ? fp(specifierOf(command)) : formatted(stream, format, DATA);
  if (name === 'ftst') return decoding(name, command, format, source);
  if (name !== 'fsincos') return decoding(name, command, format, source, destination);
  const first = fp(opmode & COSINE_REGISTER);
  return decoding(name, command, format, source, { kind: 'pair', first, second: destination });
}

function moveOut(stream: InstructionStream, command: number): FpuDecoding | null {
  const format = formatOf(command);
  const operands = [fp(dataRegisterOf(command)), formatted(stream, format, DATA_ALTERABLE)];
  if (format === 'p') {
    const isDynamic = specifierOf(command) === DYNAMIC_K_FACTOR;
    const value = isDynamic ? bits(command, 4, 3) : (command << 25) >> 25;
    operands.push({ kind: 'k-factor', isDynamic, value });
  }
  return decoding('fmove', command, format, ...operands);
}

/** One control register can go to a data register, and only FPIAR to an address register. */
function moveControl(stream: InstructionStream, command: number): FpuDecoding | null {
  const names = CONTROL_REGISTERS.filter((_, n) => bits(command, 12 - n, 1));
  if (names.length === 0 || bits(command, 0, 10) !== 0) return null;
  const list: Operand = { kind: 'fpu control', names };
  const isOne = names.length === 1;
  const refused =
    (isOne ? 0 : MODE.dataRegister) | (names[0] === 'fpiar' ? 0 : MODE.addressRegister);
  const mnemonic = isOne ? 'fmove' : 'fmovem';
  stream.size = 4;
  if (opclassOf(command) === OPCLASS.storeControl)
    return decoding(mnemonic, command, 'l', list, ea(ALTERABLE & ~refused)(stream));
  const source = isOne ? ea(ANY & ~refused) : longsOr(ANY & ~refused, names.length);
  return decoding(mnemonic, command, 'l', source(stream), list);
}

/** Returns the bit of FMOVEM's mask that stands for a register. */
export function maskBitOf(command: number, register: number): number {
  return command & MOVEM.forwards ? DATA_REGISTER_COUNT - 1 - register : register;
}

function moveMultiple(stream: InstructionStream, command: number): FpuDecoding | null {
  const isDynamic = (command & MOVEM.dynamic) !== 0;
  if (command & (MOVEM.reserved | (isDynamic ? MOVEM.dynamicReserved : 0))) return null;
  const numbers = DATA_REGISTERS.filter((n) => bits(command, maskBitOf(command, n), 1));
  const list: Operand = isDynamic
    ? { kind: 'register', register: bits(command, 4, 3) }
    : { kind: 'fpu list', numbers };
  const isForwards = (command & MOVEM.forwards) !== 0;
  if (opclassOf(command) === OPCLASS.loadMultiple)
    return isForwards ? decoding('fmovem', command, 'x', ea(RESTORE_MODES)(stream), list) : null;
  const destination = ea(isForwards ? CONTROL_ALTERABLE : MODE.predecrement)(stream);
  return decoding('fmovem', command, 'x', list, destination);
}

function general(stream: InstructionStream): FpuDecoding | null {
  const command = stream.word();
  switch (opclassOf(command)) {
    case OPCLASS.fromRegister:
    case OPCLASS.fromOperand:
      return calculation(stream, command);
    case OPCLASS.toOperand:
      return moveOut(stream, command);
    case OPCLASS.loadControl:
    case OPCLASS.storeControl:
      return moveControl(stream, command);
    case OPCLASS.loadMultiple:
    case OPCLASS.storeMultiple:
      return moveMultiple(stream, command);
    default:
      return null;
  }
}

function conditional(stream: InstructionStream): FpuDecoding | null {
  const predicate = stream.word();
  if (predicate >= PREDICATES.length) return null;
  const field = fieldOf(stream);
  if ((field & ~7) === FIELD.decrement)
    return decoding('fdbcc', predicate, null, dy(stream), target(2)(stream));
  if (field === FIELD.trap) return decoding('ftrapcc', predicate, null);
  if (field !== FIELD.trapWord && field !== FIELD.trapLong)
    return decoding('fscc', predicate, null, ea(DATA_ALTERABLE)(stream));
  stream.size = field === FIELD.trapWord ? 2 : 4;
  return decoding('ftrapcc', predicate, stream.size === 2 ? 'w' : 'l', immediate(stream));
}

function branch(stream: InstructionStream, size: Size): FpuDecoding | null {
  const predicate = fieldOf(stream);
  if (predicate >= PREDICATES.length) return null;
  const isNop = stream.opcode === FNOP && stream.peek() === 0;
  const to = target(size)(stream);
  if (isNop) return decoding('fnop', predicate, null);
  return decoding('fbcc', predicate, size === 2 ? 'w' : 'l', to);
}

/** Returns null if the words are no instruction of the FPU. */
export function decodeFpu(stream: InstructionStream): FpuDecoding | null {
  switch (bits(stream.opcode, 6, 3)) {
    case TYPE.general:
      return general(stream);
    case TYPE.conditional:
      return conditional(stream);
    case TYPE.branch:
      return branch(stream, 2);
    case TYPE.longBranch:
      return branch(stream, 4);
    case TYPE.save:
      return decoding('fsave', 0, null, ea(SAVE_MODES)(stream));
    case TYPE.restore:
      return decoding('frestore', 0, null, ea(RESTORE_MODES)(stream));
    default:
      return null;
  }
}
