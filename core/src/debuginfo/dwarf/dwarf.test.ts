import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { elfFile } from '../../../test/elf-writer';
import { longs, words } from '../../../test/hunk-writer';
import { programAt, reportOf, systemFor } from '../../../test/systems';
import { parseExecutable } from '../../formats/parse-executable';
import { readElfFile } from '../../formats/elf/file';
import { R_68K } from '../../formats/elf/relocation-types';
import { debugInfoOf } from '../debug-info';

const BUILDS = ['dwarf4-O0', 'dwarf5-O2', 'relocatable', 'gc-sections'];
const pathOf = (name: string) => `core/test/elf/${name}`;
const infoOf = (bytes: Uint8Array) => debugInfoOf(parseExecutable(bytes));

test.each(BUILDS)('%s runs, and each frame has its line, or none in assembly code', (build) => {
  const system = systemFor(programAt(pathOf(`${build}.elf`)));
  const { returnCode, findings } = reportOf(system);
  expect([returnCode, system.console.value]).toEqual([3, 'one\ntwo\n']);
  expect(findings[0]?.stack.slice(0, 3).map((each) => [each.symbol, each.file, each.line])).toEqual(
    [
      ['leak', pathOf('program.c'), 21],
      ['callThrough', undefined, undefined],
      ['main', pathOf('program.c'), 28],
    ],
  );
});

test.each(BUILDS.slice(0, 3))('%s has, at every byte, the line that objdump gives', (build) => {
  const bytes = readFileSync(pathOf(`${build}.elf`));
  const base = readElfFile(bytes).sections[1]?.address ?? 0;
  const { size } = parseExecutable(bytes).sections[0] ?? expect.unreachable();
  const info = infoOf(bytes);
  const rows = readFileSync(pathOf(`${build}.lines`), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(' '));
  const expected = new Array<string | undefined>(size).fill(undefined);
  rows.forEach(([file, line, address], index) => {
    const end = Number(rows[index + 1]?.[2]);
    if (line !== '-') expected.fill(`${file}:${line}`, Number(address) - base, end - base);
  });
  const found = expected.map((_, offset) => info.lineAt(0, offset));
  expect(found.map((each) => each && `${basename(each.file)}:${each.line}`)).toEqual(expected);
});

test('a function that the linker dropped lends its lines to no other code', () => {
  const linesOfUnused = (build: string) =>
    infoOf(readFileSync(pathOf(`${build}.elf`)))
      .lines(0)
      .filter(({ file, line }) => file === pathOf('program.c') && line <= 11);
  expect(linesOfUnused('dwarf4-O0')).not.toEqual([]);
  expect(linesOfUnused('gc-sections')).toEqual([]);
});

const sized = (...parts: Buffer[]) => Buffer.concat([longs(Buffer.concat(parts).length), ...parts]);

/** A unit in the form of DWARF 3. Instructions are 2 bytes long, and opcode 13 has two operands. */
function unit(version: number, address: number, ...program: number[]): Buffer {
  const header = sized(
    Buffer.from([2, 1, -5, 14, 14, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1, 2]),
    Buffer.from('src\0\0größe.c\0\x01\0\0/inc/b.h\0\x01\0\0\0'),
  );
  const code = [Buffer.from([0, 5, 2]), longs(address), Buffer.from([...program, 0, 1, 1])];
  return sized(words(version), header, ...code);
}

function linesOf(...units: Buffer[]) {
  const relocations: [number, number, string][] = [[0, R_68K.NONE, '']];
  const sections = [
    { name: '.text', data: Buffer.alloc(512), address: 0x100, relocations },
    { name: '.debug_line', data: Buffer.concat(units) },
  ];
  return infoOf(elfFile({ entry: 0x100, sections })).lines(0);
}

test('every way to advance is understood, unknown opcodes are skipped, and line 0 is no line', () => {
  const program = [
    [3, 0xc8, 0x01, 1], // Line 201.
    [13, 0x81, 0x01, 7, 0, 2, 0x80, 9], // Unknown opcodes.
    [2, 3, 4, 2, 14 + 14 + 4], // 6 + 2 bytes on, in file 2, one line back.
    [8, 3, 0xb8, 0x7e, 1], // 34 bytes on, line 0.
    [9, 0, 4, 14 + 8, 2, 1], // 4 bytes on, line 3, for 2 bytes.
  ];
  expect(linesOf(unit(3, 0x110, ...program.flat()))).toEqual([
    { file: 'src/größe.c', line: 201, offset: 16, end: 24 },
    { file: '/inc/b.h', line: 200, offset: 24, end: 58 },
    { file: '/inc/b.h', line: 3, offset: 62, end: 64 },
  ]);
});

test('lines stay with their code when a jump to the entry point is put in front of it', () => {
  const relocations: [number, number, string][] = [[0, R_68K.NONE, '']];
  const sections = [
    { name: '.text', data: Buffer.alloc(512), address: 0x100, relocations },
    { name: '.debug_line', data: unit(3, 0x104, 1, 2, 1) },
  ];
  const info = infoOf(elfFile({ entry: 0x104, sections }));
  expect([info.lines(0), info.lines(1)]).toMatchObject([[], [{ offset: 4, end: 6 }]]);
});

test('a unit of an unknown version, or a damaged one, does not spoil the next', () => {
  const endless = new Array<number>(20).fill(0x80);
  const units = [unit(6, 0x100, 1, 2, 1), unit(3, 0x102, 2, ...endless), unit(3, 0x104, 1, 2, 1)];
  expect(linesOf(...units)).toMatchObject([{ offset: 4, end: 6 }]);
});

test.each(BUILDS)('fuzz: %s loads the same, however its debug data is damaged', (build) => {
  const sample = readFileSync(pathOf(`${build}.elf`));
  const load = (bytes: Uint8Array) => {
    const executable = parseExecutable(bytes);
    expect(() => debugInfoOf(executable).sourceFiles()).not.toThrow();
    return JSON.stringify(executable.sections);
  };
  const intact = load(sample);
  const positions = readElfFile(sample)
    .sections.filter(({ name }) => name.includes('.debug_line'))
    .flatMap(({ data }) => [...data.keys()].map((at) => data.byteOffset - sample.byteOffset + at));
  const change = fc.tuple(fc.constantFrom(...positions), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 12 }), (changes) => {
      const bytes = Buffer.from(sample);
      for (const [at, value] of changes) bytes[at] = value;
      return load(bytes) === intact;
    }),
    fuzzing(500),
  );
});
