import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing } from '../../test/fuzz';
import { counted, debugLines, HUNK, hunkHeader, longs, words } from '../../test/hunk-writer';
import { reportOf, systemFor } from '../../test/systems';
import { MEMF } from '../abi/exec/memory';
import { debugInfoOf } from '../debuginfo/debug-info';
import { FormatError } from './format-error';
import { parseHunkFile, parseOverlayNode } from './hunk';

const sample = readFileSync('assets/samples/leak-memory.hunk');
const parse = (...parts: Buffer[]) => parseHunkFile(Buffer.concat(parts)).sections;
const infoOf = (...parts: Buffer[]) => debugInfoOf(parseHunkFile(Buffer.concat(parts)));
const code = longs(HUNK.CODE, 4, 0, 0, 0, 0);
const end = longs(HUNK.END);

test('symbols and lines are put in order of offset, and the LINE base is added', () => {
  const symbols = Buffer.concat([
    longs(HUNK.SYMBOL),
    counted('late'),
    longs(8),
    counted('_early'),
    longs(0, 0),
  ]);
  const info = infoOf(
    hunkHeader(4),
    code,
    symbols,
    debugLines('b.c', 8, [7, 2]),
    debugLines('a.c', 0, [3, 0]),
    end,
  );
  expect(info.symbols(0)).toEqual([
    { name: '_early', offset: 0 },
    { name: 'late', offset: 8 },
  ]);
  expect(info.lines(0)).toEqual([
    { file: 'a.c', line: 3, offset: 0, end: 8 },
    { file: 'b.c', line: 7, offset: 10 },
  ]);
});

test('debug data of another kind, or damaged, is passed over', () => {
  const damaged = Buffer.concat([longs(HUNK.DEBUG, 3, 0), Buffer.from('LINE'), longs(999)]);
  expect(infoOf(hunkHeader(4), code, longs(HUNK.DEBUG, 2, 1, 2), damaged, end).lines(0)).toEqual(
    [],
  );
});

test('one hunk may have several relocation blocks, long and short', () => {
  const [section] = parse(
    hunkHeader(4),
    code,
    longs(HUNK.RELOC32, 1, 0, 0, 0),
    longs(HUNK.DREL32),
    words(1, 0, 4, 0),
    longs(HUNK.RELOC32SHORT),
    words(2, 0, 8, 12, 0, 0),
    end,
  );
  expect(section?.relocations.map(({ offset }) => offset)).toEqual([0, 4, 8, 12]);
});

test('the top bits of a size ask for a kind of memory, and a hunk may be larger than its data', () => {
  const header = longs(HUNK.HEADER, 0, 3, 0, 2, 0x40000100, 0x80000004, 0xc0000004, MEMF.LOCAL);
  const chipCode = longs(HUNK.CODE | 0x40000000, 1, 0);
  expect(parse(header, chipCode, end, code, end, code, end)).toMatchObject([
    { size: 1024, requirements: MEMF.CHIP, data: { length: 4 } },
    { size: 16, requirements: MEMF.FAST },
    { size: 16, requirements: MEMF.LOCAL },
  ]);
});

test('sixty hunks are loaded and relocated', () => {
  // Each hunk adds one to D0 and jumps to the next. The last returns.
  const hunks = Array.from({ length: 60 }, (_, index) =>
    index < 59
      ? [
          longs(HUNK.CODE, 2),
          words(0x5280, 0x4ef9, 0, 0),
          longs(HUNK.RELOC32, 1, index + 1, 4, 0),
          end,
        ]
      : [longs(HUNK.CODE, 2), words(0x4e75, 0, 0, 0), end],
  );
  const bytes = Buffer.concat([hunkHeader(...hunks.map(() => 2)), ...hunks.flat()]);
  expect(reportOf(systemFor({ name: 'many', bytes }))).toMatchObject({
    returnCode: 60,
    findings: [],
  });
});

test('HUNK_END may be left out between hunks', () => {
  expect(parse(hunkHeader(4, 2), code, longs(HUNK.BSS, 2), end).map(({ kind }) => kind)).toEqual([
    'code',
    'bss',
  ]);
});

test.each([
  ['in the overlay table', [hunkHeader(6), code, end, longs(HUNK.OVERLAY, 0)]],
  ['too small for an overlay manager', [hunkHeader(4), code, longs(HUNK.OVERLAY, 0, 0)]],
  ['fewer hunks than its header lists', [hunkHeader(4, 4), code, longs(HUNK.BREAK)]],
  [
    'refers to hunk 1, which does not exist',
    [hunkHeader(4), code, longs(HUNK.RELOC32, 1, 1, 0, 0), end],
  ],
  [
    'relocation outside it, at offset 13',
    [hunkHeader(4), code, longs(HUNK.RELOC32, 1, 0, 13, 0), end],
  ],
  ['holds 16 bytes, but the header gives it 4', [hunkHeader(1), code, end]],
  ['unknown type $123', [hunkHeader(4), code, longs(0x123), end]],
  ['lists no hunks', [longs(HUNK.HEADER, 0, 0, 0, 0)]],
  ['LhA archive', [Buffer.from('\x20\x00-lh5-')]],
])('a bad file is refused with its cause: %s', (cause, parts) => {
  expect(() => parse(...parts)).toThrow(cause);
});

test('a file that is cut within a block, or before its last hunk, is said to be cut short', () => {
  const last = Buffer.concat([hunkHeader(4, 4), code, end, code]);
  const file = Buffer.concat([last, longs(HUNK.RELOC32, 1, 0, 4, 0), end]);
  for (let length = 1; length < file.length - 4; length++) {
    if (length === last.length) continue;
    expect(() => parseHunkFile(file.subarray(0, length))).toThrow('cut short');
  }
});

test('the last HUNK_END may be missing', () => {
  expect(parseHunkFile(sample.subarray(0, -4))).toEqual(parseHunkFile(sample));
});

test('an overlaid executable is read one node at a time', () => {
  const root = [longs(HUNK.HEADER, 0, 3, 0, 0, 6), code, longs(HUNK.OVERLAY, 1, 7, 8)];
  const relocation = longs(HUNK.RELOC32, 1, 1, 4, 0);
  const node = [longs(HUNK.HEADER, 0, 3, 2, 2, 4), code, relocation, longs(HUNK.BREAK)];
  const { sections, overlay } = parseHunkFile(Buffer.concat([...root, ...node]));
  expect(sections).toHaveLength(1);
  expect(overlay).toMatchObject({ segmentCount: 3, table: longs(7, 8) });
  expect(parseOverlayNode(Buffer.concat(node))).toMatchObject({
    first: 2,
    sections: [{ relocations: [{ offset: 4, target: 1 }] }],
  });
  expect(() => parse(...node)).toThrow('numbers the hunks wrongly');
});

test('fuzz: a damaged file gives sections or a FormatError, and nothing else', () => {
  fc.assert(
    fc.property(damaged(sample), (bytes) => {
      try {
        const executable = parseHunkFile(bytes);
        expect(() => debugInfoOf(executable).sourceFiles()).not.toThrow();
        return executable.sections.length > 0;
      } catch (error) {
        return error instanceof FormatError;
      }
    }),
    fuzzing(3000),
  );
});
