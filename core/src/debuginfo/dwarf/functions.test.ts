import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytes, elfWith, sized, unit5 } from '../../../test/dwarf-writer';
import { elf2hunk } from '../../../test/elf2hunk';
import { damaged, fuzzing } from '../../../test/fuzz';
import { counted, HUNK, hunkHeader, longs, words } from '../../../test/hunk-writer';
import { readElfFile } from '../../formats/elf/file';
import { withElfBeside } from '../../formats/elf/pairing';
import type { Executable } from '../../formats/executable';
import { unlessDamaged } from '../../formats/format-error';
import { parseExecutable } from '../../formats/parse-executable';
import { debugInfoOf } from '../debug-info';
import { DW_AT, DW_FORM, DW_RLE, DW_TAG } from './constants';

const BUILDS = ['dwarf2', 'dwarf4', 'dwarf5', 'lto', 'relocatable'];
const elfOf = (build: string) => readFileSync(`core/test/elf/inlined-${build}.elf`);

function framesText(file: Executable, offset: number, segment = 0): string {
  const frames = debugInfoOf(file).framesAt(segment, offset);
  return frames
    .map(
      ({ symbol = '??', file: path, line }) =>
        `${symbol} ${path ? `${basename(path)}:${line}` : '??:?'}`,
    )
    .join(' ');
}

/** Compares each word that has a line with the output of addr2line, which `npm run samples` keeps. */
function expectFramesOfAddr2line(
  build: string,
  file: Executable,
  respell = (text: string) => text,
) {
  const rows = readFileSync(`core/test/elf/inlined-${build}.frames`, 'utf8')
    .trim()
    .split('\n')
    .map((row) => ({ offset: parseInt(row), frames: row.replace(/^\d+ /, '') }));
  const offsets = rows.flatMap(({ offset, frames }, index) => {
    const length = frames.endsWith('?')
      ? 0
      : ((rows[index + 1]?.offset ?? offset + 2) - offset) / 2;
    return Array.from({ length }, (_, word) => ({ offset: offset + word * 2, frames }));
  });
  expect(offsets.filter(({ frames }) => frames.split(' ').length >= 6)).not.toEqual([]);
  expect(
    offsets.map(({ offset }) => ({ offset, frames: respell(framesText(file, offset)) })),
  ).toEqual(offsets);
}

test.each(BUILDS)('%s has, at every word, the frames that addr2line gives', (build) => {
  expectFramesOfAddr2line(build, parseExecutable(elfOf(build)));
});

test.each([false, true])('so has what elf2hunk makes of it, stripped: %s', (isStripped) => {
  const hunks = parseExecutable(elf2hunk(elfOf('dwarf5'), { isStripped }));
  const paired = withElfBeside(hunks, 'a.exe', (name) =>
    name === 'a.elf' ? elfOf('dwarf5') : null,
  );
  expectFramesOfAddr2line('dwarf5', paired, (text) => text.replace(/@\w+/, ''));
  expect(debugInfoOf(paired).findSymbol('main')).toHaveLength(1);
});

/** The order of the sections is that of `debug_names` in bfd/amigaos.c of AmigaPorts/binutils-gdb. */
function packedLikeAmigaGcc(elf: Buffer): Buffer {
  const order = `frame info abbrev loclists aranges rnglists line str line_str types macro ranges
    addr str_offsets`.split(/\s+/);
  const { sections } = readElfFile(elf);
  const dataOf = (name: string) =>
    Buffer.from(sections.find((each) => each.name === name)?.data ?? []);
  const parts = order.map((name) => dataOf(`.debug_${name}`));
  const block = parts.flatMap((data) => [longs(data.length), counted(data).subarray(4)]);
  const code = counted(dataOf('.text'));
  return Buffer.concat([
    ...[hunkHeader(code.length / 4 - 1), longs(HUNK.CODE), code, longs(HUNK.END)],
    ...[longs(HUNK.DEBUG), counted(Buffer.concat(block)), longs(HUNK.END)],
  ]);
}

test.each(['dwarf2', 'dwarf5'])(
  '%s gives the same in a block of a hunk file without symbols',
  (build) => {
    const file = parseExecutable(packedLikeAmigaGcc(elfOf(build)));
    expectFramesOfAddr2line(build, file, (text) => text.replace(/(^| )_/g, '$1'));
    expect(debugInfoOf(file).findName('List::add')).toHaveLength(1);
  },
);

// The data below is written by hand, from DWARF 5 and from what vbcc 0.9h writes without -hunkdebug.

function likeVbcc(): Buffer {
  const abbreviations = bytes(
    ...[1, DW_TAG.compile_unit, 1, DW_AT.stmt_list, DW_FORM.ref_addr, 0, 0],
    ...[2, DW_TAG.subprogram, 0, DW_AT.name, DW_FORM.string],
    ...[DW_AT.low_pc, DW_FORM.addr, DW_AT.high_pc, DW_FORM.addr, 0, 0],
  );
  const info = sized(words(2), longs(0), bytes(4, 1, longs(0), 2, '_helper\0', longs(8, 20), 0));
  const header = sized(
    bytes(1, 1, -10, 245, 10, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 'a.c\0', 0, 0, 0, 0),
  );
  // The function's first row comes last, and the sequence ends there.
  const rows = bytes(0, 5, 2, longs(12), 3, 10, 1, 0, 5, 2, longs(8), 3, 0x7f, 1, 0, 1, 1);
  const lines = sized(words(2), header, rows);
  const inRows = lines.length - rows.length;
  const hunk = (data: Buffer, ...relocations: number[][]) =>
    bytes(longs(HUNK.CODE), counted(data), longs(HUNK.RELOC32, ...relocations.flat(), 0, HUNK.END));
  const code = Buffer.alloc(32);
  return bytes(
    hunkHeader(...[code, abbreviations, info, lines].map(({ length }) => Math.ceil(length / 4))),
    ...[hunk(code), hunk(abbreviations), hunk(info, [1, 1, 6], [1, 3, 12], [2, 0, 25, 29])],
    hunk(lines, [2, 0, inRows + 3, inRows + 13]),
  );
}

test("vbcc's DWARF is found among the hunks, and its last line ends with its function", () => {
  const file = parseExecutable(likeVbcc());
  expect([6, 8, 12, 18, 20].map((offset) => framesText(file, offset))).toEqual([
    ...['?? ??:?', '_helper a.c:10', '_helper a.c:11', '_helper a.c:11', '?? ??:?'],
  ]);
});

test('strings, addresses and ranges may be given by index, and a function may be in parts', () => {
  const bases = [DW_AT.str_offsets_base, DW_AT.addr_base, DW_AT.rnglists_base];
  const file = elfWith({
    abbrev: bytes(
      ...[1, DW_TAG.compile_unit, 1, ...bases.flatMap((base) => [base, DW_FORM.sec_offset]), 0, 0],
      ...[2, DW_TAG.subprogram, 0, DW_AT.name, DW_FORM.strx1, DW_AT.ranges, DW_FORM.rnglistx, 0, 0],
      ...[3, DW_TAG.subprogram, 0, DW_AT.name, DW_FORM.indirect, DW_AT.low_pc, DW_FORM.addrx],
      ...[DW_AT.high_pc, DW_FORM.implicit_const, 6, 0, 0, 0],
    ),
    info: unit5(bytes(1, longs(8, 8, 12), 2, 1, 0, 3, DW_FORM.string, 'whole\0', 2, 0)),
    str: bytes('other\0split\0'),
    str_offsets: longs(0, 0, 0, 6),
    addr: longs(0, 0, 0x110, 0x140, 0x180),
    rnglists: bytes(
      longs(0, 0, 1, 4),
      ...[DW_RLE.startx_length, 0, 4, DW_RLE.base_addressx, 1, DW_RLE.offset_pair, 2, 8],
      DW_RLE.end_of_list,
    ),
  });
  const names = [0x10, 0x14, 0x40, 0x42, 0x48, 0x84, 0x86].map(
    (at) => debugInfoOf(file).functionAt(0, at)?.name,
  );
  expect(names).toEqual(['split', undefined, undefined, 'split', undefined, 'whole', undefined]);
});

test('a function that the linker dropped lends its name to no other code', () => {
  const found = (build: string) =>
    debugInfoOf(parseExecutable(readFileSync(`core/test/elf/${build}.elf`))).findName('unused');
  expect([found('dwarf4-O0').length, found('gc-sections').length]).toEqual([1, 0]);
});

test('entries that all share one long list, or that are their own origin, come to an end', () => {
  const count = 50_000;
  const file = elfWith({
    abbrev: bytes(
      ...[1, DW_TAG.compile_unit, 1, 0, 0, 2, DW_TAG.subprogram, 0, DW_AT.name, DW_FORM.string],
      ...[DW_AT.abstract_origin, DW_FORM.ref1, DW_AT.ranges, DW_FORM.data1, 0, 0, 0],
    ),
    info: unit5(bytes(1), Buffer.alloc(5 * count, bytes(2, 'f\0', 13, 0))),
    rnglists: bytes(
      Buffer.alloc(3 * count, bytes(DW_RLE.offset_pair, 0, 0)),
      DW_RLE.start_length,
      longs(0x100),
      4,
      0,
    ),
  });
  expect(debugInfoOf(file).functionAt(0, 0)?.name).toBe('f');
});

function askEverything(file: Executable | undefined): void {
  for (let offset = 0; file && offset < 1200; offset += 14) debugInfoOf(file).framesAt(0, offset);
}

test.each(BUILDS)('fuzz: %s gives frames, however its entries are damaged', (build) => {
  const sample = elfOf(build);
  const parts = readElfFile(sample).sections.filter(({ name }) =>
    /debug_(info|abbrev|r.*s)$/.test(name),
  );
  const change = fc.tuple(fc.constantFrom(...parts), fc.noBias(fc.nat()), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 8 }), (changes) => {
      const copy = Buffer.from(sample);
      for (const [{ data }, at, value] of changes)
        copy[data.byteOffset - sample.byteOffset + (at % data.length)] = value;
      expect(() => askEverything(parseExecutable(copy))).not.toThrow();
    }),
    fuzzing(60),
  );
});

test.each([
  ["vbcc's DWARF", likeVbcc(), 1000],
  ["amiga-gcc's DWARF", packedLikeAmigaGcc(elfOf('lto')), 100],
])('fuzz: a damaged hunk file with %s gives frames, if it loads', (_, sample, runs) => {
  fc.assert(
    fc.property(damaged(sample), (copy) => {
      expect(() => askEverything(unlessDamaged(() => parseExecutable(copy)))).not.toThrow();
    }),
    fuzzing(runs),
  );
});

test('fuzz: a damaged ELF file beside a program changes none of its code', () => {
  const program = parseExecutable(elf2hunk(elfOf('lto'), { isStripped: true }));
  fc.assert(
    fc.property(damaged(elfOf('lto')), (copy) => {
      const paired = withElfBeside(program, 'a', () => copy);
      askEverything(paired);
      return paired.sections.every(({ data }, index) => data === program.sections[index]?.data);
    }),
    fuzzing(100),
  );
});
