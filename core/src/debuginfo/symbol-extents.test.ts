/**
 * The code is written by hand in the shapes that vbcc, SAS/C and gcc give theirs, with the opcodes of
 * the M68000 Programmer's Reference Manual. Which function a word is in follows from its listing.
 */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../test/fuzz';
import { counted, HUNK, hunkHeader, longs, words } from '../../test/hunk-writer';
import { parseHunkFile } from '../formats/hunk';
import { debugInfoOf } from './debug-info';

const [RTS, NOP, MOVEQ, JMP_A0] = [0x4e75, 0x4e71, 0x7000, 0x4ed0];
const LINK = [0x4e55, 0];
const HELPER = 16;

interface Layout {
  /** The code starts at 0, under this symbol, and is padded with zeros up to the helper at 16. */
  readonly first: number[];
  readonly symbol?: string;
  readonly helper?: number[];
  /** `_main` starts at 32. */
  readonly main?: number[];
  readonly relocations?: number[];
  /** A data hunk holds this address. */
  readonly pointer?: number;
}

function infoOf(layout: Layout) {
  const {
    first,
    symbol = '_innocent',
    helper = [MOVEQ, RTS],
    main = CALLS['jsr (d16,pc)'],
  } = layout;
  const { relocations = [], pointer = 0 } = layout;
  const code = [first, helper, [...main, RTS]].map((part) => Buffer.concat([words(...part)], 16));
  const symbols = [counted(symbol), longs(0), counted('_main'), longs(32, 0)];
  const file = Buffer.concat([
    ...[hunkHeader(12, 1), longs(HUNK.CODE), counted(Buffer.concat(code))],
    longs(HUNK.RELOC32, ...relocations.flatMap((offset) => [1, 0, offset]), 0),
    ...[longs(HUNK.SYMBOL), ...symbols, longs(HUNK.END)],
    longs(HUNK.DATA, 1, pointer, HUNK.RELOC32, 1, 0, 0, 0, HUNK.END),
  ]);
  return debugInfoOf(parseHunkFile(file));
}

const namesAt = (offsets: number[], layout: Layout) =>
  offsets.map((offset) => infoOf(layout).functionAt(0, offset)?.name ?? '-').join(' ');

const BACK = HELPER - 34;
const CALLS = {
  'bsr.s': [0x6100 | (BACK & 0xff)],
  'bsr.w': [0x6100, BACK],
  'bsr.l': [0x61ff, -1, BACK],
  'jsr (d16,pc)': [0x4eba, BACK],
  'pea (d16,pc)': [0x487a, BACK],
  'lea (d16,pc),a2': [0x45fa, BACK],
};
const REFERENCES: [string, Partial<Layout>][] = [
  ...Object.entries(CALLS).map(([name, main]): [string, Partial<Layout>] => [name, { main }]),
  ['jsr abs.l', { main: [0x4eb9, 0, HELPER], relocations: [34] }],
  ['move.l #abs,d0', { main: [0x203c, 0, HELPER], relocations: [34] }],
  ['a pointer in data', { main: [NOP], pointer: HELPER }],
];

test.each(REFERENCES)('a static function that %s refers to takes no name', (_, reference) => {
  const layout = { first: [MOVEQ, RTS], ...reference };
  expect(namesAt([0, 2, HELPER, HELPER + 2, 32], layout)).toBe('_innocent _innocent - - _main');
  expect(infoOf(layout).symbolAt(0, HELPER)?.name).toBe('_innocent');
});

test.each(REFERENCES)('nor after a switch, whose cases keep theirs, with %s', (_, reference) => {
  const layout = { first: [JMP_A0, MOVEQ, RTS, MOVEQ, RTS], helper: [...LINK, RTS], ...reference };
  expect(namesAt([2, 6, HELPER + 4], layout)).toBe('_innocent _innocent -');
});

test("a switch's table of addresses names no functions", () => {
  const layout = { first: [JMP_A0, 0, 10, 0, 12, RTS, MOVEQ, RTS], relocations: [2, 6] };
  expect(namesAt([10, 12, HELPER], layout)).toBe('_innocent _innocent -');
});

test.each([
  ['a tail call', [0x6000, HELPER - 2]],
  ['a call that never returns', [NOP, NOP, NOP, NOP, NOP, NOP, 0x4eae, -144]],
  ['a jump to a library', [0x4eee, -198]],
  ['an instruction of the FPU', [0xf200, 0x0422, RTS]],
])('a function may end in %s', (_, first) => {
  expect(namesAt([0, HELPER], { first })).toBe('_innocent -');
});

test('a constant before a function, which reads as an instruction that overlaps it, ends too', () => {
  const first = [NOP, NOP, NOP, NOP, NOP, NOP, NOP, 0];
  expect(namesAt([HELPER + 4], { first, helper: [...LINK, MOVEQ, RTS] })).toBe('-');
});

test('code after an early return, and after a local subroutine, keeps the name', () => {
  // beq.s and bra.s lead past the return and past the helper.
  const layout = { first: [0x6702, RTS, 0x600e], helper: [MOVEQ, RTS, MOVEQ, RTS] };
  expect(namesAt([4, HELPER, HELPER + 4], layout)).toBe('_innocent - _innocent');
});

test('code that nothing calls, such as a handler of exceptions, keeps the name', () => {
  expect(namesAt([HELPER], { first: [RTS], main: [NOP] })).toBe('_innocent');
});

test('a label of assembly code stands for its local subroutines too', () => {
  expect(namesAt([HELPER], { first: [RTS], symbol: 'start' })).toBe('start');
});

test('a symbol from elf2hunk ends at its size', () => {
  expect(namesAt([2, 4], { first: [NOP, NOP, NOP], symbol: 'innocent@4' })).toBe('innocent@4 -');
});

test('fuzz: whatever the code, a symbol names its own first word', () => {
  const opcode = fc.constantFrom(RTS, JMP_A0, 0x6000, 0x60fe, 0x6102, 0x4eba, 0x4eb9, 2, -2);
  const part = fc.array(fc.oneof(opcode, fc.nat(0xffff)), { maxLength: 7 });
  fc.assert(
    fc.property(part, part, part, (first, helper, main) => {
      const names = namesAt([0, 32, 14, 30, 46], { first, helper, main, relocations: [2, 34] });
      expect(names).toMatch(/^_innocent _main /);
    }),
    fuzzing(300),
  );
});
