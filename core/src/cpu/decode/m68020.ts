/** The integer encodings that the 68010 and 68020 added, without CALLM and RTM. */
import type { BitFieldMnemonic, ControlRegister, Operand, Size } from '../instruction';
import {
  ANY,
  CONTROL,
  CONTROL_ALTERABLE,
  DATA,
  DATA_ALTERABLE,
  MEMORY_ALTERABLE,
  MODE,
} from './effective-address';
import {
  axPredecrement,
  ay,
  ayPredecrement,
  ccr,
  constant,
  dx,
  dy,
  ea,
  type Encoding,
  encoding,
  immediate,
  type OperandReader,
  sized,
} from './encoding';
import { branches } from './m68000';
import { bits } from './stream';

const CONTROL_REGISTERS: Readonly<Record<number, ControlRegister>> = {
  0x000: 'sfc',
  0x001: 'dfc',
  0x002: 'cacr',
  0x800: 'usp',
  0x801: 'vbr',
  0x802: 'caar',
  0x803: 'msp',
  0x804: 'isp',
};

function dataRegister(word: number, lowestBit: number): Operand {
  return { kind: 'register', register: bits(word, lowestBit, 3) };
}

function extensionData(lowestBit: number): OperandReader {
  return ({ extension }) => dataRegister(extension, lowestBit);
}

const extensionRegister: OperandReader = ({ extension }) => ({
  kind: 'register',
  register: bits(extension, 12, 4),
});

const controlRegister: OperandReader = ({ extension }) => {
  const name = CONTROL_REGISTERS[bits(extension, 0, 12)];
  return name ? { kind: 'control', name } : null;
};

/** Reads Dh:Dl of a long multiply, or Dr:Dq of a long divide. */
const registerPair: OperandReader = ({ extension }) => ({
  kind: 'pair',
  first: dataRegister(extension, 0),
  second: dataRegister(extension, 12),
});

const bitField: OperandReader = ({ extension }) => ({
  kind: 'field',
  offset: bits(extension, 11, 1)
    ? dataRegister(extension, 6)
    : { kind: 'immediate', value: bits(extension, 6, 5) },
  width: bits(extension, 5, 1)
    ? dataRegister(extension, 0)
    : { kind: 'immediate', value: bits(extension, 0, 5) || 32 },
});

function bitFields(): Encoding[] {
  const source = ea(CONTROL | MODE.dataRegister);
  const destination = ea(CONTROL_ALTERABLE | MODE.dataRegister);
  const form = (code: string, name: BitFieldMnemonic, ...operands: OperandReader[]): Encoding =>
    encoding(`1110 1${code} 11ee eeee  0rrr oooo ooww wwww`, name, null, ...operands);
  return [
    form('000', 'bftst', source, bitField),
    form('001', 'bfextu', source, bitField, extensionData(12)),
    form('010', 'bfchg', destination, bitField),
    form('011', 'bfexts', source, bitField, extensionData(12)),
    form('100', 'bfclr', destination, bitField),
    form('101', 'bfffo', source, bitField, extensionData(12)),
    form('110', 'bfset', destination, bitField),
    form('111', 'bfins', extensionData(12), destination, bitField),
  ];
}

function longProducts(code: string, sign: 'u' | 's'): Encoding[] {
  const multiply = `0100 1100 00ee eeee  0lll ${code}w00 0000 0hhh`;
  const divide = `0100 1100 01ee eeee  0qqq ${code}w00 0000 0rrr`;
  return [
    encoding(multiply.replace('w', '0'), `mul${sign}`, 4, ea(DATA), extensionData(12)),
    encoding(multiply.replace('w', '1'), `mul${sign}`, 4, ea(DATA), registerPair),
    encoding(divide.replace('w', '0'), `div${sign}l`, 4, ea(DATA), registerPair),
    encoding(divide.replace('w', '1'), `div${sign}`, 4, ea(DATA), registerPair),
  ];
}

function compareAndSwap(code: string, size: Size): Encoding {
  const pattern = `0000 1${code}0 11ee eeee  0000 000u uu00 0ccc`;
  return encoding(pattern, 'cas', size, extensionData(0), extensionData(6), ea(MEMORY_ALTERABLE));
}

/** Each of CAS2's three operands pairs one field of the second word with that of the third. */
function compareAndSwapTwo(code: string, size: Size): Encoding {
  const pair =
    (field: (word: number) => Operand, last = false): OperandReader =>
    (stream) => ({
      kind: 'pair',
      first: field(stream.extension),
      second: field(last ? stream.word() : stream.peek()),
    });
  return encoding(
    `0000 1${code}0 1111 1100  rrrr 000u uu00 0ccc`,
    'cas2',
    size,
    pair((word) => dataRegister(word, 0)),
    pair((word) => dataRegister(word, 6)),
    pair((word) => ({ kind: 'indirect', register: bits(word, 12, 4) }), true),
  );
}

const breakpointNumber = constant(({ opcode }) => bits(opcode, 0, 3));
const alterable = ea(MEMORY_ALTERABLE);

export const M68020: readonly Encoding[] = [
  ...branches('1111 1111', 4),
  ...bitFields(),
  ...longProducts('0', 'u'),
  ...longProducts('1', 's'),
  compareAndSwap('01', 1),
  compareAndSwap('10', 2),
  compareAndSwap('11', 4),
  compareAndSwapTwo('10', 2),
  compareAndSwapTwo('11', 4),
  ...sized('0000 0ss0 11ee eeee  rrrr 0000 0000 0000', 'cmp2', ea(CONTROL), extensionRegister),
  ...sized('0000 0ss0 11ee eeee  rrrr 1000 0000 0000', 'chk2', ea(CONTROL), extensionRegister),
  ...sized('0000 1110 ssee eeee  rrrr 0000 0000 0000', 'moves', alterable, extensionRegister),
  ...sized('0000 1110 ssee eeee  rrrr 1000 0000 0000', 'moves', extensionRegister, alterable),
  ...sized('0000 1100 ssee eeee', 'cmpi', immediate, ea(DATA & ~MODE.immediate)),
  ...sized('0100 1010 ssee eeee', 'tst', ea(ANY)),
  encoding('0100 0010 11ee eeee', 'move', 2, ccr, ea(DATA_ALTERABLE)),
  encoding('0100 1000 0000 1yyy', 'link', 4, ay, immediate),
  encoding('0100 1000 0100 1vvv', 'bkpt', null, breakpointNumber),
  encoding('0100 1001 1100 0yyy', 'extb', 4, dy),
  encoding('0100 xxx1 00ee eeee', 'chk', 4, ea(DATA), dx),
  encoding('0100 1110 0111 0100', 'rtd', null, immediate),
  encoding(
    '0100 1110 0111 1010  rrrr cccc cccc cccc',
    'movec',
    null,
    controlRegister,
    extensionRegister,
  ),
  encoding(
    '0100 1110 0111 1011  rrrr cccc cccc cccc',
    'movec',
    null,
    extensionRegister,
    controlRegister,
  ),
  encoding('0101 cccc 1111 1010', 'trapcc', 2, immediate),
  encoding('0101 cccc 1111 1011', 'trapcc', 4, immediate),
  encoding('0101 cccc 1111 1100', 'trapcc', null),
  encoding('1000 xxx1 0100 0yyy', 'pack', null, dy, dx, immediate),
  encoding('1000 xxx1 0100 1yyy', 'pack', null, ayPredecrement, axPredecrement, immediate),
  encoding('1000 xxx1 1000 0yyy', 'unpk', null, dy, dx, immediate),
  encoding('1000 xxx1 1000 1yyy', 'unpk', null, ayPredecrement, axPredecrement, immediate),
];
