import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../test/fuzz';
import { counted, debugLines, HUNK, hunkHeader, longs, words } from '../../test/hunk-writer';
import { parseHunkFile } from '../formats/hunk';
import { debugInfoOf } from './debug-info';
import { N } from './stabs';

function stabs(...entries: [type: number, value: number, nameOrLine?: string | number][]): Buffer {
  let strings = '\0\0\0\0';
  const table = entries.flatMap(([type, value, detail = 0]) => {
    if (typeof detail === 'number') return [longs(0), words(type << 8, detail), longs(value)];
    const name = strings.length;
    strings += `${detail}\0`;
    return [longs(name), words(type << 8, 0), longs(value)];
  });
  const header = longs(0o413, entries.length * 12, strings.length);
  return Buffer.concat([header, ...table, Buffer.from(strings)]);
}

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
