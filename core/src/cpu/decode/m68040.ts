/** The integer encodings that the 68040 added, without those of its MMU. */
import { A0 } from '../registers';
import { ayPostincrement, type Encoding, encoding, type OperandReader } from './encoding';
import { bits } from './stream';

const CACHES = ['nc', 'dc', 'ic', 'bc'] as const;

const ayIndirect: OperandReader = ({ opcode }) => ({
  kind: 'indirect',
  register: A0 + bits(opcode, 0, 3),
});

const extensionPostincrement: OperandReader = ({ extension }) => ({
  kind: 'postincrement',
  register: A0 + bits(extension, 12, 3),
});

const absolute: OperandReader = (stream) => ({
  kind: 'absolute',
  address: stream.signed(4) >>> 0,
  size: 4,
});

const caches: OperandReader = ({ opcode }) => ({
  kind: 'caches',
  name: CACHES[bits(opcode, 6, 2)] ?? 'nc',
});

function cacheOperations(code: string, stem: 'cinv' | 'cpush'): Encoding[] {
  return [
    encoding(`1111 0100 cc${code}0 1yyy`, `${stem}l`, null, caches, ayIndirect),
    encoding(`1111 0100 cc${code}1 0yyy`, `${stem}p`, null, caches, ayIndirect),
    encoding(`1111 0100 cc${code}1 1yyy`, `${stem}a`, null, caches),
  ];
}

export const M68040: readonly Encoding[] = [
  encoding('1111 0110 0000 0yyy', 'move16', null, ayPostincrement, absolute),
  encoding('1111 0110 0000 1yyy', 'move16', null, absolute, ayPostincrement),
  encoding('1111 0110 0001 0yyy', 'move16', null, ayIndirect, absolute),
  encoding('1111 0110 0001 1yyy', 'move16', null, absolute, ayIndirect),
  encoding(
    '1111 0110 0010 0yyy  1xxx 0000 0000 0000',
    'move16',
    null,
    ayPostincrement,
    extensionPostincrement,
  ),
  ...cacheOperations('0', 'cinv'),
  ...cacheOperations('1', 'cpush'),
];
