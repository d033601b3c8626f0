/** The layout of an overlaid file is that of the AmigaDOS ROM Kernel Reference Manual. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseHunkFile } from '../src/formats/hunk';
import { dosState } from '../src/os/dos/state';
import { counted, debugLines, HUNK, longs, words } from './hunk-writer';
import { reportOf, runTo, systemFor } from './systems';

const manager = parseHunkFile(readFileSync('core/test/tools/overlay-manager.hunk')).sections;
const FIRST = manager.length + 1;
const RTS = 0x4e75;

const header = (first: number, ...sizes: number[]) =>
  longs(HUNK.HEADER, 0, FIRST + 2, first, first + sizes.length - 1, ...sizes);
const relocation = (target: number, offset: number) => longs(HUNK.RELOC32, 1, target, offset, 0);

/** The first hunk branches over the OverlayHeader, to a jump into the manager. */
const root = Buffer.concat([
  header(0, 8, ...manager.map(({ size }) => size / 4)),
  longs(HUNK.CODE),
  counted(Buffer.concat([words(0x6000, 22), longs(0xabcd, 0, 0, 0, 0), words(0x4ef9, 0, 0)])),
  relocation(1, 26),
  ...manager.flatMap(({ data, relocations }) => [
    longs(HUNK.CODE),
    counted(Buffer.from(data)),
    ...relocations.map(({ target, offset }) => relocation((target ?? 0) + 1, offset)),
  ]),
  longs(HUNK.END),
]);

/** A node returns the long at an offset in a segment. */
const reading = (first: number, segment: number, offset: number) =>
  Buffer.concat([
    header(first, 2),
    longs(HUNK.CODE),
    counted(words(0x2039, 0, offset, RTS)),
    relocation(segment, 2),
    debugLines('node.s', 0, [7, 0]),
    longs(HUNK.END, HUNK.BREAK),
  ]);

const NODES = [
  // This reads the root's magic number.
  [FIRST, reading(FIRST, 0, 4)],
  [FIRST, Buffer.concat([header(FIRST, 1), longs(HUNK.CODE, 1), words(0x7005, RTS)])],
  // These two are children. One reads its parent's code, and the other past its end.
  [FIRST + 1, reading(FIRST + 1, FIRST, 0)],
  [FIRST + 1, reading(FIRST + 1, FIRST, 4)],
  [FIRST, longs(HUNK.HEADER, 0, 0)],
] as const;

function run(calls: string, isMonitored = false) {
  const nodes = NODES.map(([, bytes]) => Buffer.concat([bytes, longs(HUNK.BREAK)]));
  const start = root.length + 8 + NODES.length * 8;
  const table = NODES.flatMap(([first], index) => [
    start + Buffer.concat(nodes.slice(0, index)).length,
    first,
  ]);
  const bytes = Buffer.concat([root, longs(HUNK.OVERLAY, table.length - 1, ...table), ...nodes]);
  const system = systemFor({ name: 'overlaid', bytes, args: [calls] }, { isMonitored });
  return { system, findings: reportOf(system).findings, output: system.console.value };
}

test('nodes replace each other, and refer to the root and to their parent', () => {
  expect(run('01201')).toMatchObject({
    findings: [],
    output: [0xabcd, 5, 0x70054e75, 0xabcd, 5, ''].join(' '),
  });
});

test('a fault in a node has its source line', () => {
  expect(run('13').findings).toMatchObject([
    {
      kind: 'overrun',
      stack: expect.arrayContaining([expect.objectContaining({ line: 7 })]) as [],
    },
  ]);
});

test('a damaged node fails with ERROR_BAD_HUNK', () => {
  expect(run('4')).toMatchObject({ findings: [], output: '-235 ' });
});

test('the nodes, the tables and the file go with the root', () => {
  const { os, checks } = runTo(run('012', true).system);
  expect(os.state.modules.value).toEqual([]);
  expect(dosState(os).overlayFiles.list([])).toEqual([]);
  expect(checks.leakWatch.view('since-start').rows).toEqual([]);
});
