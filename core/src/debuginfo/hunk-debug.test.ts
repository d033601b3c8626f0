import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing } from '../../test/fuzz';
import { counted, debugLines, HUNK, hunkHeader, longs, stabs } from '../../test/hunk-writer';
import { parseHunkFile } from '../formats/hunk';
import { debugInfoOf } from './debug-info';
import { N } from './stabs/table';

/** The lines at some offsets of a code hunk, with blocks after it and after the last HUNK_END. */
function linesAt(offsets: number[], afterCode: Buffer[], trailer: Buffer[] = []) {
  const code = [longs(HUNK.CODE), counted(Buffer.alloc(64)), ...afterCode, longs(HUNK.END)];
  const bss = [longs(HUNK.BSS, 1, HUNK.END), ...trailer];
  const info = debugInfoOf(parseHunkFile(Buffer.concat([hunkHeader(16, 1), ...code, ...bss])));
  const entries = offsets.map((offset) => info.lineAt(0, offset));
  return entries.map((each) => (each ? `${each.file}:${each.line}` : '-')).join(' ');
}

const debug = (block: Buffer) => [longs(HUNK.DEBUG), counted(block)];
const twoUnits = stabs(
  [N.SO, 4, 'Work:project/'],
  [N.SO, 4, 'a.c'],
  [N.SLINE, 8, 5],
  [N.SOL, 12, 'a.h'],
  [N.SLINE, 12, 40000],
  [N.FUN, 8, 'main:F1'],
  [N.FUN, 8],
  [N.SO, 24, 'b.c'],
  [N.FUN, 24, 'other:F1'],
  [N.SLINE, 24, 2],
  [N.SO, 32],
);

test('stabs after the last hunk give lines to the code, up to the end of a function or unit', () => {
  expect(linesAt([6, 8, 11, 15, 16, 24, 31, 32], [], debug(twoUnits))).toBe(
    '- a.c:5 a.c:5 a.h:40000 - b.c:2 b.c:2 -',
  );
});

test('a file that is cut short in the stabs after its last hunk still loads', () => {
  expect(linesAt([8], [], [Buffer.concat(debug(twoUnits)).subarray(0, 40)])).toBe('-');
});

test('fuzz: damaged stabs do not stop a program from loading', () => {
  const change = fc.tuple(fc.nat(twoUnits.length - 1), fc.nat(255));
  fc.assert(
    fc.property(fc.array(change), fc.nat(twoUnits.length), (changes, cut) => {
      const block = Buffer.from(twoUnits);
      for (const [at, value] of changes) block[at] = value;
      for (const each of [block, block.subarray(0, cut)]) {
        expect(() => linesAt([0], [], debug(each))).not.toThrow();
        expect(() => namesAt([0, 30], each)).not.toThrow();
      }
    }),
    fuzzing(1000),
  );
});

test('the last line of a LINE block ends at the next symbol', () => {
  const symbols = [longs(HUNK.SYMBOL), counted('_library'), longs(12, 0)];
  expect(linesAt([0, 11, 12], [debugLines('a.c', 0, [3, 0, 4, 6]), ...symbols])).toBe(
    'a.c:3 a.c:4 -',
  );
});

test('the lines that SAS/C makes up for a module without debug data only end the one before', () => {
  const blocks = [debugLines('exit.c', 16, [1, 0, 2, 15]), debugLines('a.c', 0, [1, 0, 2, 6])];
  expect(linesAt([0, 15, 16, 31], blocks)).toBe('a.c:1 a.c:2 - -');
});

/** Devpac's GenAm 3.18 wrote this for a source with `opt hcln`. Its listing gives the lines. */
const HCLN = Buffer.from(
  '00000000 48434c4e 00000001 682e7300 00000009 02 00000000000000 0104 0104 0102 00012e 0000ca 0102 0102 0104 02 00000000009c42 dbad'.replaceAll(
    ' ',
    '',
  ),
  'hex',
);

function hclnInfo(block: Buffer) {
  const parts = [hunkHeader(10056), longs(HUNK.BSS, 10056), ...debug(block), longs(HUNK.END)];
  return debugInfoOf(parseHunkFile(Buffer.concat(parts)));
}

test('an HCLN block packs its distances into bytes, words and longs', () => {
  const lines = hclnInfo(HCLN).lines(0);
  expect(lines.map(({ file, line, offset }) => `${file}:${line}@${offset}`).join(' ')).toBe(
    'h.s:2@0 h.s:3@4 h.s:4@8 h.s:5@10 h.s:307@212 h.s:308@214 h.s:309@216 h.s:310@220 h.s:312@40222',
  );
});

test('fuzz: a damaged HCLN block gives lines or none', () => {
  fc.assert(
    fc.property(damaged(HCLN), (block) => {
      expect(() => hclnInfo(block).framesAt(0, 8)).not.toThrow();
    }),
    fuzzing(1000),
  );
});

function namesAt(offsets: number[], block: Buffer): string {
  const symbols = [longs(HUNK.SYMBOL), counted('_innocent'), longs(0, 0)];
  const code = [longs(HUNK.CODE), counted(Buffer.alloc(64)), ...symbols, longs(HUNK.END)];
  const info = debugInfoOf(
    parseHunkFile(Buffer.concat([hunkHeader(16), ...code, ...debug(block)])),
  );
  return offsets.map((offset) => info.functionAt(0, offset)?.name ?? '-').join(' ');
}

// These two follow the stabs in executables of amiga-gcc 6 and of gcc 2.95.3.
test('stabs name a static function, up to its size', () => {
  const block = stabs(
    [N.FUN, 0, 'innocent:F1'],
    [N.FUN, 8],
    [N.FUN, 8, 'table:S5'],
    [N.FUN, 12, 'helper:f19'],
    [N.FUN, 8],
  );
  expect(namesAt([6, 8, 12, 18, 20], block)).toBe('_innocent - _helper _helper -');
});

test("gcc 2.95's stabs have no sizes, but local symbols for code without -g", () => {
  const block = stabs(
    [N.FUN, 8, 'helper__Fi:f19'],
    [N.TEXT, 20, '_quiet'],
    ...['gcc2_compiled.', '___gnu_compiled_c', '_table.2', 'loop'].map(
      (name): [number, number, string] => [N.TEXT, 24, name],
    ),
  );
  expect(namesAt([6, 8, 18, 20, 24], block)).toBe(
    '_innocent _helper__Fi _helper__Fi _quiet _quiet',
  );
});
