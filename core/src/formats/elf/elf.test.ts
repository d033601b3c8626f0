import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing } from '../../../test/fuzz';
import { elfFile, type TestElf, type TestSection } from '../../../test/elf-writer';
import { longs, words } from '../../../test/hunk-writer';
import { MEMF } from '../../abi/exec/memory';
import { FormatError } from '../format-error';
import { parseExecutable } from '../parse-executable';
import { SHN, STB, STT } from './file';
import { R_68K } from './relocation-types';

const parse = (file: TestElf) =>
  parseExecutable(elfFile(file)).sections.map((each) => ({
    ...each,
    data: Buffer.from(each.data),
  }));
const text = (...relocations: NonNullable<TestSection['relocations']>) => ({
  name: '.text',
  data: Buffer.alloc(16),
  relocations,
});
const data = { name: '.data', data: longs(7) };

const relocatable: TestElf = {
  sections: [
    data,
    text(
      [0, R_68K.ABS32, '.data', 2],
      [4, R_68K.PC32, 'shared', 1],
      [8, R_68K.PLT32, 'main'],
      [12, R_68K.ABS32, 'fixed', 1],
    ),
    { name: '.bss.MEMF_CHIP', data: 10 },
  ],
  symbols: [
    { name: 'main', section: '.text', value: 2, type: STT.FUNC },
    { name: 'alias', section: '.text', value: 2 },
    { name: '.L1', section: '.text', value: 4 },
    { name: 'first', section: SHN.COMMON, size: 5 },
    { name: 'shared', section: SHN.COMMON, size: 4 },
    { name: 'fixed', section: SHN.ABS, value: 0xdff000 },
  ],
};

const linked: TestElf = {
  entry: 0x1000,
  sections: [
    {
      ...text([0, R_68K.ABS32, '.data'], [4, R_68K.PC32, '.far'], [8, R_68K.PC16, '.data']),
      address: 0x1000,
      data: longs(0x1020, 0x900000 - 0x1004, 0x180000),
    },
    { ...data, address: 0x1020 },
    { name: '.bss', data: 8, address: 0x1024 },
    { name: '.far', data: longs(9), address: 0x900000 },
  ],
  symbols: [{ name: 'counter', section: '.bss', value: 0x1028 }],
};

test('a relocatable file gets a segment for each section, code first, and one for commons', () => {
  expect(parse(relocatable)).toMatchObject([
    {
      kind: 'code',
      data: longs(2, 9, -6, 0xdff001),
      relocations: [
        { offset: 0, target: 1, relative: false },
        { offset: 4, target: 3, relative: true },
      ],
      symbols: [{ name: 'alias' }, { name: 'main', offset: 2 }],
    },
    { kind: 'data', data: longs(7) },
    { kind: 'bss', size: 12, requirements: MEMF.CHIP },
    { kind: 'bss', size: 12, symbols: [{ offset: 0 }, { name: 'shared', offset: 8 }] },
  ]);
});

test('sections that a short branch ties together share a segment', () => {
  expect(parse({ sections: [text([2, R_68K.PC16, '.data']), data] })).toMatchObject([
    { data: Buffer.concat([words(0, 14), longs(0, 0, 0, 7)]), relocations: [] },
  ]);
});

test('an undefined weak symbol is at address 0', () => {
  const sections = [text([0, R_68K.ABS32, 'hook'], [4, R_68K.PC32, 'hook'])];
  expect(parse({ sections, symbols: [{ name: 'hook', binding: STB.WEAK }] })).toMatchObject([
    { data: Buffer.alloc(16), relocations: [{ offset: 4, target: null, relative: true }] },
  ]);
});

test('neighbours in a linked file keep their distances, and a far section is loaded apart', () => {
  expect(parse(linked)).toMatchObject([
    {
      size: 0x2c,
      data: longs(0x20, 0, 0x180000, 0, 0, 0, 0, 0, 7),
      relocations: [
        { offset: 0, target: 0, relative: false },
        { offset: 4, target: 1, relative: true },
      ],
      symbols: [{ name: 'counter', offset: 0x28 }],
    },
    { data: longs(9) },
  ]);
});

test('an entry point that is not the first byte is reached by a jump', () => {
  expect(parse({ ...linked, entry: 0x1006 })).toMatchObject([
    { data: words(0x4ef9, 0, 6), relocations: [{ offset: 2, target: 1 }] },
    { relocations: [{ target: 1 }, { target: 2 }] },
    {},
  ]);
});

test.each<[string, TestElf]>([
  ['has no relocations', { entry: 0, sections: [{ name: '.text', data: words(0x4e75) }] }],
  ['for PowerPC, not for the 68k', { ...relocatable, machine: 20 }],
  [
    'puts is undefined',
    { sections: [text([0, R_68K.ABS32, 'puts'])], symbols: [{ name: 'puts' }] },
  ],
  ['relocation of unknown type 99', { sections: [text([0, 99, '.text'])] }],
  ['compile it with -fno-pic', { sections: [text([0, R_68K.GOT32, '.text'])] }],
  ['relocation outside it, at offset 13', { sections: [text([13, R_68K.ABS32, '.text'])] }],
  ['16-bit reference in .text, at offset 0', { sections: [text([0, R_68K.ABS16, '.text'])] }],
  ['cannot reach .data', { sections: [text([0, R_68K.PC8, '.data', 112]), data] }],
  ['nothing calls main', { ...relocatable, sections: [text()] }],
  ['holds no code', { sections: [data] }],
  ['entry point, $00001020, is not in its code', { ...linked, entry: 0x1020 }],
  ['which no Amiga has', { sections: [text(), { name: '.bss', data: 0xfffffff0 }] }],
])('a bad file is refused with its cause: %s', (cause, file) => {
  expect(() => parse(file)).toThrow(FormatError);
  expect(() => parse(file)).toThrow(cause);
});

test('a little-endian file is refused with the name of its CPU', () => {
  const bytes = elfFile({ ...relocatable, machine: 62 << 8 });
  bytes.set([2, 1], 4);
  expect(() => parseExecutable(bytes)).toThrow('for x86-64');
});

test('zeros between sections are not stored without limit', () => {
  const behind = [
    { name: '.bss', data: 0x40000000, address: 16 },
    { ...data, address: 0x40000010 },
  ];
  const sections = parse({ entry: 0, sections: [text(), ...behind] });
  expect(sections.map((each) => each.data.length)).toEqual([16, 4]);
});

const samples = Object.entries({ relocatable: elfFile(relocatable), linked: elfFile(linked) });

test.each(samples)('a %s file cut at any byte is said to be cut short', (_, sample) => {
  for (let length = 1; length < sample.length; length++) {
    expect(() => parseExecutable(sample.subarray(0, length))).toThrow('cut short');
  }
});

test.each(samples)('fuzz: a damaged %s file gives sound sections or a FormatError', (_, sample) => {
  fc.assert(
    fc.property(damaged(sample), (bytes) => {
      try {
        const { sections } = parseExecutable(bytes);
        return sections.every(
          ({ data, size, relocations }) =>
            data.length <= Math.min(size, 2 ** 21) &&
            relocations.every(
              ({ offset, target }) =>
                offset >= 0 && offset + 4 <= size && (target ?? 0) < sections.length,
            ),
        );
      } catch (error) {
        return error instanceof FormatError;
      }
    }),
    fuzzing(3000),
  );
});
